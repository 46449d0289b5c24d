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
of: [classes, overall]
simulation: false
labels: { rhoS: load of the short jobs, ratio: long size / short size, scv: long scv }
define:
  delay: value(class == 'long' && scv == 8) - value(class == 'long' && scv == 1)
  gap: abs(where(delay, policy == 'sbcs-id') - where(delay, policy == 'dedicated'))
  rise: >-
    100 * (value(class == 'short' && rhoS == 0.9 && scv == 8) / value(class == 'short' && rhoS == 0.9 && scv == 1) -
    1)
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
  - says: More variable long jobs are delayed by the same amount under SBCS-ID as under Dedicated.
    source: section 5.4.3, figure 5.5
    reading: The same is within 0.01.
    test: gap < 0.01
    paper: the same
    ours: a largest difference of {max(gap)}
  - says: The short jobs feel that variability more under SBCS-CQ than under SBCS-ID.
    source: section 5.4.3, figure 5.5
    reading: A short load of 0.9, for each ratio of sizes.
    test: where(rise, policy == 'sbcs-cq') > where(rise, policy == 'sbcs-id')
    paper: more under SBCS-CQ
    ours: >-
      slower by {where(rise, policy == 'sbcs-cq')}% under SBCS-CQ, by {where(rise, policy == 'sbcs-id')}% under
      SBCS-ID
    ifFalse: not reproduced
