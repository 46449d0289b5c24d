title: "Figure 3.31: SBCS-ID with 4 and 6 classes, at load 0.8"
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
  m: [4, 6]
set:
  classes.length: m
  classes[*].size.mean: 2 ** (i - 1)
  classes[*].rate: 0.8 / 2 ** (i - 1)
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
    panels: [metric, m]
claims:
  - says: All three methods are within 3% on the mean and 6% on the second moment.
    test: >-
      max(abs(error(metric == 'meanJobs'))) <= 3 &&
      max(abs(error(metric == 'jobsSecondMoment'))) <= 6
