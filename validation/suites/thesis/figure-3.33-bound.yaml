title: "The bound on DR in figure 3.33, by a near-exact solution"
description: >-
  In figure 3.33, DR errs most at server 3 of 4, where alpha is 4. That server sees only the three classes with the
  longest jobs. So it is server 2 of this system of three classes, which is small enough for dr-deep.
model:
  policy: sbcs-id
  classes:
    - { rate: 0.8, size: { type: exponential, mean: 1 } }
    - { rate: 0.2, size: { type: exponential, mean: 4 } }
    - { rate: 0.05, size: { type: exponential, mean: 16 } }
methods: [dr, { name: dr-deep, method: dr-deep, tolerance: 3e-4 }]
reference: dr-deep
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
maxError: { dr: 10, dr-deep: 1 }
define:
  first: abs(error(metric == 'meanJobs' && class == 'server 2'))
  second: abs(error(metric == 'jobsSecondMoment' && class == 'server 2'))
figures: []
claims:
  - says: At a size ratio of 4, DR is within 3% on the mean queue length and 7% on its second moment.
    source: section 3.9.1, figure 3.33
    reading: We judge the server at which the simulation of figure 3.33 shows the largest error.
    test: max(first) <= 3 && max(second) <= 7
    paper: within 3% and 7%
    ours: "{max(first):3}% and {max(second):3}%"
    ifFalse: not reproduced
    note: >-
      At a size ratio of 4, the thesis finds that DR is within 3% on the mean queue length and 7% on its second
      moment. We find {max(first):3}% and {max(second):3}%. The thesis gives whole percents, from a simulation that
      was itself good to only 1%.
