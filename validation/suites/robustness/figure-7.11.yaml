title: "Figure 7.11: the best ADT policy against the best T1 policy"
description: >-
  μ1 = μ12 = 1, and the beneficiary has a load of 1.15. Both searches are local. T1 is ADT with equal thresholds.
  The values of μ2 are our choice.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 3 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      rate: 0.0375
      size: { type: exponential, mean: 16 }
vary:
  policy:
    T1: { type: beneficiary-donor, rule: adt, t1: [1, 1], t2: 1 }
    ADT: { type: beneficiary-donor, rule: adt, t1: [1, 1], t2: 1 }
  mu2: [0.0625, 0.25]
  rho2: [0.4, 0.5, 0.6, 0.7, 0.8]
set:
  policy.t1[1]: high
  policy.t1[0]: "policy == 'T1' ? high : low"
  policy.t2: "policy == 'T1' ? 1 : t2"
  classes[1].size.mean: 1 / mu2
  classes[1].rate: rho2 * mu2
optimize:
  high: { from: 1, to: 40, start: 16 }
  low: { from: 1, to: 40, start: 3 }
  t2: { from: 1, to: 24, start: 4 }
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rho2: load of the donor, mu2: μ2 }
define:
  gain: >-
    100 * (1 - value(metric == 'weightedResponse' && policy == 'ADT') / value(metric == 'weightedResponse' && policy
    == 'T1'))
figures:
  - title: Change in the mean response time from T1 to ADT
    plot: >-
      100 * (value(metric == 'weightedResponse' && policy == 'ADT') /
      value(metric == 'weightedResponse' && policy == 'T1') - 1)
    label: change (%)
    x: rho2
claims:
  - says: At a known load, the best ADT policy gains little over the best T1 policy.
    source: section 7.3.2, figure 7.11
    reading: The values of μ2 and the loads. Typical is the median.
    test: median(gain) <= 3
    paper: typically within 3%
    ours: a median gain of {median(gain)}%, and at most {max(gain)}%
    ifFalse: not reproduced
