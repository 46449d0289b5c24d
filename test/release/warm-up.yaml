name: server with a warm-up
policy: { type: custom, module: warm-up.mjs, options: { delay: 2 } }
classes:
  - name: jobs
    rate: 0.5
    size: { type: exponential, mean: 1 }
