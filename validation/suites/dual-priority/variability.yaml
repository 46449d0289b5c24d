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
methods: [dr, { name: dr-deep, method: dr-deep, tolerance: 1e-5 }]
reference: dr-deep
simulation: false
labels: { scv: scv of the high class, mean: low mean size }
figures:
  - title: Error of DR for the low class
    plot: error(class == 'low')
    label: error (%)
    x: scv
    logX: true
claims:
  - says: DR is always within 1%.
    source: section 7
    reading: We take "always" to cover any sizes, and try an scv of up to 64.
    test: max(abs(error())) <= 1
    paper: always within 1%
    ours: largest error {max(abs(error()))}%
    note: >-
      The paper puts DR always within 1%. That is so in {count max(abs(error()), class) <= 1} settings that we
      tried, but with very variable high-priority jobs it errs by {max(abs(error()))}%, at {at max(abs(error()))}.
