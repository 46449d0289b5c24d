title: "Figure 7.8 (a): the robustness of T1T2"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The donor has a load of 0.6. A curve ends where its policy turns unstable. The text
  gives column (a) a T1 of 3 in one place and of 5 in another, so both are here.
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
    T1T2(5, 1): { type: beneficiary-donor, rule: t1t2, t1: 5, t2: 1 }
    T1T2(5, 40): { type: beneficiary-donor, rule: t1t2, t1: 5, t2: 40 }
    T1T2(5, 100): { type: beneficiary-donor, rule: t1t2, t1: 5, t2: 100 }
    T1(5): { type: beneficiary-donor, rule: t1, t1: 5 }
    T1(3): { type: beneficiary-donor, rule: t1, t1: 3 }
    T1(19): { type: beneficiary-donor, rule: t1, t1: 19 }
  rho1: [1, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.35]
set:
  classes[0].rate: rho1
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho1: load of the beneficiary }
define:
  three: value(policy == 'T1T2(3, 100)' && rho1 == 1) / value(policy == 'T1(3)' && rho1 == 1)
  five: value(policy == 'T1T2(5, 100)' && rho1 == 1) / value(policy == 'T1(5)' && rho1 == 1)
figures:
  - title: Mean response time, with a T1 of 3
    plot: >-
      value(policy == 'T1T2(3, 1)' || policy == 'T1T2(3, 40)' || policy == 'T1T2(3, 100)' ||
      policy == 'T1(3)' || policy == 'T1(19)')
    label: mean response time
    x: rho1
    logY: true
    max: 500
  - title: Mean response time, with a T1 of 5
    plot: >-
      value(policy == 'T1T2(5, 1)' || policy == 'T1T2(5, 40)' || policy == 'T1T2(5, 100)' ||
      policy == 'T1(5)' || policy == 'T1(19)')
    label: mean response time
    x: rho1
    logY: true
    max: 500
claims:
  - says: With a very high T2, the T1T2 policy behaves like the T1 policy.
    source: section 7.3.1, figure 7.8 (a)
    reading: Within 1% at a beneficiary load of 1, with a T2 of 100.
    test: abs(three - 1) < 0.01 && abs(five - 1) < 0.01
    paper: alike
    ours: mean response times in a ratio of {three:4} with a T1 of 3, and {five:4} with 5
    ifFalse: not reproduced
