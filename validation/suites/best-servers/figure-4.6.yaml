title: "Figure 4.6: the best number of servers, by DR and by Buzen-Bondi"
description: The mean sizes are 1 and 10, and the loads are equal.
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
  - says: By DR, the best number rises with the load.
    test: mean(change(argmin(value(method == 'dr'), servers), rho)) > 0
  - says: By Buzen-Bondi, it does not.
    test: mean(change(argmin(value(method == 'buzen-bondi'), servers), rho)) <= 0
