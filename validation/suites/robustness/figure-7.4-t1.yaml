title: "Figure 7.4: the T1 policy when c1 μ12 = c2 μ2"
description: >-
  The weights are 1 and 4, or 4 and 1, and c1 μ12 = c2 μ2 = 1. The donor has a load of 0.6. The effective load is
  the beneficiary's arrival rate over the most that both servers can give it. The values of c1 μ1 are our choice.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  c1: [1, 4]
  mu1: [0.25, 1, 4]
  rho: [0.8, 0.9, 0.95]
  policy.t1: [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64]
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
labels: { rho: effective load, mu1: c1 μ1, t1: T1 }
figures:
  - title: Weighted mean response time
    plot: value()
    label: weighted mean response time
    x: t1
    logX: true
    logY: true
    panels: [c1, mu1]
claims:
  - says: >-
      When c1 μ12 = c2 μ2, so that the donor has no reason to prefer the other queue, an infinite T1 is best.
    source: section 7.2.3, figure 7.4
    reading: The values of c1 μ1. No step up to a T1 of 64 may cost more than 0.1%.
    test: change(value(), t1) / value() <= 0.001
    paper: T1 = ∞
    ours: a higher T1 is no worse at {count} steps
    ifFalse: not reproduced
