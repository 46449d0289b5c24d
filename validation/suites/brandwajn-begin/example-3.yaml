title: "Example 3: hyperexponential sizes and no limit on the queue (tables 4 and 6, figures 6 and 8)"
description: >-
  Ten servers and four classes, whose shares are 6, 3, 9 and 1 in 19. The paper gives the range of the arrival
  rate but not its points, so those are ours.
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
  arrivals.rate: [1.9, 5.7, 9.5, 14, 19, 24, 27, 29]
methods:
  - { name: exact aggregation, method: reduced-state, aggregation: exact }
  - { name: two moments, method: reduced-state, aggregation: two-moments }
metrics: [meanJobs, throughput, jobsSecondMoment]
of: [classes, overall]
maxError: infinity
simulation: { maxJobs: 4e8 }
labels: { rate: arrival rate }
tables:
  - title: "Table 4: errors in the mean number of jobs per class, in percent (exact aggregation)"
    columns:
      mean: mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')))
      median: median(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')))
      under 1%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 1)
      under 5%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 5)
      under 10%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 10)
      under 25%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 25)
  - title: "Table 6: errors in the mean number of jobs per class, in percent (two moments)"
    columns:
      mean: mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')))
      median: median(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')))
      under 1%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 1)
      under 5%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 5)
      under 10%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 10)
      under 25%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 25)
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
  - says: The errors are of the size of table 4, whose mean is 5.04% and median 1.62%. Here that means at most twice as large.
    test: >-
      mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 5.04 &&
      median(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 1.62
  - says: The errors are of the size of table 6, whose mean is 4.76% and median 1.64%. Here that means at most twice as large.
    test: >-
      mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 4.76 &&
      median(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 1.64
