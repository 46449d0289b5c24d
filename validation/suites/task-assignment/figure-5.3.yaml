title: "Figure 5.3: mean response times under Dedicated, SBCS-ID and SBCS-CQ"
description: Sizes are exponential, and the long jobs have a load of 0.5. A curve ends where its policy turns unstable.
model:
  policy: dedicated
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy: [dedicated, sbcs-id, sbcs-cq]
  ratio: [10, 1, 0.1]
  rhoS: [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.99, 1, 1.1, 1.2, 1.28, 1.4]
set:
  classes[0].size.mean: "ratio < 1 ? 10 : 1"
  classes[1].size.mean: "ratio > 1 ? 10 : 1"
  classes[0].load: rhoS / 2
  classes[1].load: 0.25
methods: [auto]
simulation: false
labels: { rhoS: load of the short jobs, ratio: long size / short size }
figures:
  - title: Mean response time of the short jobs
    plot: value(class == 'short')
    label: mean response time
    x: rhoS
    logY: true
    max: 300
    panels: ratio
  - {
      title: Mean response time of the long jobs,
      plot: value(class == 'long'),
      label: mean response time,
      x: rhoS,
      panels: ratio,
    }
claims:
  - says: At a short load of 1, the short jobs take 4.3 under SBCS-CQ.
    test: abs(value(policy == 'sbcs-cq' && class == 'short' && ratio == 10 && rhoS == 1) - 4.3) <= 0.05
  - says: At a short load of 1.28, they take 15.5 under SBCS-CQ.
    test: abs(value(policy == 'sbcs-cq' && class == 'short' && ratio == 10 && rhoS == 1.28) - 15.5) <= 0.05
  - says: At a short load of 1, they take 5.3 under SBCS-ID.
    test: abs(value(policy == 'sbcs-id' && class == 'short' && ratio == 10 && rhoS == 1) - 5.3) <= 0.05
  - says: At a short load of 1, the long jobs' penalty is 2.5% under SBCS-CQ.
    test: >-
      abs(100 * (value(policy == 'sbcs-cq' && class == 'long' && ratio == 10 && rhoS == 1) /
      value(policy == 'dedicated' && class == 'long' && ratio == 10 && rhoS == 0.5) - 1) - 2.5) <= 0.05
  - says: At a short load of 1, the long jobs' penalty is 3.0% under SBCS-ID.
    test: >-
      abs(100 * (value(policy == 'sbcs-id' && class == 'long' && ratio == 10 && rhoS == 1) /
      value(policy == 'dedicated' && class == 'long' && ratio == 10 && rhoS == 0.5) - 1) - 3.0) <= 0.05
  - says: The long jobs suffer less under SBCS-CQ than under SBCS-ID.
    test: value(policy == 'sbcs-cq' && class == 'long') < value(policy == 'sbcs-id' && class == 'long')
