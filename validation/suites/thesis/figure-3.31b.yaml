title: "Figure 3.31: SBCS-ID with 12 classes, at load 0.8"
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
  m: [12]
set:
  classes.length: m
  classes[*].size.mean: 2 ** (i - 1)
  classes[*].rate: 0.8 / 2 ** (i - 1)
methods: [dr-ci]
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
maxError: 10
simulation: { precision: 0.002, maxJobs: 1e9 }
labels: { class: server, rho: load, m: classes }
define:
  first: >-
    abs(error(metric == 'meanJobs' && (class == 'server 1' || (class >= 'server 2' && class <= 'server 7'))))
  second: >-
    abs(error(metric == 'jobsSecondMoment' && (class == 'server 1' || (class >= 'server 2' && class <= 'server 7'))))
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, m]
claims:
  - says: With 12 classes, DR-CI is within 3% on the mean queue length and 6% on its second moment.
    source: section 3.9.1, figure 3.31
    reading: >-
      Servers 8 to 12 see too few jobs to judge by. But for the unit of time they are servers 2 to 6 of the system
      with six classes, and are judged there.
    test: max(first) <= 3 && max(second) <= 6
    paper: within 3% and 6%
    ours: "{max(first):3}% and {max(second):3}%"
    ifFalse: not reproduced
    note: >-
      With 12 classes, the thesis finds that DR-CI is within 3% on the mean queue length and 6% on its second
      moment. We find {max(first):3}% and {max(second):3}%. The thesis gives whole percents, from a simulation that
      was itself good to only 1%.
