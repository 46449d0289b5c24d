title: "Figure 7.3: the stability regions of the T1 and T2 policies"
description: Both servers run the beneficiary's jobs at the same speed.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 3 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  policy:
    T1(1): { type: beneficiary-donor, rule: t1, t1: 1 }
    T1(5): { type: beneficiary-donor, rule: t1, t1: 5 }
    T2(2): { type: beneficiary-donor, rule: t2, t2: 2 }
  classes[0].rate: [0.1, 0.3, 0.5, 0.7, 0.9, 1, 1.1, 1.3, 1.5, 1.7, 1.9]
set:
  classes[1].size.mean: 1
stabilityLimit: { of: "classes[1].rate", from: 0.001, to: 2 }
labels: { rate: load of the beneficiary }
figures:
  - { title: The largest stable load of the donor, plot: value(), label: load of the donor, x: rate }
claims:
  - says: A higher T1 widens the region, and T2 has the widest.
    test: >-
      value(policy == 'T1(1)') < value(policy == 'T1(5)') &&
      value(policy == 'T1(5)') <= value(policy == 'T2(2)')
