title: "Figure 10: three servers, with the best thresholds at each load"
description: The paper does not print its thresholds. These come from the study figure-10-thresholds.
model:
  servers: { speeds: [12.6, 1.26, 0.126] }
  policy: { type: threshold, thresholds: [1, 5, 24] }
  classes:
    - { name: jobs, rate: 1, size: { type: exponential, mean: 1 } }
vary:
  load: { from: 0.1, to: 0.9, step: 0.1 }
set:
  policy.thresholds[1]: "load <= 0.1 ? 9 : load <= 0.2 ? 8 : load <= 0.3 ? 7 : load <= 0.4 ? 6 : load <= 0.5 ? 5 : load <= 0.7 ? 4 : 3"
  policy.thresholds[2]: "load <= 0.5 ? 60 : load <= 0.6 ? 44 : load <= 0.7 ? 33 : load <= 0.8 ? 24 : 16"
methods: [nelson-towsley, exact]
reference: exact
maxError: { nelson-towsley: infinity, exact: 1 }
define:
  moderate: error(load >= 0.4 && load <= 0.7)
figures:
  - { title: Mean time in the system, plot: value(), label: mean response time, x: load, logY: true }
claims:
  - says: With thresholds that follow the load, it overestimates at moderate load.
    source: section 3, figure 10
    reading: >-
      Moderate is 0.4 to 0.7. Our thresholds minimize the mean response time, while the paper chose its own by
      throughput and does not print them.
    test: moderate > 0
    paper: too high
    ours: error of {moderate}%
    ifFalse: not reproduced
    note: >-
      With our thresholds the error at moderate load is {moderate}%. The paper does not print its thresholds, and
      compared with a simulation.
