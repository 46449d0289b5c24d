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
    test: >-
      abs(value(class == 'donor' && policy == 'K = 0') / value(policy == 'dedicated' && class == 'donor') - 1) < 0.001
  - says: With no switching time, stealing is always better overall.
    test: >-
      value(class == 'overall' && policy == 'K = 0') / value(policy == 'dedicated' && class == 'overall') < 1
  - says: When the donor's jobs are ten times the switching time, its pain is low (1.1 at most).
    test: >-
      value(class == 'donor' && policy == 'K = 1' && ratio == 10) /
      value(class == 'donor' && policy == 'dedicated' && ratio == 10) <= 1.1
