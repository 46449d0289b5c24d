title: "Figure 5.4: the change in the overall mean response time against Dedicated"
description: Sizes are exponential.
model:
  policy: dedicated
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy: [dedicated, sbcs-id, sbcs-cq]
  ratio: [10, 1, 0.1]
  rhoL: [0.5, 0.8]
  rhoS: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99]
set:
  classes[0].size.mean: "ratio < 1 ? 10 : 1"
  classes[1].size.mean: "ratio > 1 ? 10 : 1"
  classes[0].load: rhoS / 2
  classes[1].load: rhoL / 2
methods: [auto]
of: [overall]
simulation: false
labels: { rhoS: load of the short jobs, ratio: long size / short size, rhoL: long load }
define:
  cq: 100 * (value(policy == 'sbcs-cq') / value(policy == 'dedicated') - 1)
  id: 100 * (value(policy == 'sbcs-id') / value(policy == 'dedicated') - 1)
figures:
  - title: Change against Dedicated
    plot: 100 * (value(policy != 'dedicated') / value(policy == 'dedicated') - 1)
    label: change (%)
    x: rhoS
    panels: [rhoL, ratio]
claims:
  - says: Unless the short jobs are the longer, SBCS-CQ improves on Dedicated at every load.
    source: section 5.4.3, figure 5.4 (a) and (b)
    reading: The grid of loads.
    test: where(cq, ratio >= 1) < 0
    paper: always better
    ours: better by {0 - where(cq, ratio >= 1)}%
  - says: With equal sizes, SBCS-ID is at most 5% worse than Dedicated.
    source: section 5.4.3, figure 5.4 (b)
    reading: The grid of loads.
    test: where(id, ratio == 1) <= 5
    paper: within 5%
    ours: "{max(where(id, ratio == 1))}% worse at most"
  - says: SBCS-CQ is always better than SBCS-ID.
    source: section 5.4.3, closing summary
    reading: We compare the overall mean response time on our grid.
    test: cq < id
    paper: always better
    ours: better at {count} points
