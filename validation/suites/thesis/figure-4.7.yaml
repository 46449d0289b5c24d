title: "Figure 4.7: DR-A, Mitrani-King-Nishida and Buzen-Bondi with four classes on two servers"
description: >-
  Class i has the mean size alpha^(4 - i), and the classes have equal loads. Errors are measured against dr-deep at
  an scv of 1, and against the simulation at 8, where dr-deep cannot reach its tolerance. DR-A with the exact
  mixture is our addition.
model:
  servers: 2
  policy: priority
  classes:
    - { rate: 0.1, size: { type: moments, mean: 1, scv: 1 } }
vary:
  classes[*].size.scv: [1, 8]
  load: [0.3, 0.8]
  alpha: [0.25, 0.5, 1, 2, 4]
set:
  classes.length: 4
  classes[*].size.mean: alpha ** (4 - i)
  classes[*].load: 0.1
methods:
  - dr-a
  - { name: "dr-a, exact mixture", method: dr-a, exactMixture: true }
  - mitrani-king
  - buzen-bondi
  - { name: dr-deep, method: dr-deep, skip: scv > 1 }
reference: dr-deep
metrics: [meanDelay]
maxError: { dr-a: 15, mitrani-king: infinity, buzen-bondi: infinity }
simulation: { maxJobs: 2e8 }
define:
  plain: max(abs(error(method == 'dr-a' && scv == 1)))
  variable: max(abs(error(method == 'dr-a' && scv == 8)))
  plainKept: max(abs(error(method == 'dr-a, exact mixture' && scv == 1)))
  variableKept: max(abs(error(method == 'dr-a, exact mixture' && scv == 8)))
  drA: max(abs(error(method == 'dr-a')))
  mkn: max(abs(error(method == 'mitrani-king')))
  bb: max(abs(error(method == 'buzen-bondi')))
figures:
  - title: Error in the mean delay, at an scv of 1
    plot: error(scv == 1 && class != 'class 1')
    label: error (%)
    x: alpha
    logX: true
    panels: [load, class]
  - title: Error in the mean delay, at an scv of 8 (Mitrani-King-Nishida is off the scale)
    plot: error(scv == 8 && class != 'class 1' && method != 'mitrani-king')
    label: error (%)
    x: alpha
    logX: true
    panels: [load, class]
  - title: DR-A with the fit and with the exact mixture
    plot: error(class == 'class 4' && (method == 'dr-a' || method == 'dr-a, exact mixture'))
    label: error for class 4 (%)
    x: alpha
    logX: true
    panels: [scv, load]
claims:
  - says: With exponential sizes, DR-A gives each mean delay to within 5%.
    source: section 4.5.3, figure 4.7
    reading: Five values of alpha across the range of the thesis.
    test: plain <= 5
    paper: never above 5%
    ours: largest error {plain}%
    note: >-
      With exponential sizes the thesis bounds the error of DR-A by 5%. We find {plain}%, at {at plain}. The thesis
      measured against a simulation that was itself good to only 1%.
  - says: At an scv of 8, DR-A gives each mean delay to within 10%.
    source: section 4.5.3, figure 4.7
    reading: Five values of alpha across the range of the thesis.
    test: variable <= 10
    paper: never above 10%
    ours: largest error {variable}%
    note: At an scv of 8 the thesis bounds the error of DR-A by 10%. We find {variable}%, at {at variable}.
  - says: Most of DR-A's largest error comes from fitting the merged class.
    source: beside figure 4.7
    finding: true
    test: variableKept < variable / 2
    ours: largest error {variableKept}% with the exact mixture, {variable}% with the fit
    note: >-
      Keeping the exact mixture of the higher classes, in place of a fit of three moments, takes the largest error
      of DR-A from {variable}% to {variableKept}% at an scv of 8, and from {plain}% to {plainKept}% with exponential
      sizes.
  - says: The error of Mitrani-King-Nishida can exceed 50%.
    source: section 4.5.3, figure 4.7
    test: mkn > 50
    paper: above 50% at times
    ours: largest error {mkn}%
  - says: DR-A is more accurate than Buzen-Bondi.
    source: section 4.5.1, figure 4.7
    reading: We compare the largest errors.
    test: bb > drA
    paper: Buzen-Bondi errs by up to 50%
    ours: largest error {drA}% for DR-A, {bb}% for Buzen-Bondi
