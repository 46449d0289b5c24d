title: "Figure 2.10: the sets U and L of the Simple solution"
description: >-
  Each point is a pair of normalized moments. The exponential distribution is at (2, 3), and the Erlang of n phases
  at (1 + 1/n, 1 + 2/n). The white part holds no distribution, but for a thin rim beyond T(32). The sets M lie on
  the line m3 = 2 m2 - 1, which parts each U from its L.
vary:
  m2: { from: 1.0375, to: 2.4875, step: 0.025 }
  m3: { from: 1.08, to: 4.48, step: 0.05 }
skip: m3 < 34 / 33 * m2
fit:
  moments: [1, m2, m2 * m3]
  algorithms: [simple]
  formulas:
    below: m3 < 2 * m2 - 1
    index: "m3 < 2 * m2 - 1 ? max(0, floor(1 / (m3 / m2 - 1)) - 1) : floor(1 / (m2 - 1))"
labels: { m2: "m2 = E[X²] / E[X]²", m3: "m3 = E[X³] / (E[X] E[X²])" }
define:
  index: value(metric == 'formula' && method == 'index')
  below: value(metric == 'formula' && method == 'below')
  phases: value(metric == 'phases' && method == 'simple')
figures:
  - title: The classes of definition 13
    plot: 2 * index + below + 1
    label: set
    x: m2
    y: m3
    regions: [U0, L0, U1, L1, U2, L2, U3, L3, later sets]
claims:
  - says: In the sets U(i) and L(i), i + 2 phases are enough for the Simple solution.
    source: section 2.6, figure 2.10
    reading: A grid of moments, with m2 up to 2.5 and m3 up to 4.5. Simple is not defined on the borders.
    test: phases <= index + 2
    paper: i + 2 phases
    ours: true at {count} points
