title: The web tier under load
model: web-tier.yaml
vary:
  load: { from: 0.2, to: 1, step: 0.2 }
methods: [dr, buzen-bondi]
maxError: { dr: 1, buzen-bondi: infinity }
claims:
  - says: DR is within 3% of the simulation.
    test: max(abs(error(method == 'dr'))) <= 3
