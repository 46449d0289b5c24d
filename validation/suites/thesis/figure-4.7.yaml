title: "Figure 4.7: DR-A, Mitrani-King-Nishida and Buzen-Bondi with four classes on two servers"
description: Class i has the mean size alpha^(4 - i), and the classes have equal loads.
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
methods: [dr-a, mitrani-king, buzen-bondi]
metrics: [meanDelay]
maxError: { dr-a: 15, mitrani-king: infinity, buzen-bondi: infinity }
simulation: { maxJobs: 4e8 }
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
claims:
  - says: DR-A is within 5% at an scv of 1.
    test: max(abs(error(method == 'dr-a' && scv == 1))) <= 5
  - says: DR-A is within 10% at an scv of 8.
    test: max(abs(error(method == 'dr-a' && scv == 8))) <= 10
  - says: The error of Mitrani-King-Nishida can exceed 50%.
    test: max(abs(error(method == 'mitrani-king'))) > 50
  - says: Buzen-Bondi's largest error exceeds DR-A's.
    test: max(abs(error(method == 'buzen-bondi'))) > max(abs(error(method == 'dr-a')))
