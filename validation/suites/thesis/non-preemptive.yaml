title: "Non-preemptive priority: DR against simulation"
description: >-
  The thesis shows no validation figure for this system, so the settings are ours. Errors are measured against
  dr-deep, which is near-exact. The simulation is a check on both.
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
reference: dr-deep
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
  - says: DR is within 3% on non-preemptive priority.
    source: section 3.9.1
    reading: All settings, since the thesis prints none for this remark.
    test: max(abs(error())) <= 3
    paper: within 3% on its other systems
    ours: largest error {max(abs(error()))}%
    ifFalse: not reproduced
