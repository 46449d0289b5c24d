title: "Figure 6.3: the stability region of cycle stealing"
description: The thesis's cases (i), (ii) and (iii) have K / E[donor size] of 1, 10 and 0.1. Only that ratio matters.
model:
  policy:
    type: cycle-stealing
    switchTime: { type: exponential, mean: 1 }
    switchBackTime: { type: exponential, mean: 1 }
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  K: [1, 10, 0.1]
  policy.donorThreshold: [1, 10, 100]
  rhoD: [0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99]
set:
  policy.switchTime.mean: K
  policy.switchBackTime.mean: K
  classes[1].rate: rhoD
stabilityLimit: { of: "classes[0].rate", from: 0.5, to: 3 }
labels: { rhoD: load of the donor, donorThreshold: donor threshold }
figures:
  - {
      title: The largest stable load of the beneficiary,
      plot: value(),
      label: load of the beneficiary,
      x: rhoD,
      panels: K,
    }
claims:
  - says: A higher donor threshold widens the region.
    test: change(value(), donorThreshold) > 0
  - says: With K = 1 and a threshold of 100, the limit is near 2 less the donor's load.
    test: abs(value(K == 1 && donorThreshold == 100) - (2 - rhoD)) < 0.02
