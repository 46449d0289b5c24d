title: "Figure 3.35: the time that DR takes on M/M/k with m priority classes"
description: >-
  All classes are alike, and the total load is 0.5. Times are of the machine that wrote this page, and the thesis's
  are of a 1 GHz Pentium III with Matlab. They differ from run to run, so compare the shapes. Each curve ends where
  one solve nears a second.
model:
  servers: 2
  policy: priority
  classes:
    - { rate: 0.1, size: { type: exponential, mean: 1 } }
vary:
  m: [2, 3, 4, 5, 6, 8, 10, 12]
  servers: [2, 3, 4, 5, 8, 10, 20, 40, 60, 89]
skip: "servers > (m == 2 ? 89 : m == 3 ? 10 : m == 4 ? 5 : m <= 6 ? 3 : 2)"
set:
  classes.length: m
  load: 0.5
methods: [dr]
metrics: [solveSeconds]
simulation: false
labels: { m: classes }
define:
  alone: value(m == 2 && servers == 5) + value(m == 4 && servers == 2)
  together: value(m == 4 && servers == 5)
figures:
  - title: (a) By the number of servers
    plot: value(m <= 4)
    label: seconds
    x: servers
    logX: true
    logY: true
  - { title: (b) By the number of classes, plot: value(servers <= 4), label: seconds, x: m, logY: true }
claims:
  - says: With two classes, DR solves 89 servers within 30 seconds.
    source: section 3.9.2, figure 3.35 (a)
    reading: A far newer machine.
    test: value(m == 2 && servers == 89) <= 30
    paper: within 30 s
    ours: "{value(m == 2 && servers == 89):2} s"
    ifFalse: not reproduced
  - says: On two servers, DR solves 12 classes within 40 seconds.
    source: section 3.9.2, figure 3.35 (b)
    reading: A far newer machine.
    test: value(m == 12 && servers == 2) <= 40
    paper: within 40 s
    ours: "{value(m == 12 && servers == 2):2} s"
    ifFalse: not reproduced
  - says: The time grows quickly when servers and classes grow together.
    source: section 3.9.2, figure 3.35
    reading: >-
      Five servers with four classes must take over five times as long as five with two and two with four together.
    test: together > 5 * alone
    paper: grows quickly
    ours: "{together / alone:2} times as long"
    ifFalse: not reproduced
