title: "Figure 3.32: SBCS-ID with 4 classes, by load"
description: >-
  Size-based task assignment with cycle stealing under immediate dispatch. Every class has the same load. Server 1
  has the shortest jobs where alpha is above 1, and each class's mean size is alpha times that of the one before.
  The thesis numbers the servers the other way round. Its claims are judged by the longer runs of figure-3.32-bounds.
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
maxError: 10
simulation: { precision: 0.002, maxJobs: 1e9 }
labels: { class: server, rho: load, m: classes }
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, rho]
