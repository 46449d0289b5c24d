title: "Cycle stealing: DR against simulation, at a donor load of 0.5"
description: >-
  The thesis shows no validation figure for this system, so the settings are ours. Errors are measured against
  dr-deep, which is near-exact. The simulation is a check on both.
model:
  policy:
    type: cycle-stealing
    switchTime: { type: exponential, mean: 1 }
    switchBackTime: { type: exponential, mean: 1 }
    beneficiaryThreshold: 3
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.5, size: { type: moments, mean: 1, scv: 8 } }
vary:
  policy.donorThreshold: [1, 5]
  classes[0].rate: [0.3, 0.6, 0.9, 1.05]
methods: [dr, dr-deep]
reference: dr-deep
maxError: { dr: 5, dr-deep: 1 }
simulation: { maxJobs: 4e8 }
labels: { rate: load of the beneficiary, donorThreshold: donor threshold }
figures:
  - title: Mean response time
    plot: value(method != 'dr-deep')
    label: mean response time
    x: rate
    panels: [class, donorThreshold]
  - { title: Error, plot: error(), label: error (%), x: rate, panels: [class, donorThreshold] }
claims:
  - says: DR is within 3% on cycle stealing with switching times.
    source: section 3.9.1
    reading: All settings, since the thesis prints none for this remark.
    test: max(abs(error())) <= 3
    paper: within 3% on its other systems
    ours: largest error {max(abs(error()))}%
    ifFalse: not reproduced
