title: "Figure 9: three servers, with thresholds 1, 5 and 10"
description: The paper prints the first threshold as 0, which means the same as 1.
model:
  servers: { speeds: [12.6, 1.26, 0.126] }
  policy: { type: threshold, thresholds: [1, 5, 10] }
  classes:
    - { name: jobs, rate: 1, size: { type: exponential, mean: 1 } }
vary:
  load: [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
methods: [nelson-towsley, exact]
reference: exact
maxError: { nelson-towsley: infinity, exact: 1 }
simulation: { maxJobs: 4e8 }
define:
  moderate: error(load >= 0.4 && load <= 0.7)
figures:
  - { title: Mean time in the system, plot: value(), label: mean response time, x: load, logY: true }
  - title: Error of the approximation against the exact chain
    plot: error()
    label: error (%)
    x: load
claims:
  - says: With three servers, the approximation is very accurate at low and at high load.
    source: section 3, figure 9
    reading: Within 5%, at loads of 0.05 and 0.95.
    test: max(abs(error(load == 0.05 || load == 0.95))) <= 5
    paper: very accurate
    ours: largest error {max(abs(error(load == 0.05 || load == 0.95)))}%
    ifFalse: not reproduced
  - says: With three servers, it overestimates at moderate load.
    source: section 3, figure 9
    reading: Moderate is 0.4 to 0.7, and the printed threshold of 0 is 1.
    test: moderate > 0
    paper: too high
    ours: error of {moderate}%
    ifFalse: not reproduced
    note: >-
      We see no clear overestimate with three servers: against the exact chain, the error at moderate load is
      {moderate}%. The paper compared with a simulation, and prints no numbers.
