title: "Figure 3.34: SBCS-ID, matching only the mean of each busy period"
description: >-
  The systems of figure 3.31, at load 0.8. Each class's mean size is twice that of the one before, and the thesis
  numbers the servers the other way round. The load of 0.9 and the fits of two and three moments are our additions.
  The method is DR where no other is named.
model:
  policy: sbcs-id
  classes:
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  m: [4, 6, 12]
  rho: [0.8, 0.9]
skip: rho == 0.9 && m > 4
set:
  classes.length: m
  classes[*].size.mean: 2 ** (i - 1)
  classes[*].rate: rho / 2 ** (i - 1)
methods:
  - { name: one moment, method: dr, busyMoments: 1, skip: m > 4 }
  - { name: one moment (dr-pi), method: dr-pi, busyMoments: 1, skip: m > 6 }
  - { name: one moment (dr-ci), method: dr-ci, busyMoments: 1 }
  - { name: two moments, method: dr, busyMoments: 2, skip: m > 4 }
  - { name: three moments, method: dr, skip: m > 4 }
metrics: [meanJobs, jobsSecondMoment]
of: [servers]
maxError:
  one moment: infinity
  one moment (dr-pi): infinity
  one moment (dr-ci): infinity
  two moments: infinity
  three moments: 10
simulation: { precision: 0.002, maxJobs: 1e9 }
labels: { class: server, rho: load, m: classes }
define:
  oneMoment: error(method != 'two moments' && method != 'three moments')
  judged: where(abs(oneMoment), class == 'server 1' || (class >= 'server 2' && class <= 'server 7'))
  first: max(where(judged, metric == 'meanJobs' && rho == 0.8))
  second: max(where(judged, metric == 'jobsSecondMoment' && rho == 0.8))
  firstHeavy: max(where(judged, metric == 'meanJobs' && rho == 0.9))
  secondHeavy: max(where(judged, metric == 'jobsSecondMoment' && rho == 0.9))
  firstOfThree: max(abs(error(method == 'three moments' && metric == 'meanJobs' && rho == 0.8)))
  secondOfThree: max(abs(error(method == 'three moments' && metric == 'jobsSecondMoment' && rho == 0.8)))
figures:
  - title: Error with one moment of each busy period, at load 0.8
    plot: where(oneMoment, rho == 0.8)
    label: error (%)
    x: class
    panels: [metric, m]
  - title: Error of DR with four classes, by the moments matched
    plot: error(m == 4 && method != 'one moment (dr-pi)' && method != 'one moment (dr-ci)')
    label: error (%)
    x: class
    panels: [metric, rho]
claims:
  - says: >-
      Matching only the mean of each busy period can cost about 10% on the mean queue length and 20% on its second
      moment.
    source: section 3.9.1, figure 3.34
    reading: >-
      These are sizes of error, not bounds: our largest errors must lie within a quarter of them. Servers 8 to 12
      are judged as in figure 3.31.
    test: abs(first / 10 - 1) <= 0.25 && abs(second / 20 - 1) <= 0.25
    paper: as high as 10% and 20%
    ours: "{first:3}% and {second:3}%"
    ifFalse: not reproduced
  - says: At load 0.9, matching only the mean costs more still.
    source: beside figure 3.34
    finding: true
    reading: The load.
    test: firstHeavy > first && secondHeavy > second
    ours: "{firstHeavy:3}% and {secondHeavy:3}%"
    note: >-
      At a load of 0.9, which figure 3.34 does not cover, matching only the mean of each busy period costs
      {firstHeavy:3}% on the mean queue length and {secondHeavy:3}% on its second moment.
  - says: With three moments, DR is within 3% on the mean queue length and 7% on its second moment.
    source: section 3.9, opening summary
    reading: Four classes at load 0.8. The load of 0.9 is judged under figure 3.32, by bounds at least as strict.
    test: firstOfThree <= 3 && secondOfThree <= 7
    paper: within 3% and 7%
    ours: "{firstOfThree:3}% and {secondOfThree:3}%"
    ifFalse: not reproduced
