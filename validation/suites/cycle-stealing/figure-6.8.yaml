title: "Figure 6.8: the effect of the two thresholds"
description: NB and ND are the beneficiary's and the donor's thresholds. The donor has a load of 0.5.
model:
  policy: cycle-stealing
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy:
    K = 0: { type: cycle-stealing }
    K = 1:
      type: cycle-stealing
      switchTime: { type: exponential, mean: 1 }
      switchBackTime: { type: exponential, mean: 1 }
  NB: [1, 10]
  ND: [1, 10]
  rhoB: [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1.05, 1.15, 1.3, 1.45]
skip: NB == 10 && ND == 10
set:
  policy.beneficiaryThreshold: NB
  policy.donorThreshold: ND
  classes[0].rate: rhoB
simulation: false
labels: { rhoB: load of the beneficiary }
define:
  base: value(policy == 'K = 1' && NB == 1 && ND == 1)
  byNB: 100 * (value(policy == 'K = 1' && NB == 10 && ND == 1) / base - 1)
  byND: 100 * (value(policy == 'K = 1' && NB == 1 && ND == 10) / base - 1)
figures:
  - title: Mean response time of the beneficiary
    plot: value(class == 'beneficiary')
    label: mean response time
    x: rhoB
    logY: true
    max: 100
    panels: policy
  - title: Mean response time of the donor
    plot: value(class == 'donor')
    label: mean response time
    x: rhoB
    panels: policy
claims:
  - says: With switching times, a higher beneficiary threshold eases the donor's pain.
    source: section 6.4.3, figure 6.8
    reading: The grid of loads.
    test: where(byNB, class == 'donor') < 0
    paper: less pain
    ours: the donor is faster by {0 - where(byNB, class == 'donor')}%
  - says: A higher donor threshold hurts the donor.
    source: section 6.4.3, figure 6.8
    reading: The grid of loads.
    test: where(byND, class == 'donor') > 0
    paper: much slower
    ours: slower by {where(byND, class == 'donor')}%
  - says: A higher donor threshold helps a heavily loaded beneficiary.
    source: section 6.4.3, figure 6.8
    reading: Heavy is a load above 1.
    test: where(byND, class == 'beneficiary' && rhoB > 1) < 0
    paper: much faster
    ours: faster by {0 - where(byND, class == 'beneficiary' && rhoB > 1)}%
    ifFalse: not reproduced
