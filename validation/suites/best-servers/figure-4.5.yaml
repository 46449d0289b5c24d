title: "Figure 4.5: mean response time by the number of servers"
description: >-
  Each class has a load of 0.3, and the total speed is fixed. The mean sizes and the values of the scv are our
  choice.
model:
  servers: 10
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 1 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
fixedCapacity: true
vary:
  classes[1].size.mean: [10, 0.1]
  classes[0].size.scv: [1, 4, 16, 64]
  servers: { from: 1, to: 10 }
set:
  classes[*].load: 0.3
methods: [dr]
of: [classes, overall]
simulation: false
labels: { mean: low mean size, scv: high scv }
define:
  best: argmin(value(class == 'overall'), servers)
figures:
  - {
      title: Mean response time,
      plot: value(),
      label: mean response time,
      x: servers,
      logY: true,
      panels: [class, mean],
    }
claims:
  - says: More variable high-priority jobs call for more servers.
    source: section 4.4, figure 4.5
    reading: >-
      The sizes. The best number overall must never fall, and must rise on average. Up to ten servers are tried.
    test: change(best, scv) >= 0 && mean(change(best, scv)) > 0
    paper: more servers
    ours: "{where(best, scv == 1)} servers at an scv of 1, {where(best, scv == 64)} at 64"
    ifFalse: not reproduced
  - says: The best number is larger when the high class has the larger jobs.
    source: section 4.4, figure 4.5
    reading: The sizes. Up to ten servers are tried.
    test: where(best, mean == 0.1) > where(best, mean == 10)
    paper: much larger
    ours: "{where(best, mean == 0.1)} servers, against {where(best, mean == 10)}"
    ifFalse: not reproduced
