title: "Figure 3.34: SBCS-ID with 4 classes, matching fewer moments of the busy periods"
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
methods:
  - { name: one moment, method: dr, busyMoments: 1 }
  - { name: two moments, method: dr, busyMoments: 2 }
  - { name: three moments, method: dr }
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
simulation: { maxJobs: 4e8 }
labels: { class: server, rho: load, m: classes }
maxError: { one moment: infinity, two moments: infinity, three moments: 10 }
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, rho]
claims:
  - says: With one moment, DR is within 10% on the mean and 20% on the second moment.
    test: >-
      max(abs(error(metric == 'meanJobs' && method == 'one moment'))) <= 10 &&
      max(abs(error(metric == 'jobsSecondMoment' && method == 'one moment'))) <= 20
  - says: With three moments, DR is within 3% on the mean and 7% on the second moment.
    test: >-
      max(abs(error(metric == 'meanJobs' && method == 'three moments'))) <= 3 &&
      max(abs(error(metric == 'jobsSecondMoment' && method == 'three moments'))) <= 7
