title: "Figure 6.9: the best value of the beneficiary's threshold"
description: >-
  The other threshold is 1. A best value of 32 means 32 or more. K is the mean of both switching times. The values
  of K are our choice.
model:
  policy:
    type: cycle-stealing
    switchTime: { type: exponential, mean: 1 }
    switchBackTime: { type: exponential, mean: 1 }
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  K: [1, 10]
  rhoD: [0.1, 0.3, 0.5, 0.7]
  rhoB: [0.6, 0.7, 0.8, 0.9, 0.95]
  policy.beneficiaryThreshold: [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 28, 32]
set:
  classes[0].load: rhoB / 2
  classes[1].load: rhoD / 2
  policy.switchTime.mean: K
  policy.switchBackTime.mean: K
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rhoB: load of the beneficiary, rhoD: load of the donor }
define:
  best: argmin(value(), beneficiaryThreshold)
figures:
  - {
      title: The best threshold,
      plot: "argmin(value(), beneficiaryThreshold)",
      label: threshold,
      x: rhoB,
      y: rhoD,
      panels: K,
    }
claims:
  - says: The best beneficiary threshold falls as the beneficiary's load rises.
    source: section 6.4.3, figure 6.9 (a) and (b)
    reading: The switching times and the grids. It may stay level, but not turn.
    test: change(best, rhoB) <= 0 && mean(change(best, rhoB)) < 0
    paper: falls
    ours: falls at {count change(best, rhoB) < 0} steps, and rises at {count change(best, rhoB) > 0}
    ifFalse: not reproduced
  - says: The best beneficiary threshold rises with the switching time.
    source: section 6.4.3, figure 6.9 (a) and (b)
    reading: The switching times and the grids. It may stay level, but not turn.
    test: change(best, K) >= 0 && mean(change(best, K)) > 0
    paper: rises
    ours: rises at {count change(best, K) > 0} steps, and falls at {count change(best, K) < 0}
    ifFalse: not reproduced
