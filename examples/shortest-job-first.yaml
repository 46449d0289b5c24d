name: shortest job first
servers: 2
policy: { type: custom, module: shortest-job-first.mjs }
classes:
  - name: jobs
    rate: 1.6
    size: { type: moments, mean: 1, scv: 4 }
