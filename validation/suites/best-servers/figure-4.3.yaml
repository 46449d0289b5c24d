title: "Figure 4.3: how many servers are best, with a smaller high class"
description: >-
  The mean sizes are 1 and 10. The total speed is fixed, and up to six servers are tried. The thesis does not
  print the split of the load in its column (b): here the low class has twice the high class's load.
model:
  servers: 6
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 1 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 10 } }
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
define:
  high: argmin(value(policy == 'priority' && class == 'high'), servers)
  low: argmin(value(policy == 'priority' && class == 'low'), servers)
  overall: argmin(value(policy == 'priority' && class == 'overall'), servers)
  fcfs: argmin(value(policy == 'fcfs' && class == 'overall'), servers)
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
  - says: When the high class has the smaller jobs, the low class almost always prefers one server.
    source: section 4.4, figure 4.3
    reading: Almost always is at nine in ten points of our grid.
    test: mean(low == 1) >= 0.9
    paper: almost always 1
    ours: 1 server at {count low == 1} points
    ifFalse: not reproduced
  - says: With smaller high-priority jobs, FCFS prefers more servers than priority does.
    source: section 4.4, figure 4.3
    reading: More on average over our grid.
    test: mean(fcfs) > mean(overall)
    paper: many more
    ours: on average {mean(fcfs):2} servers under FCFS, {mean(overall):2} under priority
    ifFalse: not reproduced
  - says: With smaller high-priority jobs, the high class prefers fewer servers when it has less of the load.
    source: section 4.4, figure 4.3 (b)
    reading: A third of the load. Never more servers on our grid, and fewer on average.
    test: >-
      where(high, ratio == 1) >= where(high, ratio == 2) && mean(where(high, ratio == 1)) > mean(where(high, ratio
      == 2))
    paper: fewer servers
    ours: >-
      on average {mean(where(high, ratio == 1)):2} servers with half of the load, {mean(where(high, ratio == 2)):2}
      with a third
    ifFalse: not reproduced
