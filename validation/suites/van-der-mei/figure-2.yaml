title: "Figure 2: four servers, with a high mean size of 1"
description: Both classes have the same scv. The low class has a mean size of 1 and a load of 0.5.
model:
  servers: 4
  policy: processor-sharing
vary:
  classes:
    0:
      - { name: high, rate: 0.1, size: { type: deterministic, value: 1 } }
      - { name: low, rate: 0.1, size: { type: deterministic, value: 1 } }
    4:
      - { name: high, rate: 0.1, size: { type: hyperexponential, mean: 1, scv: 4 } }
      - { name: low, rate: 0.1, size: { type: hyperexponential, mean: 1, scv: 4 } }
    16:
      - { name: high, rate: 0.1, size: { type: hyperexponential, mean: 1, scv: 16 } }
      - { name: low, rate: 0.1, size: { type: hyperexponential, mean: 1, scv: 16 } }
  rho: [0.6, 0.7, 0.8, 0.9, 0.95]
set:
  classes[0].load: rho - 0.5
  classes[1].load: 0.5
methods: [van-der-mei]
maxError: infinity
simulation: { maxJobs: 4e8 }
labels: { rho: load, classes: scv }
define:
  worst: max(abs(error(class == 'low')))
figures:
  - title: Mean response time of the low class
    plot: value(class == 'low')
    label: mean response time
    x: rho
    panels: classes
claims:
  - says: With equal mean sizes, the approximation is within 11%.
    source: section 6, figure 2
    reading: The loads, which are those of table 1.
    test: worst <= 11
    paper: at most 11%
    ours: largest error {worst}%
    note: The text bounds the error in figure 2 by 11%. We find {worst}%, at {at worst}.
