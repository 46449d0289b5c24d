title: "Table 2.1: the Simple, Complete and Positive solutions"
description: >-
  The grid of normalized moments is ours, and takes in the borders between the sets of figure 2.10 on purpose. OPT
  is the fewest phases of an acyclic fit that may have mass at zero.
vary:
  m2: [1.1, 1.15, 1.2, 1.25, 1.3, 1.4, 1.5, 1.7, 1.9, 2, 2.3, 3, 9, 65]
  r: [1.1, 1.15, 1.2, 1.25, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 3, 10]
fit:
  moments: [1, m2, r * m2 ** 2]
  algorithms: [simple, complete, positive, fewest, minimal]
  metrics: [phases, massAtZero, momentError]
  formulas:
    border: r * m2 < 2 * m2 - 1 && 1 / (r - 1) == round(1 / (r - 1))
labels: { r: m3 / m2 }
define:
  opt: value(metric == 'phases' && method == 'fewest')
  solutions: value(method == 'simple' || method == 'complete' || method == 'positive')
  extra: where(solutions, metric == 'phases') - opt
  mismatch: where(solutions, metric == 'momentError')
  hasZeros: where(solutions, metric == 'massAtZero') > 1e-9
  border: value(metric == 'formula' && method == 'border')
  positive: where(extra, method == 'positive')
  noZeros: value(metric == 'phases' && method == 'minimal') - opt
tables:
  - title: The three solutions on this grid
    digits: 0
    columns:
      most phases beyond OPT: max(extra, m2, r)
      the same, off the borders of L: max(extra * !border, m2, r)
      with mass at zero (% of fits): 100 * mean(hasZeros, m2, r)
      moments matched (% of fits): 100 * mean(mismatch < 1e-8, m2, r)
figures: []
claims:
  - says: All three solutions match three moments.
    source: section 2.1.1, table 2.1
    reading: The grid of moments.
    test: mismatch < 1e-8
    paper: 3 moments
    ours: matched to eight digits in {count} fits
  - says: Simple and Complete need at most one phase beyond the fewest possible.
    source: section 2.1.1, table 2.1
    reading: The grid of moments.
    test: where(extra, method != 'positive') <= 1
    paper: at most OPT + 1
    ours: true of {count} fits
  - says: Positive needs at most one phase beyond the fewest possible, for almost all moments.
    source: section 2.1.1, table 2.1
    reading: The grid of moments. Almost all is all but the borders between the sets L(i), which have no area.
    test: positive <= 1 || border
    paper: at most OPT + 1
    ours: at most OPT + {max(positive * !border)} off the borders
  - says: >-
      On the borders between the sets L(i), a fit with no mass at zero can need two phases beyond the fewest
      possible.
    source: beside theorem 7
    finding: true
    reading: The grid of moments.
    test: max(noZeros * border) > 1
    ours: up to OPT + {max(noZeros * border)}
    note: >-
      Where m3 / m2 is exactly 4/3, 5/4, and so on, and m3 < 2 m2 - 1, our Positive solution takes OPT +
      {max(positive * border)} phases. At {count noZeros > 1} points of our grid so does the smallest acyclic fit
      with no mass at zero. Theorem 7 leaves out only the border at 3/2.
  - says: Positive has no mass at zero, while Simple and Complete may.
    source: section 2.1.1, table 2.1
    reading: The grid of moments.
    test: >-
      max(where(hasZeros, method == 'positive')) == 0 && max(where(hasZeros, method != 'positive'), m2, r) == 1
    paper: no; yes; yes
    ours: >-
      mass at zero in {count where(hasZeros, method == 'positive')}; {count where(hasZeros, method == 'simple')};
      {count where(hasZeros, method == 'complete')} fits
