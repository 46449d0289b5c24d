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
define:
  one: value(policy == 'T1(1)')
  five: value(policy == 'T1(5)')
  t2: value(policy == 'T2(2)')
figures:
  - { title: The largest stable load of the donor, plot: value(), label: load of the donor, x: rate }
claims:
  - says: A higher T1 widens the stable region, and T2 has the widest.
    source: section 7.2.2, figure 7.3
    reading: The servers' speeds.
    test: one < five && five <= t2
    paper: in that order
    ours: >-
      in that order at {count} loads; at 1 the limits are {where(one, rate == 1)}, {where(five, rate == 1)} and
      {where(t2, rate == 1)}
