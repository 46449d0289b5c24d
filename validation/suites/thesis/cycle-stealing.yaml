title: "Cycle stealing: DR against simulation, at a donor load of 0.5"
description: The thesis shows no validation figure for this system, so the settings are ours.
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
  - says: DR is within 3%.
    test: max(abs(error(method == 'dr'))) <= 3
