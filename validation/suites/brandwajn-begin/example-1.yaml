title: "Example 1: exponential sizes and room for 70 jobs (table 2, figure 4)"
description: >-
  Ten servers and four classes, whose shares are 6, 3, 9 and 1 in 19. The paper gives only the range of the arrival
  rate. The shares in its tables are multiples of 1 in 120, which points to 30 rates, so we take 1.9 times 1 to 30.
  Errors are measured against the exact chain, and the simulation is a check on that.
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
  arrivals.rate: { from: 1.9, to: 57, step: 1.9 }
methods:
  - { name: exact aggregation, method: reduced-state, aggregation: exact }
  - exact
reference: exact
metrics: [meanJobs, throughput, jobsSecondMoment]
of: [classes, overall]
maxError: { exact aggregation: infinity, exact: 1 }
simulation: { maxJobs: 4e8 }
labels: { rate: arrival rate }
define:
  errors: abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))
tables:
  - title: "Table 2: errors in the mean number of jobs per class, in percent (exact aggregation)"
    columns:
      mean: mean(errors)
      median: median(errors)
      under 1%: 100 * mean(errors < 1)
      under 5%: 100 * mean(errors < 5)
      under 10%: 100 * mean(errors < 10)
      under 25%: 100 * mean(errors < 25)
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
  - says: With exponential sizes, the errors in the mean numbers of jobs are as in table 2.
    source: section 3.1, table 2
    reading: The arrival rates. Our mean and median may be at most twice the printed ones.
    test: mean(errors) <= 2 * 0.59 && median(errors) <= 2 * 0.28
    paper: mean 0.59%, median 0.28%
    ours: mean {mean(errors):3}%, median {median(errors):3}%
    ifFalse: not reproduced
  - says: With exponential sizes, the error in the throughput is negligible.
    source: section 3.1, figure 4
    reading: Negligible is below 1%. We judge the throughput of all classes together.
    test: max(abs(error(method == 'exact aggregation' && metric == 'throughput' && class == 'overall'))) < 1
    paper: negligible
    ours: >-
      largest error {max(abs(error(method == 'exact aggregation' && metric == 'throughput' && class == 'overall')))}%
    ifFalse: not reproduced
