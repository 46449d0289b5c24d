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
  - says: More variable high jobs never call for fewer servers overall.
    test: change(argmin(value(class == 'overall'), servers), scv) >= 0
  - says: The best number overall is larger when the high class is the larger.
    test: >-
      argmin(value(class == 'overall' && mean == 0.1), servers) >
      argmin(value(class == 'overall' && mean == 10), servers)
