title: "Figure 8: DR and Buzen-Bondi against simulation, at load 0.6"
description: >-
  The paper leaves the sizes and the split of the load open. Here the loads are equal, the high class has a mean
  size of 1, the low class has 10 or 0.1, and the servers' total speed is 2.
model:
  servers: 2
  policy: priority
  classes:
    - { name: high, rate: 0.1, size: { type: moments, mean: 1, scv: 9 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
fixedCapacity: true
vary:
  lowMean: [10, 0.1]
  servers: [2, 8]
  classes[0].size.scv: [1, 4, 16, 32, 64]
set:
  classes[1].size.mean: lowMean
  classes[*].load: 0.3
methods: [dr, buzen-bondi]
maxError: { buzen-bondi: infinity }
simulation: { maxJobs: 4e8 }
labels: { scv: scv of the high class, lowMean: low mean size }
figures:
  - title: Mean response time of the low class
    plot: value(class == 'low')
    label: mean response time
    x: scv
    panels: [lowMean, servers]
claims:
  - says: For the low class, Buzen-Bondi's largest error exceeds DR's.
    test: max(abs(error(class == 'low' && method == 'buzen-bondi'))) > max(abs(error(class == 'low' && method == 'dr')))
  - says: When the high class is smaller, the low class prefers 2 servers.
    test: argmin(value(class == 'low' && method == 'dr' && lowMean == 10), servers) == 2
  - says: When the high class is larger, the low class prefers 8 servers.
    test: argmin(value(class == 'low' && method == 'dr' && lowMean == 0.1), servers) == 8
