title: "Table 3: 4 servers, with sizes of any variability"
description: >-
  The mean sizes are 0.25 and 1, and the low class has a load of 0.5. The paper's "exact" values are simulated.
model:
  servers: 4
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
against: table-3.csv
maxError: infinity
simulation: { maxJobs: 4e8 }
labels: { rho: load, classes_0_size: high scv, classes_1_size: low scv }
define:
  app: value(class == 'low' && method == 'van-der-mei')
  printed: value(class == 'low' && method == 'printed app')
  errors: abs(error(class == 'low' && method == 'van-der-mei'))
  entry: where(app, classes_0_size == 1 && classes_1_size == 4 && rho == 0.95)
  simulated: value(class == 'low' && method == 'simulation' && rho == 0.9)
  gain: 100 * (1 - where(simulated, classes_1_size == 16) / where(simulated, classes_1_size == 0))
tables:
  - title: Mean response time of the low class
    columns:
      printed exact: value(class == 'low' && method == 'printed exact')
      simulated: value(class == 'low' && method == 'simulation')
      printed app: value(class == 'low' && method == 'printed app')
      app: value(class == 'low' && method == 'van-der-mei')
      error of app (%): error(class == 'low' && method == 'van-der-mei')
figures: []
claims:
  - says: Equation 22 gives the other "app" entries of table 3 to their digits.
    source: section 6, table 3
    test: abs(where(app, !(classes_0_size == 1 && classes_1_size == 4 && rho == 0.95)) - printed) <= 0.005
    paper: two decimals
    ours: "{count} entries match"
  - says: Equation 22 gives the entry for an scv of 1 and 4 at load 0.95.
    source: section 6, table 3
    test: abs(entry - where(printed, classes_0_size == 1 && classes_1_size == 4 && rho == 0.95)) <= 0.005
    paper: "5.86"
    ours: "{entry}"
    ifFalse: misprint
    note: >-
      Table 3 prints 5.86 for an scv of 1 and 4 at load 0.95, where equation 22 gives {entry}. The error printed
      beside it, -4.1%, fits our value.
  - says: On 4 servers, the approximation is good in most cases.
    source: section 6, table 3
    test: median(errors) <= 10
    paper: within 10% in most cases
    ours: median error {median(errors)}%; within 10% in {count errors <= 10} cases
  - says: On 4 servers, the low class gains from more variable sizes of its own.
    source: section 6, table 3
    reading: We compare an scv of 16 with constant sizes, at load 0.9.
    test: gain > 0
    paper: a lower mean response time
    ours: lower by {gain}%
