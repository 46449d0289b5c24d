title: "Figure 3.36: the time that DR, DR-PI and DR-CI take on SBCS-ID"
description: >-
  Every class has a load of 0.8. Each borrows the idle time of a server whose jobs are twice as long in (a), and
  half as long in (b). Times are of the machine that wrote this page, and the thesis's are of a 1 GHz Pentium III
  with Matlab. They differ from run to run, so compare the shapes.
model:
  policy: sbcs-id
  classes:
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  lender: [(a) longer jobs, (b) shorter jobs]
  m: [2, 3, 4, 5, 6, 8, 12, 16, 21]
set:
  classes.length: m
  classes[*].size.mean: "(lender == '(a) longer jobs' ? 2 : 0.5) ** (i - 1)"
  classes[*].rate: "0.8 / (lender == '(a) longer jobs' ? 2 : 0.5) ** (i - 1)"
methods:
  - { name: dr, method: dr, skip: m > 4 }
  - { name: dr-pi, method: dr-pi, skip: m > 6 }
  - dr-ci
metrics: [solveSeconds]
simulation: false
labels: { m: classes }
define:
  dr: value(method == 'dr' && m == 4) / value(method == 'dr-ci' && m == 4)
  drPi: value(method == 'dr-pi' && m == 6) / value(method == 'dr-ci' && m == 6)
figures:
  - title: Time to solve, by the jobs of the server that lends its idle time
    plot: value()
    label: seconds
    x: m
    logY: true
    panels: lender
claims:
  - says: DR-CI solves 21 servers within a minute, whichever jobs are the longer.
    source: section 3.9.2, figure 3.36 (a) and (b)
    reading: A far newer machine.
    test: value(method == 'dr-ci' && m == 21) <= 60
    paper: under 60 s
    ours: "{max(value(method == 'dr-ci' && m == 21)):2} s at most"
    ifFalse: not reproduced
  - says: The time of DR-CI grows far more slowly than those of DR and DR-PI.
    source: section 3.9.2, figure 3.36 (a) and (b)
    reading: DR at four classes and DR-PI at six must take over three times as long as DR-CI.
    test: dr > 3 && drPi > 3
    paper: far more slowly
    ours: DR takes {dr:2} times as long, and DR-PI {drPi:2} times
    ifFalse: not reproduced
