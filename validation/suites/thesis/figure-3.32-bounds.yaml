title: "The bounds of figure 3.32, by longer runs"
description: >-
  The systems of figure 3.32 at the two loads for which the thesis bounds the errors. The true errors lie so near
  those bounds that it takes billions of jobs to tell the two apart.
model:
  policy: sbcs-id
  classes:
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  rho: [0.6, 0.9]
set:
  classes.length: 4
  classes[*].size.mean: 2 ** (i - 1)
  classes[*].rate: rho / 2 ** (i - 1)
methods: [dr, dr-pi, dr-ci]
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
maxError: 10
simulation: { precision: 0.0004, maxJobs: 1e10, maxSeconds: 3600 }
labels: { class: server, rho: load, m: classes }
define:
  first: abs(error(metric == 'meanJobs'))
  second: abs(error(metric == 'jobsSecondMoment'))
figures:
  - title: Error in the first two moments of each server's queue length
    plot: error()
    label: error (%)
    x: class
    panels: [metric, rho]
claims:
  - says: At load 0.6, DR, DR-PI and DR-CI are within 1% on the mean queue length and 2% on its second moment.
    source: section 3.9.1, figure 3.32
    test: max(where(first, rho == 0.6)) <= 1 && max(where(second, rho == 0.6)) <= 2
    paper: within 1% and 2%
    ours: "{max(where(first, rho == 0.6)):3}% and {max(where(second, rho == 0.6)):3}%"
    ifFalse: not reproduced
    note: >-
      At load 0.6, the thesis finds that DR, DR-PI and DR-CI are within 1% on the mean queue length and 2% on its
      second moment. We find {max(where(first, rho == 0.6)):3}% and {max(where(second, rho == 0.6)):3}%. The thesis
      gives whole percents, from a simulation that was itself good to only 1%.
  - says: At load 0.9, DR is within 3% on the mean queue length and 5% on its second moment.
    source: section 3.9.1, figure 3.32
    test: >-
      max(where(first, rho == 0.9 && method == 'dr')) <= 3 && max(where(second, rho == 0.9 && method == 'dr')) <= 5
    paper: within 3% and 5%
    ours: >-
      {max(where(first, rho == 0.9 && method == 'dr')):3}% and {max(where(second, rho == 0.9 && method == 'dr')):3}%
    ifFalse: not reproduced
    note: >-
      At load 0.9, the thesis finds that DR is within 3% on the mean queue length and 5% on its second moment. We
      find {max(where(first, rho == 0.9 && method == 'dr')):3}% and {max(where(second, rho == 0.9 && method ==
      'dr')):3}%. The thesis gives whole percents, from a simulation that was itself good to only 1%.
  - says: At load 0.9, DR-PI and DR-CI are within 4% on the mean queue length and 7% on its second moment.
    source: section 3.9.1, figure 3.32
    test: >-
      max(where(first, rho == 0.9 && method != 'dr')) <= 4 && max(where(second, rho == 0.9 && method != 'dr')) <= 7
    paper: within 4% and 7%
    ours: >-
      {max(where(first, rho == 0.9 && method != 'dr')):3}% and {max(where(second, rho == 0.9 && method != 'dr')):3}%
    ifFalse: not reproduced
    note: >-
      At load 0.9, the thesis finds that DR-PI and DR-CI are within 4% on the mean queue length and 7% on its second
      moment. We find {max(where(first, rho == 0.9 && method != 'dr')):3}% and {max(where(second, rho == 0.9 &&
      method != 'dr')):3}%. The thesis gives whole percents, from a simulation that was itself good to only 1%.
