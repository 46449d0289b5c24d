title: "Figure 7.6: the best T1"
description: μ1 = μ12 = 1 and μ2 = 1/16. The beneficiary has a load of 1.15.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.025, size: { type: exponential, mean: 16 } }
vary:
  rho2: [0.4, 0.8]
  policy.t1: { from: 1, to: 30 }
set:
  classes[1].rate: rho2 / 16
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor, t1: T1 }
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: t1, logY: true, panels: rho2 }
claims:
  - says: The best T1 is 3 at a donor load of 0.4.
    test: argmin(value(rho2 == 0.4), t1) == 3
  - says: The best T1 is 19 at 0.8.
    test: argmin(value(rho2 == 0.8), t1) == 19
