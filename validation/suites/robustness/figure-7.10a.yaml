title: "Figure 7.10 (a): the robustness of ADT"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The donor has a load of 0.6. A curve ends where its policy turns unstable.
  This is the middle row of the figure. The thesis does not print its T2, so three are tried.
  The text does not name the two T1 policies of column (a), so we take those of column (b).
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 3 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  policy:
    ADT(3, 19, 3): { type: beneficiary-donor, rule: adt, t1: [3, 19], t2: 3 }
    ADT(3, 19, 5): { type: beneficiary-donor, rule: adt, t1: [3, 19], t2: 5 }
    ADT(3, 19, 8): { type: beneficiary-donor, rule: adt, t1: [3, 19], t2: 8 }
    T1(3): { type: beneficiary-donor, rule: t1, t1: 3 }
    T1(19): { type: beneficiary-donor, rule: t1, t1: 19 }
  rho1: [1, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.35]
set:
  classes[0].rate: rho1
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho1: load of the beneficiary }
define:
  ratio: >-
    value(policy != 'T1(3)' && policy != 'T1(19)') / min(value(policy == 'T1(3)' || policy == 'T1(19)'), policy)
  worst: min(max(ratio, rho1), policy)
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: rho1, logY: true, max: 500 }
claims:
  - says: With a good T2, ADT is as good as the better of two T1 policies at every beneficiary load.
    source: section 7.3.2, figure 7.10 (a)
    reading: As good is within 5%. We try a T2 of 3, 5 and 8.
    test: worst <= 1.05
    paper: at least as good
    ours: at worst {worst} times its mean response time
    ifFalse: not reproduced
