title: "Figure 2.4: the sets T(n)"
description: >-
  Each point is a pair of normalized moments. The exponential distribution is at (2, 3), and the Erlang of n phases
  at (1 + 1/n, 1 + 2/n). The white part holds no distribution, but for a thin rim beyond T(32). T is the least n for
  which definition 7 puts a point in T(n).
vary:
  m2: { from: 1.0375, to: 2.4875, step: 0.025 }
  m3: { from: 1.08, to: 4.48, step: 0.05 }
skip: m3 < 34 / 33 * m2
fit:
  moments: [1, m2, m2 * m3]
  algorithms: [complete]
  formulas:
    # The 1e-9 keeps a point that lies on a border from being rounded across it.
    T: max(2, floor(1 / (m2 - 1) + 1e-9) + 1, ceil(1 / (m3 / m2 - 1) - 1e-9) - 1)
labels: { m2: "m2 = E[X²] / E[X]²", m3: "m3 = E[X³] / (E[X] E[X²])" }
define:
  n: value(metric == 'formula' && method == 'T')
  phases: value(metric == 'phases' && method == 'complete')
figures:
  - title: The first set T(n) that holds the moments
    plot: n - 1
    label: set
    x: m2
    y: m3
    regions: [T(2), T(3), T(4), T(5), T(6), T(7) to T(32)]
claims:
  - says: The Complete solution matches any moments in T(n) with at most n + 1 phases.
    source: section 2.7, corollary 3; figure 2.4
    reading: A grid of moments, with m2 up to 2.5 and m3 up to 4.5.
    test: phases <= n + 1
    paper: at most n + 1
    ours: true at {count} points
