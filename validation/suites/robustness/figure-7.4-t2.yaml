title: "Figure 7.4: the T2 policy when c1 μ12 = c2 μ2"
description: >-
  The weights are 1 and 4, or 4 and 1, and c1 μ12 = c2 μ2 = 1. The donor has a load of 0.6. The effective load is
  the beneficiary's arrival rate over the most that both servers can give it. The values of c1 μ1 are our choice.
model:
  policy: { type: beneficiary-donor, rule: t2, t2: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  c1: [1, 4]
  mu1: [0.25, 1, 4]
  rho: [0.8, 0.9, 0.95]
  policy.t2: [1, 2, 3, 4, 6, 8]
set:
  classes[0].weight: c1
  classes[1].weight: 4 / c1
  classes[0].size.mean: c1 / mu1
  classes[1].size.mean: 4 / c1
  policy.helpSpeed: 1 / mu1
  classes[0].rate: rho * (mu1 + 0.4) / c1
  classes[1].load: 0.3
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho: effective load, mu1: c1 μ1, t2: T2 }
figures:
  - title: Weighted mean response time
    plot: value()
    label: weighted mean response time
    x: t2
    logX: true
    logY: true
    panels: [c1, mu1]
claims:
  - says: In that case the best T2 is 1.
    source: section 7.2.3, figure 7.4
    reading: The values of c1 μ1.
    test: argmin(value(), t2) == 1
    paper: T2 = 1
    ours: T2 = 1 in {count} settings
    ifFalse: not reproduced
