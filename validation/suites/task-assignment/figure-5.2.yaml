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
define:
  id: value(policy == 'sbcs-id')
  cq: value(policy == 'sbcs-cq')
  dedicated: value(policy == 'dedicated')
figures:
  - {
      title: The largest stable load of the short jobs,
      plot: value(),
      label: load of the short jobs,
      x: rate,
    }
claims:
  - says: With almost no long jobs, SBCS-ID is stable up to a short load of the golden ratio.
    source: section 5.4.2, figure 5.2
    reading: A long load of 0.001, and a margin of 0.005.
    test: abs(where(id, rate == 0.001) - 1.618) < 0.005
    paper: the golden ratio, 1.618
    ours: "{where(id, rate == 0.001):4}"
  - says: SBCS-CQ has the widest stable region, and Dedicated the narrowest.
    source: section 5.4.2, theorem 10
    test: cq > id && id > dedicated
    paper: in that order
    ours: >-
      in that order at {count} long loads; at 0.5 the limits are {where(cq, rate == 0.5)}, {where(id, rate == 0.5)}
      and {where(dedicated, rate == 0.5)}
