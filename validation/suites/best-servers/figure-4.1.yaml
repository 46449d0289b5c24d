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
define:
  best: argmin(value(), servers)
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
  - says: Under FCFS, three servers are best at load 0.4 and an scv of 20.
    source: section 4.3, figure 4.1 (a)
    test: where(best, load == 0.4 && scv == 20) == 3
    paper: 3 servers
    ours: "{where(best, load == 0.4 && scv == 20)} servers"
  - says: One server is best for exponential sizes.
    source: section 4.3, figure 4.1 (a)
    test: where(best, scv == 1) == 1
    paper: 1 server
    ours: 1 server at {count} loads
  - says: A higher load or scv calls for more servers.
    source: section 4.3, figure 4.1 (a)
    reading: The best number must never fall along our grid.
    test: min(change(best, load)) >= 0 && min(change(best, scv)) >= 0 && max(best) > 1
    paper: more servers
    ours: >-
      the best number rises from {min(best)} to {max(best)}, and falls at {count change(best, load) < 0} steps in
      load and {count change(best, scv) < 0} in scv
    ifFalse: not reproduced
