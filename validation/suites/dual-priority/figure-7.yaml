title: "Figure 7: DR against simulation, on 2 and 8 servers"
description: Two preemptive classes with equal loads and mean sizes of 1. The high class has an scv of 9.
model:
  servers: 2
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  servers: [2, 8]
  load: { from: 0.1, to: 0.9, step: 0.1 }
methods: [dr]
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: load, panels: [class, servers] }
  - { title: Error of DR, plot: error(), label: error (%), x: load, panels: servers }
claims:
  - says: DR matches the simulation for both classes, here read as within 2%.
    test: max(abs(error())) <= 2
  - says: DR is within 1% of the simulation.
    test: max(abs(error())) <= 1
