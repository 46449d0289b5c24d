title: "Figure 7.6: the best T2"
description: μ1 = μ12 = 1 and μ2 = 1/16. The beneficiary has a load of 1.15.
model:
  policy: { type: beneficiary-donor, rule: t2, t2: 1 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.025, size: { type: exponential, mean: 16 } }
vary:
  rho2: [0.4, 0.6, 0.8]
  policy.t2: { from: 1, to: 8 }
set:
  classes[1].rate: rho2 / 16
methods: [auto, dr]
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor, t2: T2 }
define:
  best: argmin(value(method == 'dr'), t2)
  exact: argmin(value(method == 'auto'), t2)
  loss: >-
    100 * (value(method == 'auto' && rho2 == 0.8 && t2 == 2) / min(value(method == 'auto' && rho2 == 0.8)) - 1)
figures:
  - {
      title: Mean response time,
      plot: "value(method != 'dr')",
      label: mean response time,
      x: t2,
      logY: true,
      panels: rho2,
    }
claims:
  - says: At donor loads of 0.4 and 0.6, the best T2 is 2.
    source: section 7.2.4, figure 7.6 (b)
    reading: We try every T2 up to 8.
    test: where(best, rho2 < 0.8) == 2
    paper: T2 = 2
    ours: T2 = {where(best, rho2 < 0.8)}
  - says: At 0.8 too, the best T2 is 2.
    source: section 7.2.4, figure 7.6 (b)
    reading: We try every T2 up to 8, where the figure shows three.
    test: where(best, rho2 == 0.8) == 2
    paper: T2 = 2 at any load
    ours: T2 = {where(best, rho2 == 0.8)} by DR; {where(exact, rho2 == 0.8)} near-exact
    note: >-
      The thesis calls T2 = 2 the best at any load. At a donor load of 0.8 the best is {where(exact, rho2 == 0.8)},
      but choosing 2 costs only {loss}%.
