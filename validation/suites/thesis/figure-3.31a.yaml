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
methods:
  - { name: dr, method: dr, skip: m > 4 }
  - dr-pi
  - dr-ci
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
maxError: 10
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
    panels: [metric, m]
claims:
  - says: >-
      With 4 and 6 classes, DR, DR-PI and DR-CI are within 3% on the mean queue length and 6% on its second moment.
    source: section 3.9.1, figure 3.31
    test: max(first) <= 3 && max(second) <= 6
    paper: within 3% and 6%
    ours: "{max(first):3}% and {max(second):3}%"
    ifFalse: not reproduced
    note: >-
      With 4 and 6 classes, the thesis finds that DR, DR-PI and DR-CI are within 3% on the mean queue length and 6%
      on its second moment. We find {max(first):3}% and {max(second):3}%. The thesis gives whole percents, from a
      simulation that was itself good to only 1%.
