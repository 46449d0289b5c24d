/** Each expected time is worked out from the policy's rules. A trace is "time class size", job by job. */
import { expect, test } from 'vitest';
import { classes, constant } from '../support.js';
import { finishesOf, run } from './trace.js';

const donor = (rule, options) => ({ policy: { type: 'beneficiary-donor', rule, ...options } });
const stealing = (options) => ({ policy: { type: 'cycle-stealing', ...options } });
const two = (policy) => ({ servers: 2, policy, classes: classes([0.01], [0.01]) });

test.each([
  [
    'cycle-stealing: a donor that finishes its job keeps its own waiting',
    stealing({ finishesJob: true, switchBackTime: constant(1) }),
    '0 a 9, 0 a 4, 1 b 2',
    [9, 4, 7],
  ],
  [
    'cycle-stealing: a job that is handed back waits for the beneficiary to get ready',
    stealing({ resumeTime: constant(2) }),
    '0 a 3, 0 a 4, 1 b 9, 2 a 1',
    [3, 8, 10, 9],
  ],
  [
    'sbcs-id: with one helper, every class borrows the last server',
    { policy: { type: 'sbcs-id', helper: 'last' }, servers: { speeds: [1, 1, 2] } },
    '0 a 4, 0 a 4, 1 b 1, 1 c 2',
    [2, 4, 2, 3],
  ],
  [
    'allocation: the earliest job is on the first of its servers',
    { policy: { type: 'allocation', table: [[0, 0]], speeds: [[2], [1]] } },
    '0 a 2, 0 a 5, 0 a 1',
    [1, 3, 2],
  ],
  [
    'allocation: the rule preempts',
    two({ type: 'allocation', table: [[[-1, 1]], [[0, 1]], [[0, 0]]] }),
    '0 b 3, 1 a 4, 2 a 1',
    [4, 5, 3],
  ],
  [
    'fcfs: the fastest idle server takes the job',
    { servers: { speeds: [1, 2] } },
    '0 a 4, 0 a 4, 1 a 2',
    [2, 4, 3],
  ],
  [
    'priority: a waiting high job goes before a preempted low one',
    two('priority'),
    '0 b 10, 0 b 10, 1 a 10, 2 a 10, 3 a 10',
    [20, 29, 11, 12, 21],
  ],
  [
    'priority without preemption',
    { policy: { type: 'priority', preemptive: false } },
    '0 b 3, 1 b 1, 2 a 1',
    [3, 5, 4],
  ],
  [
    'processor-sharing: jobs speed up when one leaves',
    { policy: 'processor-sharing' },
    '0 a 1, 0 a 3',
    [2, 4],
  ],
  [
    'processor-sharing: the low class shares what is left',
    two('processor-sharing'),
    '0 a 2, 0 b 2, 0 b 2',
    [2, 3, 3],
  ],
  [
    'processor-sharing without priorities',
    { policy: { type: 'processor-sharing', priorities: false } },
    '0 a 1, 0 b 1',
    [2, 2],
  ],
  [
    'threshold: the slow server waits for two',
    { servers: { speeds: [2, 1] }, policy: { type: 'threshold', thresholds: [1, 2] } },
    '0 a 8, 1 a 1, 2 a 2',
    [4, 3, 5],
  ],
  ['dedicated', two('dedicated'), '0 a 2, 0 a 2, 1 b 1', [2, 4, 2]],
  ['sbcs-id: only an arrival may borrow', two('sbcs-id'), '0 a 3, 1 a 4, 2 b 1, 2 a 1', [3, 5, 4, 6]],
  [
    'sbcs-cq without renaming: a long job waits for server 2',
    two({ type: 'sbcs-cq', renaming: false }),
    '0 a 2, 0 a 5, 1 b 1',
    [2, 5, 6],
  ],
  [
    'sbcs-cq with renaming: any server takes one long job',
    two('sbcs-cq'),
    '0 a 2, 0 a 5, 1 b 9, 1 b 1',
    [2, 5, 11, 12],
  ],
  [
    'cycle-stealing: the stolen job returns with its work done',
    stealing({}),
    '0 a 10, 0 a 4, 1 b 2',
    [10, 6, 3],
  ],
  [
    'cycle-stealing: both switches take time',
    stealing({ switchTime: constant(1), switchBackTime: constant(2) }),
    '0 a 20, 0 a 5, 3 b 1',
    [20, 10, 6],
  ],
  [
    'cycle-stealing: the donor stays away until two of its jobs wait',
    stealing({ donorThreshold: 2 }),
    '0 a 9, 0 a 1, 2 b 1, 5 b 1',
    [9, 1, 6, 7],
  ],
  [
    'cycle-stealing: the donor comes at three jobs',
    stealing({ beneficiaryThreshold: 3 }),
    '0 a 9, 0 a 1, 2 a 1, 20 b 1',
    [9, 3, 4, 21],
  ],
  ['rule t1', donor('t1', { t1: 3 }), '0 b 5, 0 a 10, 1 a 1, 2 a 1', [6, 10, 3, 7]],
  ['rule t2: server 2 takes a lone job', donor('t2', { t2: 2 }), '0 b 5, 1 a 2', [7, 3]],
  [
    'rule t1t2: two donor jobs end the help',
    donor('t1t2', { t1: 2, t2: 2 }),
    '0 b 2, 0 a 20, 1 a 3, 2 b 1',
    [3, 20, 5, 6],
  ],
  [
    'rule adt: two donor jobs raise the threshold',
    donor('adt', { t1: [2, 3], t2: 1 }),
    '0 b 2, 0 a 20, 1 a 3, 2 b 5, 2.5 a 1',
    [5, 20, 4.5, 11, 6],
  ],
  [
    'rule c-mu: a faster helper takes a lone job at once',
    donor('c-mu', { helpSpeed: 2 }),
    '0 b 5, 1 a 2',
    [6, 2],
  ],
  ['round-robin', two('round-robin'), '0 a 5, 0 a 1, 2 a 1', [5, 1, 6]],
  ['shortest-queue counts jobs', two('shortest-queue'), '0 a 5, 0 a 1, 0 a 1', [5, 1, 6]],
  ['least-work-left counts work', two('least-work-left'), '0 a 5, 0 a 1, 0 a 1', [5, 1, 2]],
  [
    'power-of-d with every server is shortest-queue',
    two({ type: 'power-of-d', d: 2 }),
    '0 a 5, 0 a 1, 0 a 1',
    [5, 1, 6],
  ],
  ['random on one server is fcfs', { policy: 'random' }, '0 a 5, 1 a 1', [5, 6]],
  ['size-interval', two({ type: 'size-interval', cutoffs: [2] }), '0 a 2, 0 a 1, 0 a 3', [2, 3, 3]],
  [
    'tags: a killed job starts afresh',
    two({ type: 'tags', cutoffs: [2] }),
    '0 a 5, 0 a 2, 0 a 3',
    [7, 4, 10],
  ],
  ['srpt: ties go to the earlier arrival', { policy: 'srpt' }, '0 a 5, 1 a 1, 3 a 3', [6, 2, 9]],
  ['two-way-stealing hands a job back at once', two('two-way-stealing'), '0 a 9, 0 a 3, 1 b 1', [9, 4, 2]],
  [
    'capacity: a completion comes before an arrival',
    { capacity: 1 },
    '0 a 1, 0.5 a 1, 1 a 1',
    [1, undefined, 2],
  ],
  ['times that differ by rounding are one instant', { capacity: 1 }, '0.1 a 0.2, 0.3 a 1', [0.3, 1.3]],
  [
    'a timer, a preemption and a job of size 0 at one instant',
    stealing({ switchTime: constant(1) }),
    '0 a 5, 0 a 1, 1 b 0, 1 a 0',
    [5, 3, 1, 3],
  ],
])('%s', async (_, model, trace, finishes) => {
  expect(await finishesOf(model, trace)).toEqual(finishes);
});

test('a job that has not started by its patience leaves', async () => {
  const model = { classes: [{ ...classes([0.1])[0], patience: constant(2) }] };
  expect(await run(model, '0 a 5, 1 a 1, 4 a 1')).toMatchObject([
    { finish: 5 },
    { abandoned: 3 },
    { start: 5, finish: 6 },
  ]);
});

test.each([
  // The last job must find the place that b left.
  ['shortest-queue', 'shortest-queue', 1, '0 a 10, 0 a 20, 1 a 5, 1 b 5, 3 a 1', [10, 20, 15, undefined, 21]],
  ['least-work-left', 'least-work-left', 1, '0 a 10, 0 a 12, 1 b 5, 3 a 1', [10, 12, undefined, 11]],
  // The third a calls the donor over at 2. When it gives up at 4, the donor goes back to its 8 units of b.
  [
    'beneficiary-donor',
    { type: 'beneficiary-donor', rule: 't1', t1: 3 },
    0,
    '0 b 10, 0 a 10, 1 a 10, 2 a 10',
    [12, 10, 18, undefined],
  ],
])('%s takes note of a job that gives up', async (_, policy, impatient, trace, finishes) => {
  const model = two(policy);
  model.classes[impatient].patience = constant(2 - impatient);
  expect(await finishesOf(model, trace)).toEqual(finishes);
});

test('jobs come back in the order of the trace, with their first start', async () => {
  expect(await run({ policy: 'priority' }, '1 a 1, 0 b 2')).toEqual([
    { class: 'a', arrival: 1, size: 1, start: 1, wait: 0, finish: 2 },
    { class: 'b', arrival: 0, size: 2, start: 0, wait: 0, finish: 3 },
  ]);
});
