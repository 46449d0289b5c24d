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
simulation: { maxJobs: 4e8 }
labels: { class: server, rho: load, m: classes }
maxError: 15
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, alpha]
claims:
  - says: DR is within 3% on the mean and 7% on the second moment.
    test: >-
      max(abs(error(metric == 'meanJobs' && method == 'dr'))) <= 3 &&
      max(abs(error(metric == 'jobsSecondMoment' && method == 'dr'))) <= 7
  - says: DR-PI and DR-CI are within 6% on the mean and 10% on the second moment.
    test: >-
      max(abs(error(metric == 'meanJobs' && method != 'dr'))) <= 6 &&
      max(abs(error(metric == 'jobsSecondMoment' && method != 'dr'))) <= 10
