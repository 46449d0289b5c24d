title: "Figure 6.5: gain and pain, for exponential sizes"
description: >-
  Gain is the beneficiary's mean response time on dedicated servers over that with stealing. Pain is the inverse
  ratio for the donor. K is the mean of both switching times.
model:
  policy: cycle-stealing
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy:
    dedicated: dedicated
    K = 0: { type: cycle-stealing }
    K = 1:
      type: cycle-stealing
      switchTime: { type: exponential, mean: 1 }
      switchBackTime: { type: exponential, mean: 1 }
  ratio: [1, 10, 0.1]
  rhoD: [0.1, 0.3, 0.5, 0.7, 0.9]
  rhoB: [0.55, 0.65, 0.75, 0.85, 0.95]
set:
  classes[0].load: rhoB / 2
  classes[1].load: rhoD / 2
  classes[0].size.mean: "ratio < 1 ? 10 : 1"
  classes[1].size.mean: "ratio > 1 ? 10 : 1"
methods: [auto]
of: [classes, overall]
simulation: false
labels: { rhoB: load of the beneficiary, rhoD: load of the donor, ratio: donor / beneficiary size }
define:
  pain: value(class == 'donor' && policy != 'dedicated') / value(policy == 'dedicated' && class == 'donor')
  overall: value(class == 'overall' && policy == 'K = 0') / value(policy == 'dedicated' && class == 'overall')
figures:
  - title: Gain of the beneficiary
    plot: value(policy == 'dedicated' && class == 'beneficiary') / value(class == 'beneficiary' && policy != 'dedicated')
    label: gain
    x: rhoB
    y: rhoD
    panels: [ratio, policy]
  - title: Pain of the donor
    plot: value(class == 'donor' && policy != 'dedicated') / value(policy == 'dedicated' && class == 'donor')
    label: pain
    x: rhoB
    y: rhoD
    panels: [ratio, policy]
  - title: Overall mean response time over that of dedicated servers (good below 1)
    plot: value(class == 'overall' && policy != 'dedicated') / value(policy == 'dedicated' && class == 'overall')
    label: ratio
    x: rhoB
    y: rhoD
    panels: [ratio, policy]
claims:
  - says: With no switching time, the donor has no pain.
    source: section 6.4.3, figure 6.5
    reading: The grid of loads.
    test: abs(where(pain, policy == 'K = 0') - 1) < 0.001
    paper: "no pain: a ratio of 1"
    ours: a ratio of {where(pain, policy == 'K = 0'):4}
  - says: With no switching time, stealing is always better overall.
    source: section 6.4.3, figure 6.5
    reading: The grid of loads.
    test: overall < 1
    paper: always better
    ours: better by {100 * (1 - overall)}%
  - says: When the donor's jobs are ten times the switching time, switching hardly hurts it.
    source: section 6.4.3, figure 6.5, row 2
    reading: We apply the thesis's limit for low pain, 1.1, on our grid.
    test: where(pain, policy == 'K = 1' && ratio == 10) <= 1.1
    paper: almost no effect
    ours: a pain of {max(where(pain, policy == 'K = 1' && ratio == 10))} at most
    ifFalse: not reproduced
