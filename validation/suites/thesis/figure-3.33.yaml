title: "Figure 3.33: SBCS-ID with 4 classes, by the ratio of sizes"
description: >-
  Size-based task assignment with cycle stealing under immediate dispatch. Every class has the same load. Server 1
  has the shortest jobs where alpha is above 1, and each class's mean size is alpha times that of the one before.
  The thesis numbers the servers the other way round.
model:
  policy: sbcs-id
  classes:
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  alpha: [4, 2, 0.5, 0.25]
set:
  classes.length: 4
  classes[*].size.mean: alpha ** (i - 1)
  classes[*].rate: 0.8 / alpha ** (i - 1)
methods: [dr, dr-pi, dr-ci]
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
maxError: 15
simulation: { precision: 0.002, maxJobs: 1e9 }
labels: { class: server, rho: load, m: classes }
define:
  first: abs(error(metric == 'meanJobs'))
  second: abs(error(metric == 'jobsSecondMoment'))
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, alpha]
claims:
  - says: >-
      With size ratios up to 4, DR-PI and DR-CI are within 6% on the mean queue length and 10% on its second moment.
    source: section 3.9.1, figure 3.33
    test: max(where(first, method != 'dr')) <= 6 && max(where(second, method != 'dr')) <= 10
    paper: within 6% and 10%
    ours: "{max(where(first, method != 'dr')):3}% and {max(where(second, method != 'dr')):3}%"
    ifFalse: not reproduced
    note: >-
      With size ratios up to 4, the thesis finds that DR-PI and DR-CI are within 6% on the mean queue length and 10%
      on its second moment. We find {max(where(first, method != 'dr')):3}% and {max(where(second, method !=
      'dr')):3}%. The thesis gives whole percents, from a simulation that was itself good to only 1%.
