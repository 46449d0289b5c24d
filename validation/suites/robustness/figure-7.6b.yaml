title: "Figure 7.6 (b): the robustness of T1 and T2"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The beneficiary has a load of 1.15. A curve ends where its policy turns unstable.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 3 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  policy:
    T1(3): { type: beneficiary-donor, rule: t1, t1: 3 }
    T1(19): { type: beneficiary-donor, rule: t1, t1: 19 }
    T2(1): { type: beneficiary-donor, rule: t2, t2: 1 }
    T2(2): { type: beneficiary-donor, rule: t2, t2: 2 }
    T2(16): { type: beneficiary-donor, rule: t2, t2: 16 }
  rho2: [0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.83]
set:
  classes[1].rate: rho2 / 16
methods: [auto]
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor }
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: rho2, logY: true, max: 500 }
claims:
  - says: T2(2) is the best of the three T2 policies.
    test: >-
      value(policy == 'T2(2)') < value(policy == 'T2(1)') &&
      value(policy == 'T2(2)') < value(policy == 'T2(16)')
  - says: At 0.4, T2(2) takes twice as long as T1(3), to the nearest whole number.
    test: >-
      abs(value(policy == 'T2(2)' && rho2 == 0.4) /
      value(policy == 'T1(3)' && rho2 == 0.4) - 2) <= 0.5
  - says: At 0.8, T2(2) takes eight times as long as T1(19), to the nearest whole number.
    test: >-
      abs(value(policy == 'T2(2)' && rho2 == 0.8) /
      value(policy == 'T1(19)' && rho2 == 0.8) - 8) <= 0.5
