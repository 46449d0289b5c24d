{ servers: 20, capacity: 20, classes: [{ name: calls, rate: 10, size: { type: exponential, mean: 1 } }] }
