title: "Table 1: exponential sizes, with a high mean size of 0.25"
description: >-
  The low class has a mean size of 1 and a load of 0.5. The paper simulated its "exact" values. Our column "exact"
  comes from dr-deep, and the errors are measured against it.
model:
  servers: 2
  policy: processor-sharing
  classes:
    - { name: high, rate: 0.1, size: { type: exponential, mean: 0.25 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  servers: [2, 4, 10]
  rho: [0.6, 0.7, 0.8, 0.9, 0.95]
set:
  classes[0].load: rho - 0.5
  classes[1].load: 0.5
methods: [van-der-mei, auto]
reference: auto
against: table-1.csv
maxError: { auto: 1, van-der-mei: 10, printed exact: infinity, printed app: infinity }
simulation: { maxJobs: 4e8 }
labels: { rho: load }
define:
  app: value(class == 'low' && method == 'van-der-mei')
  printed: value(class == 'low' && method == 'printed app')
  errors: error(class == 'low' && method == 'van-der-mei')
tables:
  - title: Mean response time of the low class
    columns:
      printed exact: value(class == 'low' && method == 'printed exact')
      exact: value(class == 'low' && method == 'auto')
      simulated: value(class == 'low' && method == 'simulation')
      printed app: value(class == 'low' && method == 'printed app')
      app: value(class == 'low' && method == 'van-der-mei')
      error of app (%): errors
figures: []
claims:
  - says: Equation 22 gives the "app" entries of table 1 to their digits.
    source: section 6, table 1
    test: abs(app - printed) <= 0.005
    paper: two decimals
    ours: "{count} entries match"
  - says: With exponential sizes and small high-priority jobs, the approximation is within 6%.
    source: section 6, table 1
    test: max(abs(errors)) <= 6
    paper: at most 6%
    ours: largest error {max(abs(errors))}%
  - says: With small high-priority jobs, it always underestimates.
    source: section 6, table 1
    test: errors < 0
    paper: too low
    ours: error of {errors}%
