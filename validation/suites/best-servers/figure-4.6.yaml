title: "Figure 4.6: the best number of servers, by DR and by Buzen-Bondi"
description: >-
  The mean sizes are 1 and 10, as in the figure's caption; the text beside it has them the other way round. The
  loads are equal.
model:
  servers: 6
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 1 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 10 } }
fixedCapacity: true
vary:
  classes[0].size.scv: [1, 4, 8, 16, 32]
  rho: [0.1, 0.3, 0.5, 0.7, 0.9]
  servers: { from: 1, to: 6 }
set:
  classes[*].load: rho / 2
methods: [dr, buzen-bondi]
of: [overall]
simulation: false
labels: { rho: load, scv: scv of the high class }
define:
  dr: change(argmin(value(method == 'dr'), servers), rho)
  bb: change(argmin(value(method == 'buzen-bondi'), servers), rho)
figures:
  - {
      title: The best number of servers,
      plot: "argmin(value(), servers)",
      label: servers,
      x: rho,
      y: scv,
      panels: method,
    }
claims:
  - says: By DR, the best number of servers rises with the load.
    source: section 4.5.1, figure 4.6 (a)
    reading: The grid of loads and scv.
    test: mean(dr) > 0
    paper: rises
    ours: rises at {count dr > 0} steps in load, and falls at {count dr < 0}
    ifFalse: not reproduced
  - says: Buzen-Bondi misses that rise.
    source: section 4.5.1, figure 4.6 (b)
    reading: The remark is about the trend, so we ask for less than half of DR's rise over our grid.
    test: mean(bb) < mean(dr) / 2
    paper: does not rise
    ours: rises at {count bb > 0} steps in load
    ifFalse: not reproduced
