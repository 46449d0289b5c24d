title: "Example 2: hyperexponential sizes and room for 70 jobs (tables 3 and 5, figures 5, 7 and 9)"
description: >-
  Ten servers and four classes, whose shares are 6, 3, 9 and 1 in 19. The paper gives the range of the arrival
  rate but not its points, so those are ours.
model:
  servers: 10
  capacity: 70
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
  arrivals.rate: [1.9, 9.5, 14, 19, 24, 29, 33, 38, 48, 57]
methods:
  - { name: exact aggregation, method: reduced-state, aggregation: exact }
  - { name: two moments, method: reduced-state, aggregation: two-moments }
metrics: [meanJobs, throughput, jobsSecondMoment]
of: [classes, overall]
maxError: infinity
simulation: { maxJobs: 4e8 }
labels: { rate: arrival rate }
tables:
  - title: "Table 3: errors in the mean number of jobs per class, in percent (exact aggregation)"
    columns:
      mean: mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')))
      median: median(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')))
      under 1%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 1)
      under 5%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 5)
      under 10%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 10)
      under 25%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 25)
  - title: "Table 5: errors in the mean number of jobs per class, in percent (two moments)"
    columns:
      mean: mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')))
      median: median(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')))
      under 1%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 1)
      under 5%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 5)
      under 10%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 10)
      under 25%: 100 * mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall')) < 25)
figures:
  - title: "Figure 5: throughput (exact aggregation)"
    plot: value(metric == 'throughput' && class != 'overall' && (method == 'exact aggregation' || method == 'simulation'))
    label: throughput
    x: rate
    panels: class
  - title: "Figure 5: mean number of jobs (exact aggregation)"
    plot: value(metric == 'meanJobs' && class != 'overall' && (method == 'exact aggregation' || method == 'simulation'))
    label: mean number of jobs
    x: rate
    panels: class
  - title: "Figure 7: throughput (two moments)"
    plot: value(metric == 'throughput' && class != 'overall' && (method == 'two moments' || method == 'simulation'))
    label: throughput
    x: rate
    panels: class
  - title: "Figure 7: mean number of jobs (two moments)"
    plot: value(metric == 'meanJobs' && class != 'overall' && (method == 'two moments' || method == 'simulation'))
    label: mean number of jobs
    x: rate
    panels: class
  - title: "Figure 9: coefficient of variation of the number of jobs"
    plot: >-
      where((value(metric == 'jobsSecondMoment') / value(metric == 'meanJobs') ** 2 - 1) ** 0.5,
      method != 'two moments' && (class == 'class 2' || class == 'overall'))
    label: coefficient of variation
    x: rate
    panels: class
claims:
  - says: The errors are of the size of table 3, whose mean is 3.02% and median 1.75%. Here that means at most twice as large.
    test: >-
      mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 3.02 &&
      median(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 1.75
  - says: The errors are of the size of table 5, whose mean is 3.66% and median 3.00%. Here that means at most twice as large.
    test: >-
      mean(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 3.66 &&
      median(abs(error(method == 'two moments' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 3.00
  - says: The errors in the throughput are below 1%.
    test: max(abs(error(metric == 'throughput'))) < 1
