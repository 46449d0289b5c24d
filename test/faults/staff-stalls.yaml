{ servers: 40, classes: [{ name: calls, rate: 0.16, size: { type: uniform, min: 0, max: 449.8 } }] }
