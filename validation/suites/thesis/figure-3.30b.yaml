title: "Figure 3.30 (b): mean delay in M/PH/2 with two priority classes, at load 0.6"
description: >-
  The high class has a mean size of 1. The low class is exponential, and the loads are equal. The low class's mean
  sizes are our choice.
model:
  servers: 2
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  lowMean: [0.25, 1, 4]
  classes[0].size.scv: [1, 2, 4, 8, 16, 32, 64, 128]
set:
  classes[1].size.mean: lowMean
  classes[*].load: 0.3
methods: [dr]
metrics: [meanDelay]
simulation: { maxJobs: 4e8 }
labels: { scv: scv of the high class, lowMean: low mean size }
figures:
  - {
      title: Error of DR in the mean delay,
      plot: error(),
      label: error (%),
      x: scv,
      logX: true,
      panels: lowMean,
    }
claims:
  - says: DR is within 2% of the simulation.
    test: max(abs(error())) <= 2
