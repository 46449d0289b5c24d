title: The three forms of DR on SBCS-ID with three servers
model:
  policy: sbcs-id
  classes:
    - { name: short, rate: 0.8, size: { type: exponential, mean: 1 } }
    - { name: medium, rate: 0.4, size: { type: exponential, mean: 2 } }
    - { name: long, rate: 0.2, size: { type: exponential, mean: 4 } }
vary:
  load: [0.5, 0.8]
methods: [dr, dr-pi, dr-ci]
figures:
  - { title: Error in the mean response time, plot: error(), label: error (%), x: method, panels: load }
