title: "Beneficiary-Donor: DR against simulation, at a donor load of 0.5"
description: >-
  The thesis shows no validation figure for this system, so the settings are ours. Errors are measured against
  dr-deep, which is near-exact. The simulation is a check on both.
model:
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.125, size: { type: exponential, mean: 4 } }
vary:
  policy:
    T1(3): { type: beneficiary-donor, rule: t1, t1: 3 }
    T2(2): { type: beneficiary-donor, rule: t2, t2: 2 }
    T1T2(3, 5): { type: beneficiary-donor, rule: t1t2, t1: 3, t2: 5 }
    ADT(2, 8, 4): { type: beneficiary-donor, rule: adt, t1: [2, 8], t2: 4 }
  classes[0].rate: [0.4, 0.7, 1, 1.2]
methods: [dr, dr-deep]
reference: dr-deep
maxError: { dr: 5, dr-deep: 1 }
simulation: { maxJobs: 4e8 }
labels: { rate: load of the beneficiary }
figures:
  - title: Mean response time
    plot: value(method != 'dr-deep')
    label: mean response time
    x: rate
    panels: [class, policy]
  - { title: Error, plot: error(), label: error (%), x: rate, panels: [class, policy] }
claims:
  - says: DR is within 3% on the Beneficiary-Donor model.
    source: section 3.9.1
    reading: All settings, since the thesis prints none for this remark.
    test: max(abs(error())) <= 3
    paper: within 3% on its other systems
    ours: largest error {max(abs(error()))}%
    ifFalse: not reproduced
