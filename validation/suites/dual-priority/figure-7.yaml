title: "Figure 7: DR against simulation, on 2 and 8 servers"
description: >-
  Two preemptive classes with equal loads and mean sizes of 1. The high class has an scv of 9. Errors are measured
  against dr-deep, which is near-exact. The simulation is a check on both.
model:
  servers: 2
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  servers: [2, 8]
  load: { from: 0.1, to: 0.9, step: 0.1 }
methods: [dr, { name: dr-deep, method: dr-deep, tolerance: 1e-5 }]
reference: dr-deep
maxError: { dr-deep: 1 }
figures:
  - title: Mean response time
    plot: value(method != 'dr-deep')
    label: mean response time
    x: load
    panels: [class, servers]
  - { title: Error of DR, plot: error(), label: error (%), x: load, panels: servers }
claims:
  - says: DR matches the simulation for both classes.
    source: section 5, figure 7
    reading: A match is an error within 2%. The loads run from 0.1 to 0.9.
    test: max(abs(error())) <= 2
    paper: no visible difference
    ours: largest error {max(abs(error()))}%
    ifFalse: not reproduced
  - says: On the model of figure 7, DR is within 1%.
    source: section 7
    reading: The loads run from 0.1 to 0.9.
    test: max(abs(error())) <= 1
    paper: within 1%
    ours: largest error {max(abs(error()))}%
