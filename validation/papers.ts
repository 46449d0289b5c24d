/** The papers behind the suites, as the first page of the results presents them. */

export interface Paper {
  /** Its authors and year. */
  name: string;
  title?: string;
  /** What it is about. It holds no result of ours. */
  about: string;
  /** Our results in brief: a study, and a sentence whose numbers that study fills in (see query/wording.ts). */
  summary: [study: string, sentence: string][];
  /** A study, and the number of one of its figures. */
  keyFigure: [study: string, figure: number];
  /** Its suites, each with a heading. */
  suites: Record<string, string>;
}

const AGGREGATED_ERRORS =
  "abs(error(method == 'exact aggregation' && metric == 'meanJobs' && class != 'overall'))";
const LOW_CLASS_ERRORS = "abs(error(class == 'low' && method == 'van-der-mei'))";

export const PAPERS: readonly Paper[] = [
  {
    name: 'Osogami (2005)',
    title: 'Analysis of Multi-server Systems via Dimensionality Reduction of Markov Chains',
    about:
      'This thesis develops dimensionality reduction (DR), which solves a queue with several unbounded counts by ' +
      'replacing long busy periods with phase-type distributions. DR-PI, DR-CI and DR-A are its cheaper forms. It ' +
      'then uses DR to choose numbers of servers, dispatching rules and thresholds. The variability of sizes is ' +
      'given as their scv, the variance over the squared mean.',
    summary: [
      [
        'thesis/figure-3.30a',
        'With four exponential priority classes, the largest error of DR in a mean delay is {max(abs(error()))}%.',
      ],
      [
        'thesis/figure-3.31a',
        "With cycle stealing among four or six servers (SBCS-ID) at load 0.8, the largest error of DR, DR-PI or DR-CI in a mean queue length is {max(abs(error(metric == 'meanJobs')))}%.",
      ],
      [
        'thesis/figure-4.7',
        "DR-A errs by up to {max(abs(error(method == 'dr-a')))}%, and by up to {max(abs(error(method == 'dr-a, exact mixture')))}% if it keeps the exact mixture of the higher classes.",
      ],
    ],
    keyFigure: ['thesis/figure-3.32', 1],
    suites: {
      'moment-matching': 'Chapter 2: matching three moments',
      thesis: 'Chapter 3 and figure 4.7: the accuracy and speed of DR',
      'best-servers': 'Chapter 4: how many servers are best',
      'task-assignment': 'Chapter 5: task assignment with cycle stealing',
      'cycle-stealing': 'Chapter 6: cycle stealing with switching times',
      robustness: 'Chapter 7: thresholds in the Beneficiary-Donor model',
      optimal: 'Beyond chapter 7: the thresholds against the best policy',
    },
  },
  {
    name: 'Osogami, Wierman, Harchol-Balter and Scheller-Wolf (2003)',
    title: 'How many servers are best in a dual-priority FCFS system?',
    about:
      'This paper applies DR to two preemptive classes with phase-type sizes on several servers, and compares it ' +
      'with the older approximation of Buzen and Bondi.',
    summary: [
      [
        'dual-priority/figure-7',
        'On the model of its figure 7, the largest error of DR in a mean response time is {max(abs(error()))}%.',
      ],
      [
        'dual-priority/figure-8',
        "With more variable and unequal sizes it is {max(abs(error(method == 'dr')))}%, against {max(abs(error(method == 'buzen-bondi')))}% for Buzen-Bondi.",
      ],
    ],
    keyFigure: ['dual-priority/figure-8', 1],
    suites: { 'dual-priority': 'Claims on two priority classes' },
  },
  {
    name: 'Nelson and Towsley (1987)',
    title: 'Approximating the Mean Time in System in a Multiple-Server Queue That Uses Threshold Scheduling',
    about:
      'Servers of unequal speed share one queue, and a slow server takes a job only when the queue reaches its ' +
      'threshold. The paper approximates the mean response time by a birth-death chain, and checks that mostly by ' +
      'simulation. We check it against the exact chain.',
    summary: [
      [
        'nelson-towsley/figure-9',
        'Over all loads, its largest error is {max(abs(error()))}% with three servers.',
      ],
      ['nelson-towsley/figure-11', 'With five servers it is {max(abs(error()))}%.'],
    ],
    keyFigure: ['nelson-towsley/figure-11', 2],
    suites: { 'nelson-towsley': 'Claims on threshold scheduling' },
  },
  {
    name: 'Brandwajn and Begin (2019)',
    title: 'First-Come-First-Served Queues with Multiple Servers and Customer Classes',
    about:
      'The paper solves a first-come, first-served queue with many servers and classes by following one server in ' +
      'full and the others on average. Its examples have ten servers and four classes.',
    summary: [
      [
        'brandwajn-begin/example-1',
        "With exponential sizes, the error in a class's mean number of jobs averages {mean(abs(error(metric == 'meanJobs' && class != 'overall')))}%.",
      ],
      [
        'brandwajn-begin/example-3',
        `With hyperexponential sizes and no limit on the queue it averages {mean(${AGGREGATED_ERRORS})}%, and reaches {max(${AGGREGATED_ERRORS})}%.`,
      ],
    ],
    keyFigure: ['brandwajn-begin/example-3', 2],
    suites: { 'brandwajn-begin': 'Claims on the reduced-state method' },
  },
  {
    name: 'Van der Mei, van den Berg, Vranken and Gijsen',
    title: 'Sojourn Times in Multiple-Server Processor Sharing Systems with Priorities',
    about:
      'Two priority classes share several processors. Equation 22 of the paper approximates the mean response time ' +
      'of the low class in closed form.',
    summary: [
      [
        'van-der-mei/table-3',
        `On the models of its table 3, the median error of that formula is {median(${LOW_CLASS_ERRORS})}%, and the largest is {max(${LOW_CLASS_ERRORS})}%.`,
      ],
      [
        'van-der-mei/figure-2',
        "With equal mean sizes, as in its figure 2, the largest is {max(abs(error(class == 'low')))}%.",
      ],
    ],
    keyFigure: ['van-der-mei/figure-2', 1],
    suites: { 'van-der-mei': 'Claims on processor sharing with priorities' },
  },
  {
    name: "queuelab's own solvers",
    about: 'These studies come from no paper. They set each solver against the simulator.',
    summary: [],
    keyFigure: ['solvers/exact', 1],
    suites: { solvers: 'Studies', scheduling: 'Scheduling policies' },
  },
];
