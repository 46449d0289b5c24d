/** Each limit comes from the thesis's theorem, or from the busiest server's load. */
import { expect, test } from 'vitest';
import { checkStability } from '../../dist/model/stability.js';
import { mostJobs } from '../../dist/model/traffic.js';
import { systemOf } from '../../dist/src/node/files/model-file.js';
import { classes, constant, exponential } from '../support.js';

const withHalf = (policy) => (rate) => ({ policy, servers: 2, classes: classes([rate], [0.5]) });
const alone =
  (policy, size = 1, speeds = [1, 3]) =>
  (rate) => ({ policy, servers: { speeds }, classes: classes([rate, size]) });
const donor = (rule, options) => withHalf({ type: 'beneficiary-donor', rule, ...options });

test.each([
  ['fcfs', alone('fcfs'), 4],
  ['random', alone('random'), 2],
  ['round-robin', alone('round-robin'), 2],
  ['shortest-queue', alone('shortest-queue'), 4],
  [
    'size-interval',
    alone({ type: 'size-interval', cutoffs: [1] }, { type: 'uniform', min: 0, max: 2 }, [1, 1]),
    4 / 3,
  ],
  ['tags', alone({ type: 'tags', cutoffs: [1] }, constant(2)), 1],
  ['dedicated', withHalf('dedicated'), 1],
  ['sbcs-id', withHalf('sbcs-id'), (0.5 + Math.sqrt(4.25)) / 2],
  ['sbcs-cq', withHalf('sbcs-cq'), 1.5],
  ['free cycle stealing', withHalf('cycle-stealing'), 1.5],
  // The donor's cycle is an idle time of 2 and a switch back of 1, over 1 − ρ; it helps for the idle time alone.
  [
    'cycle stealing with a switch back',
    withHalf({ type: 'cycle-stealing', switchBackTime: exponential(1) }),
    1 + 2 / 6,
  ],
  ['rule t2', donor('t2', { t2: 2, helpSpeed: 2 }), 2],
  ['rule t1 with no threshold', donor('t1', { t1: 'infinity', helpSpeed: 0.5 }), 1.25],
  // Server 2 is free of class 1 with probability (1 + ρ) / (1 + ρ + ρ² / (2 − ρ)), which must exceed 0.5.
  ['rule t1 at 2', donor('t1', { t1: 2 }), (1 + Math.sqrt(17)) / 4],
])('%s', (_, modelAt, limit) => {
  expect(checkStability(systemOf(modelAt(0.999 * limit)))).toBe(true);
  expect(() => checkStability(systemOf(modelAt(1.001 * limit)))).toThrow(
    expect.objectContaining({ kind: 'unstable' }),
  );
});

const jobs = (rate, keys) => [{ rate, size: exponential(), ...keys }];
const cycle = (leaving) => ({
  periods: { length: 2, count: 2, cyclic: true },
  servers: { counts: [3, 1], leaving },
});

test.each([
  ['batches', 0.25, (rate) => ({ classes: jobs(rate, { batch: 4 }) })],
  [
    'failures',
    1.5,
    (rate) => ({
      servers: { count: 2, failures: { uptime: exponential(3), downtime: exponential(1) } },
      classes: jobs(rate),
    }),
  ],
  ['a cycle whose jobs are put back', 2, (rate) => ({ ...cycle('requeue'), classes: jobs(rate) })],
  [
    'a cycle whose servers finish two more jobs in each pass',
    2.5,
    (rate) => ({ ...cycle('finish'), classes: jobs(rate) }),
  ],
  ['batching', 2, (rate) => ({ policy: { type: 'batching', max: 4, scale: [1, 2] }, classes: jobs(rate) })],
  ['setups', 2, (rate) => ({ servers: 2, policy: { type: 'on-off', setupTime: 9 }, classes: jobs(rate) })],
  [
    'a slow pool',
    1,
    (rate) => ({
      policy: { type: 'skills', pools: [{ count: 2, serves: ['class 1'], speeds: [0.5] }] },
      classes: jobs(rate),
    }),
  ],
])('the limit with %s is a rate of %d', (_, limit, modelAt) => {
  expect(checkStability(systemOf(modelAt(0.999 * limit)))).toBe(true);
  expect(() => checkStability(systemOf(modelAt(1.001 * limit)))).toThrow(/unstable/);
});

test('jobs that always try again must all fit, whatever the capacity', () => {
  const at = (rate, probability) =>
    systemOf({ capacity: 1, classes: jobs(rate, { retry: { probability, delay: exponential(1) } }) });
  expect(() => checkStability(at(1.001, 1))).toThrow(/never leave unserved/);
  expect([checkStability(at(0.999, 1)), checkStability(at(5, 0.9))]).toEqual([false, true]);
});

test('a batch can carry the count past one at which arrivals stop', () => {
  const stopping = (rates, batch) =>
    systemOf({ classes: [{ arrivals: { type: 'state-dependent', rates }, batch, size: exponential() }] });
  expect(mostJobs(stopping([1, 1, 0], 1))).toBe(2);
  expect(mostJobs(stopping([1, 1, 0], 4))).toBe(5);
  expect(mostJobs(stopping([1, 0, 0, 5], 2))).toBe(2);
  expect(checkStability(stopping([1, 0, 5], 1))).toBe(true);
  expect(() => checkStability(stopping([1, 0, 5], 2))).toThrow(/unstable/);
});

test('jobs that try again can come back after the arrivals have stopped', () => {
  const arrivals = { type: 'state-dependent', rates: [2, 2, 0] };
  const retry = { probability: 0.8, delay: exponential() };
  const system = systemOf({ classes: [{ arrivals, size: exponential(), patience: exponential(), retry }] });
  expect([mostJobs(system), checkStability(system)]).toEqual([Infinity, true]);
});
