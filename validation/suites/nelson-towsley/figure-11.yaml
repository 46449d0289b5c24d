title: "Figure 11: five servers, with thresholds 1, 1, 3, 5 and 9"
description: These thresholds are the best ones for a system with no further arrivals.
model:
  servers: { speeds: [5.18, 4.14, 2.07, 1.55, 1.03] }
  policy: { type: threshold, thresholds: [1, 1, 3, 5, 9] }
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
  - says: With five servers, the approximation is very accurate at low and at high load.
    source: sections 3 and 4; figure 11
    reading: Within 5%, at loads of 0.05 and 0.95.
    test: max(abs(error(load == 0.05 || load == 0.95))) <= 5
    paper: very accurate
    ours: largest error {max(abs(error(load == 0.05 || load == 0.95)))}%
    ifFalse: not reproduced
  - says: With five servers, it overestimates at moderate load.
    source: section 3, figure 11
    reading: Moderate is 0.4 to 0.7, and the printed threshold of 0 is 1.
    test: moderate > 0
    paper: too high
    ours: error of {moderate}%
    note: >-
      With five servers the paper finds the approximation too high at moderate load, against a simulation. Against
      the exact chain its error there is {moderate}%: small, but of the other sign.
