title: "Figure 7.6: the best T2"
description: μ1 = μ12 = 1 and μ2 = 1/16. The beneficiary has a load of 1.15.
model:
  policy: { type: beneficiary-donor, rule: t2, t2: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.025, size: { type: exponential, mean: 16 } }
vary:
  rho2: [0.4, 0.6, 0.8]
  policy.t2: { from: 1, to: 8 }
set:
  classes[1].rate: rho2 / 16
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor, t2: T2 }
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: t2, logY: true, panels: rho2 }
claims:
  - says: The best T2 is 2 at donor loads of 0.4 and 0.6.
    test: argmin(value(rho2 < 0.8), t2) == 2
  - says: At 0.8, too, no T2 is better than 2.
    test: value(rho2 == 0.8 && t2 == 2) <= min(value(rho2 == 0.8))
