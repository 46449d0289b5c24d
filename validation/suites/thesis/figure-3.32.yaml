title: "Figure 3.32: SBCS-ID with 4 classes, by load"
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
  rho: [0.6, 0.8, 0.9]
set:
  classes.length: 4
  classes[*].size.mean: 2 ** (i - 1)
  classes[*].rate: rho / 2 ** (i - 1)
methods: [dr, dr-pi, dr-ci]
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
simulation: { maxJobs: 4e8 }
labels: { class: server, rho: load, m: classes }
maxError: 10
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, rho]
claims:
  - says: All three methods are within 1% on the mean and 2% on the second moment at load 0.6.
    test: >-
      max(abs(error(metric == 'meanJobs' && rho == 0.6))) <= 1 &&
      max(abs(error(metric == 'jobsSecondMoment' && rho == 0.6))) <= 2
  - says: DR is within 3% on the mean and 5% on the second moment at load 0.9.
    test: >-
      max(abs(error(metric == 'meanJobs' && rho == 0.9 && method == 'dr'))) <= 3 &&
      max(abs(error(metric == 'jobsSecondMoment' && rho == 0.9 && method == 'dr'))) <= 5
  - says: DR-PI and DR-CI are within 4% on the mean and 7% on the second moment at load 0.9.
    test: >-
      max(abs(error(metric == 'meanJobs' && rho == 0.9 && method != 'dr'))) <= 4 &&
      max(abs(error(metric == 'jobsSecondMoment' && rho == 0.9 && method != 'dr'))) <= 7
