title: "Table 2: exponential sizes, with a high mean size of 4"
description: The low class has a mean size of 1 and a load of 0.5. The column "exact" comes from dr-deep.
model:
  servers: 2
  policy: processor-sharing
  classes:
    - { name: high, rate: 0.1, size: { type: exponential, mean: 4 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  servers: [2, 4, 10]
  rho: [0.6, 0.7, 0.8, 0.9, 0.95]
set:
  classes[0].load: rho - 0.5
  classes[1].load: 0.5
methods: [van-der-mei, auto]
against: table-2.csv
maxError: { auto: 1, van-der-mei: 10, printed exact: infinity, printed app: infinity }
simulation: { maxJobs: 4e8 }
labels: { rho: load }
figures: []
tables:
  - title: Mean response time of the low class
    columns:
      printed exact: value(class == 'low' && method == 'printed exact')
      exact: value(class == 'low' && method == 'auto')
      simulated: value(class == 'low' && method == 'simulation')
      printed app: value(class == 'low' && method == 'printed app')
      app: value(class == 'low' && method == 'van-der-mei')
      error of app (%): 100 * (value(class == 'low' && method == 'van-der-mei') / value(class == 'low' && method == 'auto') - 1)
claims:
  - says: Equation 22 gives every printed "app" entry to its digits.
    test: max(abs(value(class == 'low' && method == 'van-der-mei') - value(class == 'low' && method == 'printed app'))) <= 0.005
  - says: The approximation is within 6%.
    test: max(abs(value(class == 'low' && method == 'van-der-mei') / value(class == 'low' && method == 'auto') - 1)) <= 0.06
  - says: The approximation always overestimates.
    test: value(class == 'low' && method == 'van-der-mei') > value(class == 'low' && method == 'auto')
