title: "Figure 3.30 (a): mean delay in M/M/2 with four priority classes"
description: >-
  Class i has the service rate alpha^i. The classes have equal loads. Errors are measured against dr-deep, which is
  near-exact. The simulation is a check on both.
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
methods: [dr, dr-deep]
reference: dr-deep
metrics: [meanDelay]
maxError: { dr-deep: 1 }
simulation: { maxJobs: 2e7 }
figures:
  - { title: Error of DR in the mean delay, plot: error(), label: error (%), x: load, panels: alpha }
claims:
  - says: With four exponential priority classes, DR gives each mean delay to within 2%.
    source: section 3.9.1, figure 3.30 (a)
    reading: The loads run from 0.2 to 0.9.
    test: max(abs(error())) <= 2
    paper: within 2%
    ours: largest error {max(abs(error()))}%
    ifFalse: not reproduced
