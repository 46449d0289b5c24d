title: "Figure 4.2: how many servers are best, with equal mean sizes"
description: >-
  The mean sizes are 1 and 1. The total speed is fixed, and up to six servers are tried. The thesis does not
  print the split of the load in its column (b): here the low class has twice the high class's load.
model:
  servers: 6
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 1 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
fixedCapacity: true
vary:
  policy: [priority, fcfs]
  ratio: [1, 2]
  classes[0].size.scv: [1, 4, 8, 16, 32]
  rho: [0.1, 0.3, 0.5, 0.7, 0.9]
  servers: { from: 1, to: 6 }
set:
  classes[0].load: rho / (1 + ratio)
  classes[1].load: rho * ratio / (1 + ratio)
methods:
  - { name: auto, method: auto, tolerance: 0.001 }
of: [classes, overall]
simulation: false
labels: { rho: load, scv: scv of the high class, ratio: low load / high load }
figures:
  - title: The best number of servers under priority
    plot: argmin(value(policy == 'priority'), servers)
    label: servers
    x: rho
    y: scv
    panels: [class, ratio]
  - title: The best number of servers under FCFS
    plot: argmin(value(policy == 'fcfs' && class == 'overall'), servers)
    label: servers
    x: rho
    y: scv
    panels: ratio
claims:
  - says: The low class prefers at least as many servers as the high class.
    test: >-
      argmin(value(policy == 'priority' && class == 'low'), servers) >=
      argmin(value(policy == 'priority' && class == 'high'), servers)
  - says: The best number overall is nearly that under FCFS, here read as within one.
    test: >-
      abs(argmin(value(policy == 'priority' && class == 'overall'), servers) -
      argmin(value(policy == 'fcfs' && class == 'overall'), servers)) <= 1
  - says: With less high-priority load, the high class prefers no more servers.
    test: >-
      argmin(value(policy == 'priority' && class == 'high' && ratio == 2), servers) <=
      argmin(value(policy == 'priority' && class == 'high' && ratio == 1), servers)
