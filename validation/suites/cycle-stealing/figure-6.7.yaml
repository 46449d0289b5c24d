title: "Figure 6.7: the effect of the donor's variability on the beneficiary"
description: The donor has a load of 0.5, and there is no switching time.
model:
  policy: cycle-stealing
  classes:
    - { name: beneficiary, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: donor, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  classes[1].size.scv: [1, 8, 50]
  classes[0].rate: [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.45]
simulation: false
labels: { rate: load of the beneficiary, scv: donor scv }
define:
  rise: 100 * (value(class == 'beneficiary' && scv == 8) / value(class == 'beneficiary' && scv == 1) - 1)
figures:
  - {
      title: (a) The beneficiary,
      plot: value(class == 'beneficiary'),
      label: mean response time,
      x: rate,
      logY: true,
    }
  - title: (b) Impact of the variability
    plot: value(class == 'beneficiary' && scv > 1) / value(class == 'beneficiary' && scv == 1)
    label: ratio to exponential donor sizes
    x: rate
    logY: true
claims:
  - says: Below a beneficiary load of 0.75, a donor scv of 8 has a negligible effect.
    source: section 6.4.3, figure 6.7
    reading: Negligible is under 10%, at loads up to 0.7.
    test: where(rise, rate < 0.75) < 10
    paper: negligible
    ours: slower by {where(rise, rate < 0.75)}%
    ifFalse: not reproduced
  - says: Above a load of 1, the effect can be large.
    source: section 6.4.3, figure 6.7
    reading: Large is over 50%, at loads from 1.2.
    test: where(rise, rate >= 1.2) > 50
    paper: significant
    ours: slower by {where(rise, rate >= 1.2)}%
    ifFalse: not reproduced
