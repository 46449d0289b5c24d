title: "Figure 7.8 (b): the robustness of T1T2"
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
    T1T2(3, 1): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 1 }
    T1T2(3, 10): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 10 }
    T1T2(3, 100): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 100 }
    T1(3): { type: beneficiary-donor, rule: t1, t1: 3 }
    T1(19): { type: beneficiary-donor, rule: t1, t1: 19 }
  rho2: [0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.83]
set:
  classes[1].rate: rho2 / 16
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor }
define:
  light: 100 * (value(policy == 'T1T2(3, 10)' && rho2 == 0.4) / value(policy == 'T1(3)' && rho2 == 0.4) - 1)
  heavy: >-
    value(policy != 'T1(19)' && policy != 'T1(3)' && rho2 == 0.8) / value(policy == 'T1(19)' && rho2 == 0.8)
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: rho2, logY: true, max: 500 }
claims:
  - says: At a donor load of 0.4, T1T2(3, 10) is comparable to T1(3).
    source: section 7.3.1, figure 7.8 (b)
    reading: Comparable is within 10%.
    test: light < 10
    paper: comparable
    ours: slower by {light}%
    ifFalse: not reproduced
  - says: At 0.8, every T1T2 policy is worse than T1(19).
    source: section 7.3.1, figure 7.8 (b)
    test: heavy > 1
    paper: much worse
    ours: "{heavy:2} times as slow"
