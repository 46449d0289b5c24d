title: "Figure 5.2: the stability regions of Dedicated, SBCS-ID and SBCS-CQ"
model:
  policy: dedicated
  classes:
    - { name: short, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: long, rate: 0.5, size: { type: moments, mean: 1, scv: 1 } }
vary:
  policy: [dedicated, sbcs-id, sbcs-cq]
  classes[1].rate: [0.001, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.999]
stabilityLimit: { of: "classes[0].rate", from: 0.5, to: 3 }
labels: { rate: load of the long jobs }
figures:
  - {
      title: The largest stable load of the short jobs,
      plot: value(),
      label: load of the short jobs,
      x: rate,
    }
claims:
  - says: With almost no long jobs, SBCS-ID is stable up to the golden ratio.
    test: abs(value(policy == 'sbcs-id' && rate == 0.001) - 1.618) < 0.005
  - says: SBCS-CQ has the widest region, and Dedicated the narrowest.
    test: >-
      value(policy == 'sbcs-cq') > value(policy == 'sbcs-id') &&
      value(policy == 'sbcs-id') > value(policy == 'dedicated')
