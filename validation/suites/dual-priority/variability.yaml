title: The error of DR by variability, on two servers at load 0.6
description: This is not a figure of the paper. It tests its claim of 1% against dr-deep, which has no noise.
model:
  servers: 2
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  classes[1].size.mean: [0.1, 1, 10]
  classes[0].size.scv: [1, 2, 4, 9, 16, 32, 64]
set:
  classes[*].load: 0.3
methods: [dr, dr-deep]
simulation: false
labels: { scv: scv of the high class, mean: low mean size }
figures:
  - title: Error of DR for the low class
    plot: 100 * (value(class == 'low' && method == 'dr') / value(class == 'low' && method == 'dr-deep') - 1)
    label: error (%)
    x: scv
    logX: true
claims:
  - says: DR is always within 1%.
    test: max(abs(100 * (value(method == 'dr') / value(method == 'dr-deep') - 1))) <= 1
