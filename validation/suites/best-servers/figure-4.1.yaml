title: "Figure 4.1: how many servers are best under FCFS"
description: >-
  The total speed is fixed, and up to six servers are tried. The load in (b) is our choice.
model:
  classes:
    - { name: jobs, rate: 0.4, size: { type: moments, mean: 1, scv: 1 } }
fixedCapacity: true
vary:
  classes[0].size.scv: [1, 2, 4, 8, 16, 20, 32, 64]
  load: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  servers: { from: 1, to: 6 }
methods: [exact]
simulation: false
figures:
  - {
      title: (a) The best number of servers,
      plot: "argmin(value(), servers)",
      label: servers,
      x: load,
      y: scv,
    }
  - title: (b) Mean response time at load 0.6
    plot: value(load == 0.6 && (scv == 1 || scv == 4 || scv == 16 || scv == 64))
    label: mean response time
    x: servers
    logY: true
claims:
  - says: Three servers are best at load 0.4 and an scv of 20.
    test: argmin(value(load == 0.4 && scv == 20), servers) == 3
  - says: One server is best for exponential sizes.
    test: argmin(value(scv == 1), servers) == 1
  - says: The best number never falls as the load or the scv rises.
    test: change(argmin(value(), servers), load) >= 0 && change(argmin(value(), servers), scv) >= 0
