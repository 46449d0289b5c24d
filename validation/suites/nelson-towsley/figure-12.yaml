title: "Figure 12: two servers of speeds 10 and 0.1, with no thresholds"
description: A job takes the slow server whenever the fast one is busy. With equal thresholds, the method is exact.
model:
  servers: { speeds: [10, 0.1] }
  policy: { type: threshold, thresholds: [1, 1] }
  classes:
    - { name: jobs, rate: 1, size: { type: exponential, mean: 1 } }
vary:
  load: [0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
methods: [nelson-towsley, exact]
maxError: { nelson-towsley: infinity, exact: 1 }
simulation: { maxJobs: 4e8 }
define:
  exact: value(method == 'exact')
  exactPeak: max(where(exact, load < 0.3))
  approximate: value(method == 'nelson-towsley')
  approximatePeak: max(where(approximate, load < 0.3))
figures:
  - { title: Mean time in the system, plot: value(), label: mean response time, x: load, logY: true }
claims:
  - says: With one very slow server, the mean response time has a local maximum at low load.
    source: section 3, figure 12
    reading: The grid of loads.
    test: exactPeak > where(exact, load == 0.01) && exactPeak > where(exact, load == 0.4)
    paper: a local maximum
    ours: >-
      {exactPeak} at {at exactPeak}, against {where(exact, load == 0.01)} at 0.01 and {where(exact, load == 0.4)} at
      0.4
  - says: The approximation shows that maximum too.
    source: section 3, figure 12
    reading: The grid of loads.
    test: >-
      approximatePeak > where(approximate, load == 0.01) && approximatePeak > where(approximate, load == 0.4)
    paper: a local maximum
    ours: >-
      {approximatePeak} at {at approximatePeak}, against {where(approximate, load == 0.01)} at 0.01 and
      {where(approximate, load == 0.4)} at 0.4
