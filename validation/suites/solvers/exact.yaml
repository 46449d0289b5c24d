title: Closed forms and exact chains against simulation
description: One model for each exact solver. Any difference here is noise or a fault.
vary:
  model:
    Erlang B:
      servers: 5
      capacity: 5
      classes:
        - { name: a, rate: 4, size: { type: exponential, mean: 1 } }
    Erlang C:
      servers: 5
      classes:
        - { name: a, rate: 4, size: { type: exponential, mean: 1 } }
    Erlang A:
      servers: 5
      classes:
        - { name: a, rate: 6, size: { type: exponential, mean: 1 }, patience: { type: exponential, mean: 2 } }
    Pollaczek-Khinchine:
      servers: 1
      classes:
        - { name: a, rate: 0.7, size: { type: lognormal, mean: 1, scv: 2 } }
    priority on one server:
      policy: { type: priority, preemptive: false }
      classes:
        - { name: a, rate: 0.3, size: { type: uniform, min: 0, max: 2 } }
        - { name: b, rate: 0.4, size: { type: moments, mean: 1, scv: 4 } }
    priority with equal sizes:
      servers: 3
      policy: { type: priority, preemptive: false }
      classes:
        - { name: a, rate: 1, size: { type: exponential, mean: 1 } }
        - { name: b, rate: 1.2, size: { type: exponential, mean: 1 } }
    random dispatch:
      servers: 3
      policy: random
      classes:
        - { name: a, rate: 2, size: { type: moments, mean: 1, scv: 3 } }
    processor sharing:
      servers: 3
      policy: { type: processor-sharing, priorities: false }
      classes:
        - { name: a, rate: 1, size: { type: moments, mean: 1, scv: 3 } }
        - { name: b, rate: 0.5, size: { type: deterministic, value: 2 } }
    M/PH/k with two classes:
      servers: 3
      classes:
        - { name: a, rate: 1, size: { type: moments, mean: 1, scv: 3 } }
        - { name: b, rate: 0.5, size: { type: erlang, mean: 2, phases: 2 } }
    thresholds:
      servers: { speeds: [4, 1] }
      policy: { type: threshold, thresholds: [1, 3] }
      classes:
        - { name: a, rate: 3, size: { type: moments, mean: 1, scv: 2 } }
    dedicated:
      policy: dedicated
      classes:
        - { name: a, rate: 0.7, size: { type: moments, mean: 1, scv: 3 } }
        - { name: b, rate: 0.3, size: { type: exponential, mean: 2 } }
methods: [exact]
maxError: 0
figures:
  - { title: Error of the exact solvers, plot: error(), label: error (%), x: model }
