/** What the closed forms give beyond a mean response time, each against a case that can be worked by hand. */
import { expect, test } from 'vitest';
import { solve } from '../../dist/src/index.js';
import { classes, constant, expectClose } from '../support.js';

test('in M/M/2 the first server, which is asked first, is the busier', () => {
  // At the rate 1 and the mean size 1, the queue is empty 1/3 of the time, and has two jobs or more for 1/3.
  // Server 2 is alone at work for x, where 2 x = P(2 jobs) = 1/6, and server 1 for the rest of the last 1/3.
  const { servers } = solve({ servers: 2, classes: classes([1]) });
  expectClose(servers[0].utilization.value, 1 / 3 + 1 / 4, 1e-12);
  expectClose(servers[1].utilization.value, 1 / 3 + 1 / 12, 1e-12);
});

test('under random dispatch the queues are independent, so their variances add up', () => {
  // M/M/1 at load 3/4 has a mean of 3 jobs and a variance of 12.
  const { overall } = solve({ servers: 2, policy: 'random', classes: classes([1.5]) });
  expectClose(overall.jobsSecondMoment.value, 2 * 12 + 6 ** 2, 1e-12);
});

test("in M/M/1, one class's share of the jobs is geometric too", () => {
  const [{ jobsDistribution }] = solve({ classes: classes([0.1], [0.4]) }, { distribution: true }).classes;
  const ratio = 0.1 / (1 - 0.4);
  for (const jobs of [0, 1, 2, 5]) expectClose(jobsDistribution[jobs], (1 - ratio) * ratio ** jobs, 1e-6);
});

test('without preemption, the high class of M/M/k waits an exponential time if it waits at all', () => {
  const model = {
    servers: 2,
    policy: { type: 'priority', preemptive: false },
    classes: classes([0.4], [0.6]),
  };
  const [high] = solve(model, { method: 'exact' }).classes;
  const [waits, wait] = [1 / 3, 1 / (2 - 0.4)];
  expectClose(high.responseSecondMoment.value, 2 * waits * wait ** 2 + 2 * waits * wait + 2, 1e-12);
});

test('under processor sharing, the share that is lost is of the arrivals, whose rate may vary', () => {
  // With the rates 2, 1 and 1/2 at 0, 1 and 2 jobs, those states have the weights 1, 2 and 2.
  const arrivals = { type: 'state-dependent', rates: [2, 1, 0.5] };
  const { overall } = solve({
    policy: 'processor-sharing',
    capacity: 2,
    classes: [{ arrivals, size: constant(1) }],
  });
  expect(overall.lossProbability.value).toBeCloseTo(1 / (2 + 2 + 1), 12);
});
