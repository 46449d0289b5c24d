title: "Figure 5.5: the effect of the long jobs' variability"
description: The long jobs have a load of 0.5.
model:
  policy: dedicated
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy: [dedicated, sbcs-id, sbcs-cq]
  ratio: [10, 1, 0.1]
  classes[1].size.scv: [1, 8]
  rhoS: [0.1, 0.3, 0.5, 0.7, 0.9, 1.1, 1.2, 1.4]
set:
  classes[0].size.mean: "ratio < 1 ? 10 : 1"
  classes[1].size.mean: "ratio > 1 ? 10 : 1"
  classes[0].load: rhoS / 2
  classes[1].load: 0.25
methods: [auto]
simulation: false
labels: { rhoS: load of the short jobs, ratio: long size / short size, scv: long scv }
of: [classes, overall]
figures:
  - {
      title: Mean response time,
      plot: value(),
      label: mean response time,
      x: rhoS,
      logY: true,
      max: 400,
      panels: [class, ratio],
    }
claims:
  - says: A higher scv delays the long jobs by the same amount under SBCS-ID as under Dedicated.
    test: >-
      abs(value(policy == 'sbcs-id' && class == 'long' && scv == 8) -
      value(policy == 'sbcs-id' && class == 'long' && scv == 1) -
      value(policy == 'dedicated' && class == 'long' && scv == 8) +
      value(policy == 'dedicated' && class == 'long' && scv == 1)) < 0.01
  - says: At a short load of 0.9, the short jobs feel it more under SBCS-CQ than under SBCS-ID.
    test: >-
      value(policy == 'sbcs-cq' && class == 'short' && rhoS == 0.9 && scv == 8) /
      value(policy == 'sbcs-cq' && class == 'short' && rhoS == 0.9 && scv == 1) >
      value(policy == 'sbcs-id' && class == 'short' && rhoS == 0.9 && scv == 8) /
      value(policy == 'sbcs-id' && class == 'short' && rhoS == 0.9 && scv == 1)
