title: "Figure 6.4: cycle stealing against dedicated servers"
description: Sizes are exponential with a mean of 1. K is the mean of both switching times.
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
  rhoD: [0.5, 0.8]
  rhoB: [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1.05, 1.15, 1.3, 1.45]
set:
  classes[0].load: rhoB / 2
  classes[1].load: rhoD / 2
of: [classes, overall]
simulation: false
labels: { rhoB: load of the beneficiary, rhoD: load of the donor }
define:
  loss: >-
    100 * (value(policy == 'K = 1' && class == 'overall' && rhoB <= 0.5) / value(policy == 'dedicated' && class ==
    'overall') - 1)
  share: 100 * value(policy == 'K = 1' && class == 'donor') / (1 / (1 - rhoD) + 1)
figures:
  - title: Mean response time of the beneficiary
    plot: value(class == 'beneficiary')
    label: mean response time
    x: rhoB
    logY: true
    max: 100
    panels: rhoD
  - title: Mean response time of the donor
    plot: value(class == 'donor')
    label: mean response time
    x: rhoB
    panels: rhoD
claims:
  - says: With switching times, stealing does not pay up to a beneficiary load of 0.5.
    source: section 6.4.3, figure 6.4
    reading: To pay is to lower the overall mean response time.
    test: loss > 0
    paper: does not pay
    ours: worse than dedicated servers by {loss}%
  - says: The donor's mean response time is at most that of an M/M/1 queue with a setup time.
    source: section 6.4.3, figure 6.4
    test: share <= 100
    paper: a bound
    ours: "{share:3}% of the bound"
