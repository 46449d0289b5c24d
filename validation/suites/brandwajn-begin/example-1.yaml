title: "Example 1: exponential sizes and room for 70 jobs (table 2, figure 4)"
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
      size: { type: exponential, mean: 0.3333333333333333 }
    - name: class 2
      share: 0.1578947368421053
      size: { type: exponential, mean: 1 }
    - name: class 3
      share: 0.4736842105263158
      size: { type: exponential, mean: 0.1111111111111111 }
    - name: class 4
      share: 0.0526315789473684
      size: { type: exponential, mean: 0.0333333333333333 }
vary:
  arrivals.rate: [1.9, 9.5, 14, 19, 24, 29, 33, 38, 48, 57]
methods:
  - { name: exact aggregation, method: reduced-state, aggregation: exact }
metrics: [meanJobs, throughput, jobsSecondMoment]
of: [classes, overall]
maxError: infinity
simulation: { maxJobs: 4e8 }
labels: { rate: arrival rate }
tables:
  - title: "Table 2: errors in the mean number of jobs per class, in percent (exact aggregation)"
    columns:
      mean: mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')))
      median: median(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')))
      under 1%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 1)
      under 5%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 5)
      under 10%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 10)
      under 25%: 100 * mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall')) < 25)
figures:
  - title: "Figure 4: throughput (exact aggregation)"
    plot: value(metric == 'throughput' && class != 'overall' && (method == 'exact aggregation' || method == 'simulation'))
    label: throughput
    x: rate
    panels: class
  - title: "Figure 4: mean number of jobs (exact aggregation)"
    plot: value(metric == 'meanJobs' && class != 'overall' && (method == 'exact aggregation' || method == 'simulation'))
    label: mean number of jobs
    x: rate
    panels: class
claims:
  - says: The errors are of the size of table 2, whose mean is 0.59% and median 0.28%. Here that means at most twice as large.
    test: >-
      mean(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 0.59 &&
      median(abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))) <= 2 * 0.28
  - says: The errors in the throughput are below 1%.
    test: max(abs(error(metric == 'throughput'))) < 1
