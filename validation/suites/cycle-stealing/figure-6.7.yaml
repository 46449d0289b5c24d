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
  - says: Below a load of 0.75, an scv of 8 has a negligible effect, here read as under 10%.
    test: >-
      value(class == 'beneficiary' && scv == 8 && rate < 0.75) /
      value(class == 'beneficiary' && scv == 1) < 1.1
  - says: From a load of 1.2 the effect is large, here read as over 50%.
    test: >-
      value(class == 'beneficiary' && scv == 8 && rate >= 1.2) /
      value(class == 'beneficiary' && scv == 1) > 1.5
