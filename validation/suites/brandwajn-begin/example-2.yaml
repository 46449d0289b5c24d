title: "Example 2: hyperexponential sizes and room for 70 jobs (tables 3 and 5, figures 5, 7 and 9)"
description: >-
  Ten servers and four classes, whose shares are 6, 3, 9 and 1 in 19. The paper gives only the range of the arrival
  rate. The shares in its tables are multiples of 1 in 120, which points to 30 rates, so we take 1.9 times 1 to 30.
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
  arrivals.rate: { from: 1.9, to: 57, step: 1.9 }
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
  variation: (value(metric == 'jobsSecondMoment') / value(metric == 'meanJobs') ** 2 - 1) ** 0.5
  variationError: >-
    100 * (where(variation, method == 'exact aggregation') / where(variation, method == 'simulation') - 1)
  ofClass: abs(where(variationError, class == 'class 2'))
  ofAll: abs(where(variationError, class == 'overall'))
  scvOfClass2: 2 * (0.392 / 0.396 ** 2 + 0.608 / 61 ** 2) / (0.392 / 0.396 + 0.608 / 61) ** 2 - 1
  scvOfClass3: 2 * (0.196 / 1.782 ** 2 + 0.804 / 729 ** 2) / (0.196 / 1.782 + 0.804 / 729) ** 2 - 1
tables:
  - title: "Table 3: errors in the mean number of jobs per class, in percent (exact aggregation)"
    columns:
      mean: mean(errors)
      median: median(errors)
      under 1%: 100 * mean(errors < 1)
      under 5%: 100 * mean(errors < 5)
      under 10%: 100 * mean(errors < 10)
      under 25%: 100 * mean(errors < 25)
  - title: "Table 5: errors in the mean number of jobs per class, in percent (two moments)"
    columns:
      mean: mean(fittedErrors)
      median: median(fittedErrors)
      under 1%: 100 * mean(fittedErrors < 1)
      under 5%: 100 * mean(fittedErrors < 5)
      under 10%: 100 * mean(fittedErrors < 10)
      under 25%: 100 * mean(fittedErrors < 25)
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
    plot: where(variation, method != 'two moments' && (class == 'class 2' || class == 'overall'))
    label: coefficient of variation
    x: rate
    panels: class
  - title: "Figure 9: error in the coefficient of variation"
    plot: where(variationError, class == 'class 2' || class == 'overall')
    label: error (%)
    x: rate
claims:
  - says: The printed branches give classes 2 and 3 an scv of 9 and 4.
    source: section 3.1, second example
    test: abs(scvOfClass2 - 9) < 0.5 && abs(scvOfClass3 - 4) < 0.5
    paper: 9 and 4
    ours: "{scvOfClass2:2} and {scvOfClass3:2}"
    ifFalse: misprint
    note: >-
      The text gives classes 2 and 3 an scv of 9 and 4, but the printed branches give {scvOfClass2:2} and
      {scvOfClass3:2}. We use the branches.
  - says: With hyperexponential sizes, the errors in the mean numbers of jobs are as in table 3.
    source: section 3.1, table 3
    reading: The arrival rates. Our mean and median may be at most twice the printed ones.
    test: mean(errors) <= 2 * 3.02 && median(errors) <= 2 * 1.75
    paper: mean 3.02%, median 1.75%
    ours: mean {mean(errors):3}%, median {median(errors):3}%
    ifFalse: not reproduced
  - says: >-
      With the merged classes fitted by two moments, the errors in the mean numbers of jobs are as in table 5.
    source: section 3.2, table 5
    reading: The arrival rates. Our mean and median may be at most twice the printed ones.
    test: mean(fittedErrors) <= 2 * 3.66 && median(fittedErrors) <= 2 * 3.00
    paper: mean 3.66%, median 3.00%
    ours: mean {mean(fittedErrors):3}%, median {median(fittedErrors):3}%
    ifFalse: not reproduced
  - says: With hyperexponential sizes, the error in the throughput is below 1%.
    source: section 3.1, figure 5
    reading: We judge the throughput of all classes together.
    test: max(abs(error(method == 'exact aggregation' && metric == 'throughput' && class == 'overall'))) < 1
    paper: below 1%
    ours: >-
      largest error {max(abs(error(method == 'exact aggregation' && metric == 'throughput' && class == 'overall')))}%
    ifFalse: not reproduced
  - says: With the merged classes fitted by two moments, the error in the throughput is below 1%.
    source: section 3.2, figure 7
    reading: We judge the throughput of all classes together.
    test: max(abs(error(method == 'two moments' && metric == 'throughput' && class == 'overall'))) < 1
    paper: below 1%
    ours: >-
      largest error {max(abs(error(method == 'two moments' && metric == 'throughput' && class == 'overall')))}%
    ifFalse: not reproduced
  - says: The coefficient of variation of class 2's number of jobs has a mean and a median error below 10%.
    source: section 3.3, figure 9
    reading: The arrival rates.
    test: mean(ofClass) < 10 && median(ofClass) < 10
    paper: both below 10%; the largest near 25%
    ours: mean {mean(ofClass)}%, median {median(ofClass)}%; the largest {max(ofClass)}%
    ifFalse: not reproduced
  - says: The coefficient of variation of the total number of jobs has a mean and a median error below 6%.
    source: section 3.3, figure 9
    reading: >-
      The arrival rates. The intervals are wide, since they allow the two simulated moments to err in opposite
      directions.
    test: mean(ofAll) < 6 && median(ofAll) < 6
    paper: both below 6%
    ours: mean {mean(ofAll)}%, median {median(ofAll)}%
    ifFalse: not reproduced
