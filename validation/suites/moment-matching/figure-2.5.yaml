title: "Figure 2.5: the sets S(n) between the sets T(n)"
description: >-
  Each point is a pair of normalized moments. The exponential distribution is at (2, 3), and the Erlang of n phases
  at (1 + 1/n, 1 + 2/n). The white part holds no distribution, but for a thin rim beyond T(32). S(n) holds the
  moments that some acyclic phase-type distribution of n phases has, which we find by fitting. T(n) is given by
  definition 7.
vary:
  m2: { from: 1.0375, to: 2.4875, step: 0.025 }
  m3: { from: 1.08, to: 4.48, step: 0.05 }
skip: m3 < 34 / 33 * m2
fit:
  moments: [1, m2, m2 * m3]
  algorithms: [fewest]
  formulas:
    # The 1e-9 keeps a point that lies on a border from being rounded across it.
    T: max(2, floor(1 / (m2 - 1) + 1e-9) + 1, ceil(1 / (m3 / m2 - 1) - 1e-9) - 1)
labels: { m2: "m2 = E[X²] / E[X]²", m3: "m3 = E[X³] / (E[X] E[X²])" }
define:
  n: value(metric == 'formula' && method == 'T')
  phases: value(metric == 'phases' && method == 'fewest')
figures:
  - title: The first set that holds the moments, in the chain S(2) ⊂ T(2) ⊂ S(3) ⊂ …
    plot: n + phases - 3
    label: set
    x: m2
    y: m3
    regions: [S(2), T(2), S(3), T(3), S(4), T(4), S(5), T(5), S(6) and beyond]
claims:
  - says: S(n) lies within T(n), and T(n) within S(n + 1).
    source: section 2.1.2, theorem 1; figure 2.5
    reading: A grid of moments, with m2 up to 2.5 and m3 up to 4.5.
    test: n <= phases && phases <= n + 1
    paper: for every n from 2
    ours: true at {count} points
