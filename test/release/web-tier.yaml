# Two servers. Checkouts are highly variable, and displace browsing when both servers are busy.
name: web tier
servers: 2
policy: priority
classes:
  - name: checkout
    rate: 0.8
    size: { type: moments, mean: 1, scv: 9 }
  - name: browse
    rate: 0.8
    size: { type: exponential, mean: 1 }
