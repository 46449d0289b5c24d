/** The commented models that `init` writes. */
import type { PolicyType } from '../model/system.js';

export const STARTER_POLICY = 'policy.mjs';

interface Starter {
  rule: string;
  /** Lines under `policy`, each with its comment. */
  options?: [line: string, comment: string][];
  servers?: string;
  classes?: keyof typeof CLASSES;
}

/** Name, rate, size, and what sets the class apart. */
const CLASSES = {
  one: [['jobs', 1.4, '{ type: exponential, mean: 1 }', '']],
  variable: [['jobs', 1, '{ type: moments, mean: 1, scv: 8 }', '']],
  ranked: [
    ['urgent', 0.6, '{ type: moments, mean: 1, scv: 4 }', 'the higher priority comes first'],
    ['routine', 0.8, '{ type: exponential, mean: 1 }', ''],
  ],
  owners: [
    ['short', 0.9, '{ type: exponential, mean: 1 }', 'owns server 1; the class that borrows comes first'],
    ['long', 0.1, '{ type: exponential, mean: 4 }', 'owns server 2'],
  ],
};

export const STARTERS: Record<PolicyType, Starter> = {
  fcfs: { rule: 'One queue; the fastest idle server takes the next job.' },
  priority: {
    rule: 'A free server takes the highest class that waits.',
    options: [['preemptive: true', 'an arrival may displace a lower class']],
    classes: 'ranked',
  },
  'processor-sharing': {
    rule: 'Jobs share the servers equally, and none gets more than one.',
    options: [['priorities: true', 'each class shares what the higher ones leave']],
    classes: 'ranked',
  },
  threshold: {
    rule: 'A slow server takes a job only when enough wait.',
    options: [['thresholds: [1, 3]', 'waiting jobs at which each server joins in']],
    servers: '{ speeds: [1.6, 0.4] }',
  },
  dedicated: { rule: 'Each class runs on its own server alone.', classes: 'owners' },
  'sbcs-id': {
    rule: "An arrival runs on the next class's server if that is idle, else joins its own.",
    classes: 'owners',
  },
  'sbcs-cq': {
    rule: 'Jobs wait centrally, and short ones use the second server when no long job needs it.',
    options: [['renaming: true', 'a long job may run on either server']],
    classes: 'owners',
  },
  'cycle-stealing': {
    rule: 'The second server, when it has no jobs, switches over to help the first class.',
    options: [
      ['switchTime: { type: exponential, mean: 0.5 }', 'leave out for none'],
      ['switchBackTime: { type: exponential, mean: 0.5 }', 'leave out for none'],
      ['beneficiaryThreshold: 2', 'first-class jobs at which it leaves home'],
      ['donorThreshold: 1', 'jobs of its own at which it returns'],
    ],
    classes: 'owners',
  },
  'beneficiary-donor': {
    rule: 'The second server works on the first class whenever a threshold rule says so.',
    options: [
      ['rule: t1', 'or t2, t1t2, adt, c-mu'],
      ['t1: 4', 'first-class jobs at which it helps'],
      ['helpSpeed: 1', 'its speed on the first class, relative to its own'],
    ],
    classes: 'owners',
  },
  random: { rule: 'Each arrival joins a server drawn at random.' },
  'round-robin': { rule: 'The servers take the arrivals in turn.' },
  'shortest-queue': { rule: 'Each arrival joins the server with the fewest jobs.' },
  'least-work-left': { rule: 'Each arrival joins the server with the least work left.' },
  'power-of-d': {
    rule: 'Each arrival joins the shortest of d queues drawn at random.',
    options: [['d: 2', 'at most the number of servers']],
    servers: '3',
  },
  'size-interval': {
    rule: 'Each server takes the jobs of one range of sizes.',
    options: [['cutoffs: [3]', 'the largest size of each server but the last']],
    classes: 'variable',
  },
  tags: {
    rule: 'Every job starts at server 1; one that runs too long starts afresh at the next.',
    options: [['cutoffs: [3]', 'the most work at each server but the last']],
    classes: 'variable',
  },
  srpt: { rule: 'The jobs with the least work left run, preemptively.', classes: 'variable' },
  'two-way-stealing': {
    rule: "A server with no job of its own runs one of the other's, until its own class needs it.",
    classes: 'owners',
  },
  custom: {
    rule: 'Your own policy, in JavaScript.',
    options: [[`module: ${STARTER_POLICY}`, 'relative to this file']],
    classes: 'variable',
  },
};

export function starterModel(type: PolicyType): string {
  const { rule, options = [], servers = '2', classes = 'one' } = STARTERS[type];
  const line = (text: string, comment: string | number): string =>
    comment ? `${text.padEnd(30)} # ${comment}` : text;
  return [
    `# ${rule}`,
    '# Any unit of time will do, as long as rates and sizes use the same one.',
    line(`servers: ${servers}`, 'a count, { count, speed } or { speeds }; service time is size / speed'),
    'policy:',
    `  type: ${type}`,
    ...options.map(([text, comment]) => line(`  ${text}`, comment)),
    line('# capacity: 50', 'the most jobs present; an arrival that finds it full is lost'),
    'classes:',
    ...CLASSES[classes].flatMap(([name, rate, size, role]) => [
      line(`  - name: ${name}`, role),
      line(`    rate: ${rate}`, 'Poisson arrivals per unit of time'),
      `    size: ${size}`,
    ]),
    '    # Other sizes: erlang, hyperexponential, coxian, phase-type, moments, deterministic, uniform,',
    '    # lognormal, gamma, weibull, pareto, empirical. scv is the variance over the squared mean.',
    '',
  ].join('\n');
}
