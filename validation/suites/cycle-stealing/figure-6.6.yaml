title: "Figure 6.6: gain and pain, when the donor's sizes have an scv of 8"
description: >-
  Gain is the beneficiary's mean response time on dedicated servers over that with stealing. Pain is the inverse
  ratio for the donor. K is the mean of both switching times. An scv of 1 stands beside it.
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
  classes[1].size.scv: [8, 1]
  rhoD: [0.1, 0.3, 0.5, 0.7, 0.9]
  rhoB: [0.55, 0.65, 0.75, 0.85, 0.95]
set:
  classes[0].load: rhoB / 2
  classes[1].load: rhoD / 2
methods: [auto]
of: [classes, overall]
simulation: false
labels: { rhoB: load of the beneficiary, rhoD: load of the donor, scv: donor scv }
define:
  pain: value(class == 'donor' && policy == 'K = 1') / value(policy == 'dedicated' && class == 'donor')
  gain: >-
    value(policy == 'dedicated' && class == 'beneficiary') / value(class == 'beneficiary' && policy != 'dedicated')
  region: (gain > 1.1) + (gain > 1.5)
  same: where(region, scv == 8) == where(region, scv == 1)
  rise: >-
    max(100 * (value(class == 'beneficiary' && scv == 8) / value(class == 'beneficiary' && scv == 1) - 1))
figures:
  - title: Gain of the beneficiary
    plot: value(policy == 'dedicated' && class == 'beneficiary') / value(class == 'beneficiary' && policy != 'dedicated')
    label: gain
    x: rhoB
    y: rhoD
    panels: [scv, policy]
  - title: Pain of the donor
    plot: value(class == 'donor' && policy != 'dedicated') / value(policy == 'dedicated' && class == 'donor')
    label: pain
    x: rhoB
    y: rhoD
    panels: [scv, policy]
  - title: Overall mean response time over that of dedicated servers (good below 1)
    plot: value(class == 'overall' && policy != 'dedicated') / value(policy == 'dedicated' && class == 'overall')
    label: ratio
    x: rhoB
    y: rhoD
    panels: [scv, policy]
claims:
  - says: A more variable donor has less pain.
    source: section 6.4.3, figure 6.6
    reading: The grid of loads.
    test: where(pain, scv == 8) < where(pain, scv == 1)
    paper: less pain
    ours: "{where(pain, scv == 8)} at an scv of 8, against {where(pain, scv == 1)}"
  - says: The beneficiary's regions of low, middle and high gain hardly move.
    source: section 6.4.3, figures 6.5 and 6.6
    reading: Nine in ten cells of our grid must keep their region.
    test: mean(same) >= 0.9
    paper: no visible difference
    ours: the same region in {count same} cells
    ifFalse: not reproduced
  - says: Within a region, the donor's variability can still slow the beneficiary.
    source: beside figure 6.6
    finding: true
    reading: We count more than 10% as slower.
    test: rise > 10
    ours: slower by up to {rise}%
    note: >-
      The regions of figure 6.6 hide some of the effect of the donor's variability: an scv of 8 slows the
      beneficiary by up to {rise}%, at {at rise}.
