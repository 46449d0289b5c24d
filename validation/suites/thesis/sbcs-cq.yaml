title: "SBCS-CQ: DR against simulation, at a long load of 0.5"
description: >-
  The thesis shows no validation figure for this system, so the settings are ours. Errors are measured against
  dr-deep, which is near-exact. The simulation is a check on both.
model:
  policy: sbcs-cq
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.05, size: { type: moments, mean: 10, scv: 8 } }
vary:
  policy.renaming: [false, true]
  classes[0].rate: [0.3, 0.6, 0.9, 1.2]
methods: [dr, dr-deep]
reference: dr-deep
maxError: { dr: 8, dr-deep: 1 }
simulation: { maxJobs: 4e8 }
labels: { rate: load of the short jobs }
define:
  renamed: max(abs(error(renaming == true)))
  plain: max(abs(error(renaming == false)))
figures:
  - title: Mean response time
    plot: value(method != 'dr-deep')
    label: mean response time
    x: rate
    panels: [class, renaming]
  - { title: Error, plot: error(), label: error (%), x: rate, panels: [class, renaming] }
claims:
  - says: On SBCS-CQ with renaming, DR is within 8%.
    source: section 5.3
    reading: All settings. Our DR also treats renaming in its own way, where the thesis assumes independence.
    test: renamed <= 8
    paper: within 8%, and mostly 2%
    ours: largest error {renamed}%
    ifFalse: not reproduced
  - says: On SBCS-CQ without renaming, DR can be more than 3% off.
    source: beside section 5.3
    finding: true
    reading: All settings. The long jobs have an scv of 8.
    test: plain > 3
    ours: largest error {plain}%
    note: >-
      Without renaming, DR errs by up to {plain}% on SBCS-CQ, at {at plain}. The 2% of section 5.3 is about the
      policy with renaming.
