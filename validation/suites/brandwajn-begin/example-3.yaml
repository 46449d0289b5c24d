title: "Example 3: hyperexponential sizes and no limit on the queue (tables 4 and 6, figures 6 and 8)"
description: >-
  Ten servers and four classes, whose shares are 6, 3, 9 and 1 in 19. The paper gives only the range of the arrival
  rate. The shares in its tables are multiples of 1 in 60, which points to 15 rates, so we take 1.9 times 1 to 15.
model:
  servers: 10
  arrivals: { type: poisson, rate: 19 }
  classes:
    - name: class 1
      share: 0.3157894736842105
      size: { type: hyperexponential, probabilities: [0.115, 0.885], rates: [0.349, 267.706] }
    - name: class 2
      share: 0.1578947368421053
      size: { type: hyperexponential, probabilities: [0.392, 0.608], rates: [0.396, 61] }
    - name: class 3
      share: 0.4736842105263158
      size: { type: hyperexponential, probabilities: [0.196, 0.804], rates: [1.782, 729] }
    - name: class 4
      share: 0.0526315789473684
      size: { type: hyperexponential, probabilities: [0.653, 0.347], rates: [19.802, 1030] }
vary:
  arrivals.rate: { from: 1.9, to: 28.5, step: 1.9 }
methods:
  - { name: exact aggregation, method: reduced-state, aggregation: exact }
  - { name: two moments, method: reduced-state, aggregation: two-moments }
metrics: [meanJobs, throughput, jobsSecondMoment]
of: [classes, overall]
maxError: infinity
simulation: { precision: 0.005, maxJobs: 4e8 }
labels: { rate: arrival rate }
define:
  errors: abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))
  fittedErrors: abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall'))
tables:
  - title: "Table 4: errors in the mean number of jobs per class, in percent (exact aggregation)"
    columns:
      mean: mean(errors)
      median: median(errors)
      under 1%: 100 * mean(errors < 1)
      under 5%: 100 * mean(errors < 5)
      under 10%: 100 * mean(errors < 10)
      under 25%: 100 * mean(errors < 25)
  - title: "Table 6: errors in the mean number of jobs per class, in percent (two moments)"
    columns:
      mean: mean(fittedErrors)
      median: median(fittedErrors)
      under 1%: 100 * mean(fittedErrors < 1)
      under 5%: 100 * mean(fittedErrors < 5)
      under 10%: 100 * mean(fittedErrors < 10)
      under 25%: 100 * mean(fittedErrors < 25)
figures:
  - title: "Figure 6: mean number of jobs (exact aggregation)"
    plot: value(metric == 'meanJobs' && class != 'overall' && (method == 'exact aggregation' || method == 'simulation'))
    label: mean number of jobs
    x: rate
    panels: class
  - title: "Figure 6: error in the mean number of jobs (exact aggregation)"
    plot: error(metric == 'meanJobs' && class != 'overall' && method == 'exact aggregation')
    label: error (%)
    x: rate
  - title: "Figure 8: mean number of jobs (two moments)"
    plot: value(metric == 'meanJobs' && class != 'overall' && (method == 'two moments' || method == 'simulation'))
    label: mean number of jobs
    x: rate
    panels: class
  - title: "Figure 8: error in the mean number of jobs (two moments)"
    plot: error(metric == 'meanJobs' && class != 'overall' && method == 'two moments')
    label: error (%)
    x: rate
claims:
  - says: With no limit on the queue, the errors in the mean numbers of jobs are as in table 4.
    source: section 3.1, table 4
    reading: The arrival rates. Our mean and median may be at most twice the printed ones.
    test: mean(errors) <= 2 * 5.04 && median(errors) <= 2 * 1.62
    paper: mean 5.04%, median 1.62%
    ours: mean {mean(errors):3}%, median {median(errors):3}%
    ifFalse: not reproduced
  - says: With no limit and a fit of two moments, the errors in the mean numbers of jobs are as in table 6.
    source: section 3.2, table 6
    reading: The arrival rates. Our mean and median may be at most twice the printed ones.
    test: mean(fittedErrors) <= 2 * 4.76 && median(fittedErrors) <= 2 * 1.64
    paper: mean 4.76%, median 1.64%
    ours: mean {mean(fittedErrors):3}%, median {median(fittedErrors):3}%
    ifFalse: not reproduced
