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
    test: >-
      value(class == 'donor' && policy == 'K = 1' && NB == 10 && ND == 1) <
      value(class == 'donor' && policy == 'K = 1' && NB == 1 && ND == 1)
  - says: A higher donor threshold hurts the donor.
    test: >-
      value(class == 'donor' && policy == 'K = 1' && NB == 1 && ND == 10) >
      value(class == 'donor' && policy == 'K = 1' && NB == 1 && ND == 1)
  - says: It helps a beneficiary whose load is above 1.
    test: >-
      where(value(class == 'beneficiary' && policy == 'K = 1' && NB == 1 && ND == 10), rhoB > 1) <
      value(class == 'beneficiary' && policy == 'K = 1' && NB == 1 && ND == 1)
