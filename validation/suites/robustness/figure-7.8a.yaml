title: "Figure 7.8 (a): the robustness of T1T2"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The donor has a load of 0.6. A curve ends where its policy turns unstable.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 3 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  policy:
    T1T2(3, 1): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 1 }
    T1T2(3, 40): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 40 }
    T1T2(3, 100): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 100 }
    T1(3): { type: beneficiary-donor, rule: t1, t1: 3 }
    T1(19): { type: beneficiary-donor, rule: t1, t1: 19 }
  rho1: [1, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.35]
set:
  classes[0].rate: rho1
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho1: load of the beneficiary }
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: rho1, logY: true, max: 500 }
claims:
  - says: At a load of 1, T1T2(3, 100) is within 1% of T1(3).
    test: >-
      abs(value(policy == 'T1T2(3, 100)' && rho1 == 1) / value(policy == 'T1(3)' && rho1 == 1) - 1) < 0.01
