title: "SBCS-CQ: DR against simulation, at a long load of 0.5"
description: The thesis shows no validation figure for this system, so the settings are ours.
model:
  policy: sbcs-cq
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.05, size: { type: moments, mean: 10, scv: 8 } }
vary:
  policy.renaming: [false, true]
  classes[0].rate: [0.3, 0.6, 0.9, 1.2]
methods: [dr, dr-deep]
maxError: { dr: 8, dr-deep: 1 }
simulation: { maxJobs: 4e8 }
labels: { rate: load of the short jobs }
figures:
  - title: Mean response time
    plot: value(method != 'dr-deep')
    label: mean response time
    x: rate
    panels: [class, renaming]
  - { title: Error, plot: error(), label: error (%), x: rate, panels: [class, renaming] }
claims:
  - says: Without renaming, DR is within 2%.
    test: max(abs(error(method == 'dr' && renaming == false))) <= 2
  - says: With renaming, DR is within 8%.
    test: max(abs(error(method == 'dr' && renaming == true))) <= 8
