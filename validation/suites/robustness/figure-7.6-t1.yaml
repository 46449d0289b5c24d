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
  - says: At a donor load of 0.4, the best T1 is 3.
    source: section 7.2.4, figure 7.6 (b)
    test: argmin(value(rho2 == 0.4), t1) == 3
    paper: T1 = 3
    ours: T1 = {argmin(value(rho2 == 0.4), t1)}
  - says: At a donor load of 0.8, the best T1 is 19.
    source: section 7.2.4, figure 7.6 (b)
    test: argmin(value(rho2 == 0.8), t1) == 19
    paper: T1 = 19
    ours: T1 = {argmin(value(rho2 == 0.8), t1)}
