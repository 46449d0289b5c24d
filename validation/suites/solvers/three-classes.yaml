title: Every method for preemptive priority, on one model
model:
  servers: 2
  policy: priority
  classes:
    - { name: gold, rate: 0.5, size: { type: exponential, mean: 1 } }
    - { name: silver, rate: 0.25, size: { type: exponential, mean: 2 } }
    - { name: bronze, rate: 0.8, size: { type: exponential, mean: 0.5 } }
vary:
  load: [0.5, 0.8]
methods: [dr-deep, dr, dr-pi, dr-ci, dr-a, mitrani-king, buzen-bondi]
maxError: { dr-deep: 0.2, mitrani-king: infinity, buzen-bondi: infinity }
figures:
  - { title: Error in the mean response time, plot: error(), label: error (%), x: method, panels: load }
