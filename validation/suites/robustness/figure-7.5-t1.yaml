title: "Figure 7.5: the T1 policy when c1 μ12 > c2 μ2"
description: >-
  The weights are 1, and μ12 = 1. The donor has a load of 0.6. The effective load is the beneficiary's arrival
  rate over the most that both servers can give it. The values of c1 μ1 are our choice.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  mu2: [0.0625, 0.25]
  mu1: [0.25, 1, 4]
  rho: [0.8, 0.9, 0.95]
  policy.t1: [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64]
set:
  classes[0].size.mean: 1 / mu1
  classes[1].size.mean: 1 / mu2
  policy.helpSpeed: 1 / mu1
  classes[0].rate: rho * (mu1 + 0.4)
  classes[1].load: 0.3
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho: effective load, mu1: c1 μ1, t1: T1, mu2: c2 μ2 }
define:
  best: argmin(value(), t1)
figures:
  - title: Weighted mean response time
    plot: value()
    label: weighted mean response time
    x: t1
    logX: true
    logY: true
    panels: [mu2, mu1]
claims:
  - says: When c1 μ12 > c2 μ2, so that the donor prefers the other queue, the best T1 is finite.
    source: section 7.2.3, figure 7.5
    reading: The values of c1 μ1. Finite is short of 64, the end of our grid.
    test: best < 64
    paper: finite
    ours: from {best}
    ifFalse: not reproduced
  - says: The best T1 never falls as the load rises.
    source: beside figure 7.5
    finding: true
    reading: The values of c1 μ1.
    test: change(best, rho) >= 0
    ours: rises at {count change(best, rho) > 0} steps, and falls at {count change(best, rho) < 0}
    note: >-
      The thesis says only that the best T1 depends on the load. On our grid it rises at {count change(best, rho) >
      0} steps in load, and never falls.
