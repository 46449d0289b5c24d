title: "Figure 3.30 (a): mean delay in M/M/2 with four priority classes"
description: Class i has the service rate alpha^i. The classes have equal loads.
model:
  servers: 2
  policy: priority
  classes:
    - { rate: 0.1, size: { type: moments, mean: 1, scv: 1 } }
vary:
  alpha: [0.25, 1, 4]
  load: [0.2, 0.4, 0.6, 0.8, 0.9]
set:
  classes.length: 4
  classes[*].size.mean: 1 / alpha ** i
  classes[*].load: 0.1
methods: [dr]
metrics: [meanDelay]
simulation: { maxJobs: 4e8 }
figures:
  - { title: Error of DR in the mean delay, plot: error(), label: error (%), x: load, panels: alpha }
claims:
  - says: DR is within 2% of the simulation.
    test: max(abs(error())) <= 2
