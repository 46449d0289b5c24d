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
define:
  gap: abs(value(K == 1 && donorThreshold == 100) - (2 - rhoD))
figures:
  - {
      title: The largest stable load of the beneficiary,
      plot: value(),
      label: load of the beneficiary,
      x: rhoD,
      panels: K,
    }
claims:
  - says: A higher donor threshold widens the stable region.
    source: section 6.4.2, figure 6.3
    test: change(value(), donorThreshold) > 0
    paper: wider
    ours: wider at {count} steps
  - says: At a threshold of 100, the beneficiary's largest load nears 2 less the donor's load.
    source: section 6.4.2, figure 6.3 (i)
    reading: Near is within 0.02.
    test: gap < 0.02
    paper: 2 less the donor's load
    ours: within {max(gap):2} of that
    ifFalse: not reproduced
