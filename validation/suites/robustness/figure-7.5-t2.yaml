title: "Figure 7.5: the T2 policy when c1 μ12 > c2 μ2"
description: >-
  The weights are 1, and μ12 = 1. The donor has a load of 0.6. The effective load is the beneficiary's arrival
  rate over the most that both servers can give it. The values of c1 μ1 are our choice.
model:
  policy: { type: beneficiary-donor, rule: t2, t2: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  mu2: [0.0625, 0.25]
  mu1: [0.25, 1, 4]
  rho: [0.8, 0.9, 0.95]
  policy.t2: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 20]
set:
  classes[0].size.mean: 1 / mu1
  classes[1].size.mean: 1 / mu2
  policy.helpSpeed: 1 / mu1
  classes[0].rate: rho * (mu1 + 0.4)
  classes[1].load: 0.3
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho: effective load, mu1: c1 μ1, t2: T2, mu2: c2 μ2 }
define:
  best: argmin(value(), t2)
figures:
  - title: Weighted mean response time
    plot: value()
    label: weighted mean response time
    x: t2
    logX: true
    logY: true
    panels: [mu2, mu1]
claims:
  - says: "In that case the best T2 is typically small: 1 or 2 over a wide range."
    source: sections 7.2.3 and 7.2.4, figure 7.5
    reading: The values of c1 μ1. A wide range is most of our settings.
    test: median(best) <= 2
    paper: 1 or 2 over a wide range
    ours: 1 or 2 in {count best <= 2} settings
    ifFalse: not reproduced
  - says: With a slow beneficiary server, the best T2 can be well above 2.
    source: beside figure 7.5
    finding: true
    reading: The values of c1 μ1. The best T2 must lie inside our grid, which ends at 20.
    test: max(best) > 4 && max(best) < 20
    ours: up to {max(best)}
    note: >-
      The best T2 is not always small: it reaches {max(best)}, at {at max(best)}. The thesis claims 1 or 2 only for
      a wide range of settings.
