title: "Figure 3.30 (b): mean delay in M/PH/2 with two priority classes, at load 0.6"
description: >-
  Both classes are two-phase Coxian with the same scv, and have equal loads. The high class has a mean size of 1,
  and the low class's is the thesis's 1 / alpha. Errors are measured against dr-deep, which is near-exact. The
  simulation is a check on both.
model:
  servers: 2
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
    - { name: low, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
vary:
  lowMean: [0.25, 1, 4]
  classes[*].size.scv: [1, 2, 4, 8, 16, 32, 64, 128]
set:
  classes[1].size.mean: lowMean
  classes[*].load: 0.3
methods: [dr, { name: dr-deep, method: dr-deep, tolerance: 1e-5 }]
reference: dr-deep
metrics: [meanDelay]
maxError: { dr-deep: 1 }
simulation: { maxJobs: 2e7 }
labels: { scv: scv, lowMean: low mean size }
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
  - says: With two phase-type priority classes, DR gives each mean delay to within 2%.
    source: section 3.9.1, figure 3.30 (b)
    reading: The scv runs from 1 to 128. The text does not give the figure's range.
    test: max(abs(error())) <= 2
    paper: within 2%
    ours: largest error {max(abs(error()))}%
    ifFalse: not reproduced
    note: >-
      DR is within the 2% of the thesis in {count max(abs(error()), class) <= 2} settings that we tried, and errs by
      {max(abs(error()))}% at worst, at {at max(abs(error()))}. The range of the scv is ours, and the thesis
      measured against a simulation that was itself good to 1%.
