title: "Table 4: 20 servers, with sizes of any variability"
description: >-
  The mean sizes are 0.25 and 1, and the low class has a load of 0.5. The paper's "exact" values are simulated.
  At scv 0 and 0 and load 0.9 it prints 1.31 where equation 22 gives 1.33.
model:
  servers: 20
  policy: processor-sharing
  classes:
    - { name: high, rate: 0.1, size: { type: exponential, mean: 0.25 } }
    - { name: low, rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  classes[0].size:
    0: { type: deterministic, value: 0.25 }
    1: { type: exponential, mean: 0.25 }
    4: { type: hyperexponential, mean: 0.25, scv: 4 }
    16: { type: hyperexponential, mean: 0.25, scv: 16 }
  classes[1].size:
    0: { type: deterministic, value: 1 }
    1: { type: exponential, mean: 1 }
    4: { type: hyperexponential, mean: 1, scv: 4 }
    16: { type: hyperexponential, mean: 1, scv: 16 }
  rho: [0.7, 0.8, 0.9, 0.95]
set:
  classes[0].load: rho - 0.5
  classes[1].load: 0.5
methods: [van-der-mei]
against: table-4.csv
maxError: infinity
simulation: { maxJobs: 4e8 }
labels: { rho: load, classes_0_size: high scv, classes_1_size: low scv }
figures: []
tables:
  - title: Mean response time of the low class
    columns:
      printed exact: value(class == 'low' && method == 'printed exact')
      simulated: value(class == 'low' && method == 'simulation')
      printed app: value(class == 'low' && method == 'printed app')
      app: value(class == 'low' && method == 'van-der-mei')
      error of app (%): error(class == 'low' && method == 'van-der-mei')
claims:
  - says: Equation 22 gives every printed "app" entry to its digits.
    test: max(abs(value(class == 'low' && method == 'van-der-mei') - value(class == 'low' && method == 'printed app'))) <= 0.005
  - says: The approximation is within 10% in most cases.
    test: median(abs(error(class == 'low' && method == 'van-der-mei'))) <= 10
  - says: At load 0.9, the low class is faster when its own sizes have an scv of 16 than when they are constant.
    test: >-
      value(class == 'low' && method == 'simulation' && rho == 0.9 && classes_1_size == 16) <
      value(class == 'low' && method == 'simulation' && rho == 0.9 && classes_1_size == 0)
