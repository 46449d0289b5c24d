title: "Figure 7.12: ADT against T1 when the donor's load fluctuates"
description: >-
  μ1 = μ12 = 1 and μ2 = 1/16. The donor's load alternates between 0.8 and a low value. NH and NL are the mean
  numbers of its arrivals in a high and in a low period. Both searches are local. The values of NH and NL are our
  choice.
model:
  policy: { type: beneficiary-donor, rule: t1, t1: 3 }
  classes:
    - { name: beneficiary, rate: 1.15, size: { type: exponential, mean: 1 } }
    - name: donor
      arrivals: { type: mmpp, rates: [0.05, 0.025], generator: [[-1, 1], [1, -1]] }
      size: { type: exponential, mean: 16 }
vary:
  policy:
    T1: { type: beneficiary-donor, rule: adt, t1: [1, 1], t2: 1 }
    ADT: { type: beneficiary-donor, rule: adt, t1: [1, 1], t2: 1 }
  rhoL: [0.2, 0.4, 0.6]
  NL: [100, 10000]
  NH: [10, 100, 1000]
set:
  policy.t1[1]: high
  policy.t1[0]: "policy == 'T1' ? high : low"
  policy.t2: "policy == 'T1' ? 1 : t2"
  classes[1].arrivals.rates[1]: rhoL / 16
  classes[1].arrivals.generator[0][0]: -0.05 / NH
  classes[1].arrivals.generator[0][1]: 0.05 / NH
  classes[1].arrivals.generator[1][0]: rhoL / 16 / NL
  classes[1].arrivals.generator[1][1]: -rhoL / 16 / NL
optimize:
  high: { from: 1, to: 40, start: 16 }
  low: { from: 1, to: 40, start: 3 }
  t2: { from: 1, to: 24, start: 4 }
methods: [dr]
metrics: [weightedResponse]
simulation: false
labels: { rhoL: low load }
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
    x: NH
    logX: true
    panels: rhoL
claims:
  - says: When the load fluctuates slowly, ADT can be 20% to 30% better than T1.
    source: section 7.4, figure 7.12
    reading: The lengths of the periods.
    test: max(gain) >= 20
    paper: 20% to 30%
    ours: up to {max(gain)}%
    ifFalse: not reproduced
