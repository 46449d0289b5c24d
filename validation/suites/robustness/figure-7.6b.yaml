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
methods: [auto, dr]
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor }
define:
  dr: value(method == 'dr')
  exact: value(method == 'auto')
  light: where(dr, policy == 'T2(2)' && rho2 == 0.4) / where(dr, policy == 'T1(3)' && rho2 == 0.4)
  lightExact: where(exact, policy == 'T2(2)' && rho2 == 0.4) / where(exact, policy == 'T1(3)' && rho2 == 0.4)
  heavy: where(dr, policy == 'T2(2)' && rho2 == 0.8) / where(dr, policy == 'T1(19)' && rho2 == 0.8)
  heavyExact: where(exact, policy == 'T2(2)' && rho2 == 0.8) / where(exact, policy == 'T1(19)' && rho2 == 0.8)
figures:
  - { title: Mean response time, plot: exact, label: mean response time, x: rho2, logY: true, max: 500 }
claims:
  - says: T2(2) is the best of three T2 policies at every donor load.
    source: section 7.2.4, figure 7.6 (b)
    reading: The loads, and T2(16) as the third policy.
    test: >-
      where(exact, policy == 'T2(2)') < where(exact, policy == 'T2(1)') && where(exact, policy == 'T2(2)') <
      where(exact, policy == 'T2(16)')
    paper: T2(2)
    ours: T2(2) at {count} loads
    ifFalse: not reproduced
  - says: At a donor load of 0.4, T2(2) takes twice as long as T1(3).
    source: section 7.2.4, figure 7.6 (b)
    reading: To the nearest whole number.
    test: abs(light - 2) <= 0.5
    paper: 2 times
    ours: "{light} times by DR; {lightExact} near-exact"
  - says: At 0.8, T2(2) takes eight times as long as T1(19).
    source: section 7.2.4, figure 7.6 (b)
    reading: To the nearest whole number.
    test: abs(heavy - 8) <= 0.5
    paper: 8 times
    ours: "{heavy} times by DR; {heavyExact} near-exact"
    note: >-
      At a donor load of 0.8 the thesis has T2(2) taking eight times as long as T1(19), and we find {heavyExact:2}
      times. Its point, that T2 is far worse there, stands.
