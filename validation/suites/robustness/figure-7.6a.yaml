title: "Figure 7.6 (a): the robustness of T1 and T2"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The donor has a load of 0.6. A curve ends where its policy turns unstable. The text
  does not name the two T1 policies of column (a), so we take those of column (b).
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
  rho1: [1, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.35]
set:
  classes[0].rate: rho1
methods: [auto]
metrics: [weightedResponse]
simulation: false
labels: { rho1: load of the beneficiary }
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: rho1, logY: true, max: 500 }
claims:
  - says: T2(2) is the best of three T2 policies at every beneficiary load.
    source: section 7.2.4, figure 7.6 (a)
    reading: The loads, and T2(16) as the third policy.
    test: >-
      value(policy == 'T2(2)') < value(policy == 'T2(1)') && value(policy == 'T2(2)') < value(policy == 'T2(16)')
    paper: T2(2)
    ours: T2(2) at {count} loads
    ifFalse: not reproduced
