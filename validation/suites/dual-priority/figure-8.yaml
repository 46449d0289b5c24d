title: "Figure 8: DR and Buzen-Bondi against simulation, at load 0.6"
description: >-
  The paper's text leaves the sizes and the split of the load open. Here the loads are equal, the high class has a
  mean size of 1, the low class has 10 or 0.1, and the servers' total speed is 2. Errors are measured against
  dr-deep, which is near-exact. The simulation is a check on both.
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
methods: [dr, buzen-bondi, dr-deep]
reference: dr-deep
maxError: { buzen-bondi: infinity }
simulation: { maxJobs: 4e7 }
labels: { scv: scv of the high class, lowMean: low mean size }
define:
  low: value(class == 'low' && method == 'dr')
  drError: max(abs(error(class == 'low' && method == 'dr')))
  bbError: max(abs(error(class == 'low' && method == 'buzen-bondi')))
figures:
  - title: Mean response time of the low class
    plot: value(class == 'low' && method != 'dr-deep')
    label: mean response time
    x: scv
    panels: [lowMean, servers]
claims:
  - says: For the low class, DR is much more accurate than Buzen-Bondi.
    source: section 5, figure 8
    reading: The sizes and the split of the load. "Much" is a largest error less than half as large.
    test: bbError > 2 * drError
    paper: clearly better
    ours: largest error {drError}% for DR, {bbError}% for Buzen-Bondi
    ifFalse: not reproduced
  - says: When the high class has the smaller jobs, the low class prefers 2 servers to 8.
    source: section 5, figure 8 (a)
    reading: Mean sizes of 1 and 10.
    test: argmin(where(low, lowMean == 10), servers) == 2
    paper: 2 servers
    ours: 2 servers at {count} values of the scv
    ifFalse: not reproduced
  - says: When the high class has the larger jobs, the low class prefers 8 servers to 2.
    source: section 5, figure 8 (b)
    reading: Mean sizes of 1 and 0.1.
    test: argmin(where(low, lowMean == 0.1), servers) == 8
    paper: 8 servers
    ours: 8 servers at {count} values of the scv
    ifFalse: not reproduced
