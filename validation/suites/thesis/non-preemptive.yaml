title: "Non-preemptive priority: DR against simulation"
description: The thesis shows no validation figure for this system, so the settings are ours.
model:
  servers: 2
  policy: { type: priority, preemptive: false }
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 8 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  servers: [2, 3]
  load: [0.3, 0.5, 0.7, 0.9]
methods: [dr, dr-deep]
maxError: { dr: 5, dr-deep: 1 }
simulation: { maxJobs: 4e8 }
labels: { load: total load }
figures:
  - title: Mean response time
    plot: value(method != 'dr-deep')
    label: mean response time
    x: load
    panels: [class, servers]
  - { title: Error, plot: error(), label: error (%), x: load, panels: [class, servers] }
claims:
  - says: DR is within 3%.
    test: max(abs(error(method == 'dr'))) <= 3
