title: "Figure 7.10 (b): the robustness of ADT"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The beneficiary has a load of 1.15. A curve ends where its policy turns unstable.
  This is the middle row of the figure. The thesis does not print its T2, so three are tried.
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
  rho2: [0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.83]
set:
  classes[1].rate: rho2 / 16
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor }
define:
  ratio: >-
    value(policy != 'T1(3)' && policy != 'T1(19)') / min(value(policy == 'T1(3)' || policy == 'T1(19)'), policy)
  worst: min(max(ratio, rho2), policy)
figures:
  - { title: Mean response time, plot: value(), label: mean response time, x: rho2, logY: true, max: 500 }
claims:
  - says: With a good T2, ADT is as good as the better of two T1 policies at every donor load.
    source: section 7.3.2, figure 7.10 (b)
    reading: As good is within 5%. We try a T2 of 3, 5 and 8.
    test: worst <= 1.05
    paper: at least as good
    ours: at worst {worst} times its mean response time
    ifFalse: not reproduced
