title: "Figure 5.3: mean response times under Dedicated, SBCS-ID and SBCS-CQ"
description: Sizes are exponential, and the long jobs have a load of 0.5. A curve ends where its policy turns unstable.
model:
  policy: dedicated
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy:
    dedicated: dedicated
    sbcs-id: sbcs-id
    sbcs-cq: sbcs-cq
    no renaming: { type: sbcs-cq, renaming: false }
  ratio: [10, 1, 0.1]
  rhoS: [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.99, 1, 1.1, 1.2, 1.28, 1.4]
skip: policy == 'no renaming' && !(ratio == 10 && rhoS == 1)
set:
  classes[0].size.mean: "ratio < 1 ? 10 : 1"
  classes[1].size.mean: "ratio > 1 ? 10 : 1"
  classes[0].load: rhoS / 2
  classes[1].load: 0.25
methods:
  - auto
  - { name: dr, method: dr, skip: policy == 'dedicated' }
simulation: false
labels: { rhoS: load of the short jobs, ratio: long size / short size }
define:
  short: value(class == 'short' && ratio == 10)
  long: value(class == 'long' && method == 'auto')
  alone: where(long, policy == 'dedicated' && ratio == 10 && rhoS == 0.5)
  penalty: 100 * (value(class == 'long' && ratio == 10 && rhoS == 1) / alone - 1)
  cq: where(penalty, policy == 'sbcs-cq' && method == 'dr')
  unnamed: where(penalty, policy == 'no renaming' && method == 'auto')
  cqExact: where(penalty, policy == 'sbcs-cq' && method == 'auto')
  id: where(penalty, policy == 'sbcs-id' && method == 'dr')
figures:
  - title: Mean response time of the short jobs
    plot: value(class == 'short' && method == 'auto' && policy != 'no renaming')
    label: mean response time
    x: rhoS
    logY: true
    max: 300
    panels: ratio
  - {
      title: Mean response time of the long jobs,
      plot: "where(long, policy != 'no renaming')",
      label: mean response time,
      x: rhoS,
      panels: ratio,
    }
claims:
  - says: At a short load of 1, the short jobs take 4.3 under SBCS-CQ.
    source: section 5.4.3, figure 5.3 (a)
    reading: Printed digits are tested with DR, the thesis's own method.
    test: abs(where(short, policy == 'sbcs-cq' && rhoS == 1 && method == 'dr') - 4.3) <= 0.05
    paper: "4.3"
    ours: >-
      {where(short, policy == 'sbcs-cq' && rhoS == 1 && method == 'dr'):4} by DR; {where(short, policy == 'sbcs-cq'
      && rhoS == 1 && method == 'auto'):4} near-exact
  - says: At a short load of 1.28, they take 15.5 under SBCS-CQ.
    source: section 5.4.3, figure 5.3 (a)
    reading: Printed digits are tested with DR, the thesis's own method.
    test: abs(where(short, policy == 'sbcs-cq' && rhoS == 1.28 && method == 'dr') - 15.5) <= 0.05
    paper: "15.5"
    ours: >-
      {where(short, policy == 'sbcs-cq' && rhoS == 1.28 && method == 'dr'):4} by DR; {where(short, policy ==
      'sbcs-cq' && rhoS == 1.28 && method == 'auto'):4} near-exact
  - says: At a short load of 1, they take 5.3 under SBCS-ID.
    source: section 5.4.3, figure 5.3 (a)
    reading: Printed digits are tested with DR, the thesis's own method.
    test: abs(where(short, policy == 'sbcs-id' && rhoS == 1 && method == 'dr') - 5.3) <= 0.05
    paper: "5.3"
    ours: >-
      {where(short, policy == 'sbcs-id' && rhoS == 1 && method == 'dr'):4} by DR; {where(short, policy == 'sbcs-id'
      && rhoS == 1 && method == 'auto'):4} near-exact
  - says: At a short load of 1, the long jobs' penalty is 2.5% under SBCS-CQ.
    source: section 5.4.3, figure 5.3 (a)
    reading: The penalty is the rise in mean response time over Dedicated.
    test: abs(cq - 2.5) <= 0.05
    paper: 2.5%
    ours: "{cq:3}% by DR; {cqExact:3}% near-exact"
    note: >-
      The thesis gives the long jobs a penalty of 2.5% under SBCS-CQ, and we find {cqExact:3}%. Without the renaming
      of servers we find {unnamed:3}%, so the figure may be for that form of the policy. Its point, that the penalty
      is small, stands.
  - says: At a short load of 1, the long jobs' penalty is 3.0% under SBCS-ID.
    source: section 5.4.3, figure 5.3 (a)
    reading: The penalty is the rise in mean response time over Dedicated.
    test: abs(id - 3.0) <= 0.05
    paper: 3.0%
    ours: "{id:3}%"
    note: >-
      The thesis gives the long jobs a penalty of 3.0% under SBCS-ID. We find {id:3}%, and its own theorem 9 gives
      2.5%.
  - says: The long jobs suffer less under SBCS-CQ than under SBCS-ID.
    source: section 5.4.3, figure 5.3
    reading: The grid of loads.
    test: where(long, policy == 'sbcs-cq') < where(long, policy == 'sbcs-id')
    paper: less
    ours: less at {count} points
