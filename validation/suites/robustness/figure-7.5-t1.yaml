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
figures:
  - title: Weighted mean response time
    plot: value()
    label: weighted mean response time
    x: t1
    logX: true
    logY: true
    panels: [mu2, mu1]
claims:
  - says: The best T1 is finite, and never falls as the load rises.
    test: argmin(value(), t1) < 64 && change(argmin(value(), t1), rho) >= 0
