title: "Figure 2.9: the moments that two phases can match"
description: >-
  Each point is a pair of normalized moments. The exponential distribution is at (2, 3), and the Erlang of n phases
  at (1 + 1/n, 1 + 2/n). The white part holds no distribution, but for a thin rim beyond T(32). The regions come
  from fitting each point, with and without mass at zero.
vary:
  m2: { from: 1.0375, to: 2.4875, step: 0.025 }
  m3: { from: 1.08, to: 4.48, step: 0.05 }
skip: m3 < 34 / 33 * m2
fit:
  moments: [1, m2, m2 * m3]
  algorithms: [minimal, fewest]
  formulas:
    theorem 2: >-
      m2 > 2 ? m3 > 1.5 * m2 :
      m2 >= 1.5 && m3 >= (9 * m2 - 12 + 3 * sqrt(2) * (2 - m2) ** 1.5) / m2 && m3 <= 6 * (m2 - 1) / m2
labels: { m2: "m2 = E[X²] / E[X]²", m3: "m3 = E[X³] / (E[X] E[X²])" }
define:
  positive: value(metric == 'phases' && method == 'minimal') <= 2
  withZeros: value(metric == 'phases' && method == 'fewest') <= 2
  inTheorem: value(metric == 'formula' && method == 'theorem 2')
figures:
  - title: The set S(2)*, and the rest of S(2)
    plot: 3 - positive - withZeros
    label: two phases suffice
    x: m2
    y: m3
    regions: ["yes: S(2)*", only with mass at zero, "no"]
claims:
  - says: Two phases with no mass at zero match exactly the moments that theorem 2 names.
    source: section 2.3, theorem 2; figure 2.9
    reading: A grid of moments, with m2 up to 2.5 and m3 up to 4.5.
    test: positive == inTheorem
    paper: the set S(2)*
    ours: fit and theorem agree at {count} points
  - says: Mass at zero lets two phases match more.
    source: section 2.3, figure 2.9
    reading: A grid of moments, with m2 up to 2.5 and m3 up to 4.5.
    test: mean(withZeros) > mean(positive)
    paper: S(2) is larger than S(2)*
    ours: "{count withZeros} points, against {count positive}"
