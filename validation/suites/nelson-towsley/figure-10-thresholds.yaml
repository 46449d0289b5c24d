title: "The thresholds of figure 10"
description: >-
  The paper takes its thresholds from another paper and does not print them. Ours minimize the exact mean response
  time. Up to a load of 0.5 the third server is all but never used, so any large threshold is as good.
model:
  servers: { speeds: [12.6, 1.26, 0.126] }
  policy: { type: threshold, thresholds: [1, 5, 24] }
  classes:
    - { name: jobs, rate: 1, size: { type: exponential, mean: 1 } }
vary:
  load: { from: 0.1, to: 0.9, step: 0.1 }
optimize:
  policy.thresholds[1]: { from: 1, to: 12, start: 5 }
  policy.thresholds[2]: { from: 12, to: 120, start: 24 }
methods: [exact]
figures:
  - {
      title: The best thresholds,
      plot: "value(metric == 'best' && (load > 0.5 || class == 'policy.thresholds[1]'))",
      label: threshold,
      x: load,
    }
