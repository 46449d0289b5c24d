title: "Figure 11: five servers, with thresholds 1, 1, 3, 5 and 9"
description: These thresholds are the best ones for a system with no further arrivals.
model:
  servers: { speeds: [5.18, 4.14, 2.07, 1.55, 1.03] }
  policy: { type: threshold, thresholds: [1, 1, 3, 5, 9] }
  classes:
    - { name: jobs, rate: 1, size: { type: exponential, mean: 1 } }
vary:
  load: [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
methods: [nelson-towsley, exact]
maxError: { nelson-towsley: infinity, exact: 1 }
simulation: { maxJobs: 4e8 }
figures:
  - { title: Mean time in the system, plot: value(), label: mean response time, x: load, logY: true }
  - title: Error of the approximation against the exact chain
    plot: 100 * (value(method == 'nelson-towsley') / value(method == 'exact') - 1)
    label: error (%)
    x: load
claims:
  - says: The approximation is close at low and at high load, here read as within 5% at 0.05 and 0.95.
    test: max(abs(value(method == 'nelson-towsley' && (load == 0.05 || load == 0.95)) / value(method == 'exact' && (load == 0.05 || load == 0.95)) - 1)) <= 0.05
  - says: It overestimates at moderate load, here from 0.4 to 0.7.
    test: min(value(method == 'nelson-towsley' && load >= 0.4 && load <= 0.7) / value(method == 'exact' && load >= 0.4 && load <= 0.7)) > 1
