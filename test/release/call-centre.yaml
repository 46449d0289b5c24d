# Erlang A: callers hang up after two minutes on average. Times are in minutes.
name: call centre
servers: 50
classes:
  - name: calls
    rate: 12
    size: { type: exponential, mean: 4 }
    patience: { type: exponential, mean: 2 }
