import { expect, test } from 'vitest';
import { readModel, simulate, solve, staff } from '../../dist/src/index.js';
import { classes, erlangC, expectClose, exponential, fileWith, queuelab, ROOT } from '../support.js';

const calls = (rate, more = {}) => ({ name: 'calls', rate, size: exponential(1), waitTarget: 0.1, ...more });
const level = (atLeast, name) => ({ class: name, metric: 'serviceLevel', atLeast });

/** Erlang C's share of calls that start within a time, at a mean size of 1. */
function erlangLevel(servers, load, time) {
  return servers > load ? 1 - erlangC(servers, load) * Math.exp((load - servers) * time) : 0;
}

const fewest = (load, share, servers = 1) =>
  erlangLevel(servers, load, 0.1) >= share ? servers : fewest(load, share, servers + 1);

test.each(['auto', 'simulation'])('a service level needs the servers of Erlang C, by %s', async (method) => {
  const result = await staff({ classes: [calls(10)] }, { targets: [level(0.8)], method, threads: 1 });
  expect(result).toMatchObject({ servers: fewest(10, 0.8), clear: true });
});

test('a utilization target can ask for more servers, and shrinkage rounds up', async () => {
  const targets = [level(0.8), { metric: 'utilization', atMost: 0.6 }];
  const result = await staff({ classes: [calls(10)] }, { targets, shrinkage: 0.3 });
  expect(result).toMatchObject({ servers: 17, scheduled: { servers: 25 } });
});

test('the largest rate just meets the target', async () => {
  const { rates, rateFactor } = await staff(
    { servers: 14, classes: [calls(5)] },
    { targets: [level(0.8)], maxRate: true },
  );
  expectClose(erlangLevel(14, rates[0], 0.1), 0.8, 1e-5);
  expectClose(rateFactor, rates[0] / 5, 1e-12);
});

const dayOf = (rates, counts, periods = {}, more = {}) => ({
  periods: { length: 2, count: rates.length, ...periods },
  servers: { counts },
  classes: [calls(undefined, { rates, ...more })],
});
const levelsOf = ({ periods }) => periods.map(({ overall }) => overall.serviceLevel.value);

test.each([
  ['a day', {}, {}],
  ['a day with a backlog', {}, { backlog: 25 }],
  ['a cycle with patience', { cyclic: true }, { patience: exponential(2) }],
])('in %s, every period meets the target, and none can spare a server', async (_, periods, more) => {
  const rates = [4, 16, 3, 9];
  const { counts } = await staff(dayOf(rates, [20, 20, 20, 20], periods, more), { targets: [level(0.8)] });
  const worst = (each) => Math.min(...levelsOf(solve(dayOf(rates, each, periods, more))));
  expect(worst(counts)).toBeGreaterThanOrEqual(0.8);
  for (const [i, count] of counts.entries()) expect(worst(counts.with(i, count - 1))).toBeLessThan(0.8);
});

test('long periods need the servers of their steady states', async () => {
  const { counts } = await staff(dayOf([4, 16], [1, 1], { length: 2000 }), { targets: [level(0.8)] });
  expect(counts).toEqual([fewest(4, 0.8), fewest(16, 0.8)]);
});

test('counts that are found by simulation meet the target exactly too', async () => {
  const rates = [4, 16, 3];
  const options = { targets: [level(0.8)], method: 'simulation', precision: 0.02, threads: 1 };
  const { counts } = await staff(dayOf(rates, [9, 9, 9]), options);
  const exact = await staff(dayOf(rates, [9, 9, 9]), { targets: [level(0.8)] });
  expect(Math.min(...levelsOf(solve(dayOf(rates, counts))))).toBeGreaterThanOrEqual(0.8);
  expect(counts[0] + counts[1] + counts[2]).toBeLessThanOrEqual(exact.counts.reduce((a, b) => a + b) + 1);
});

test.each([
  [1.01, [0, 0, fewest(6, 0.7)]],
  [9, [fewest(3, 0.7), fewest(3, 0.7), 0]],
])('where a server of both skills costs %d, the cheapest pools are %j', async (cost, counts) => {
  const pools = [
    { name: 'a', count: 5, serves: ['a'] },
    { name: 'b', count: 5, serves: ['b'] },
    { name: 'both', count: 1, serves: ['a', 'b'], cost },
  ];
  const model = {
    policy: { type: 'skills', pick: 'longest-wait', pools },
    classes: classes([3], [3]).map((each) => ({ ...each, waitTarget: 0.1 })),
  };
  const targets = [level(0.7, 'a'), level(0.7, 'b')];
  // Two cheap plans lie within 0.008 of the target, so a clear answer takes intervals of under a third of that.
  const result = await staff(model, { targets, precision: 0.002, threads: 1 });
  expect(result.clear).toBe(true);
  expect(result.cost).toBeLessThanOrEqual(counts[0] + counts[1] + cost * counts[2] + 1e-9);
  const staffed = pools.map((pool, i) => ({ ...pool, count: result.pools[i].count }));
  const check = await simulate(
    { ...model, policy: { ...model.policy, pools: staffed } },
    { seed: 2, threads: 1 },
  );
  for (const { serviceLevel } of check.classes) expect(serviceLevel.value).toBeGreaterThan(0.7);
});

test('the command reads percents, and prints the counts of each period', () => {
  const { stdout } = queuelab([
    'staff',
    'examples/help-desk.yaml',
    '--target',
    'calls.serviceLevel>=80%',
    '--json',
  ]);
  const { counts } = JSON.parse(stdout);
  const model = { ...readModel(`${ROOT}/examples/help-desk.yaml`), servers: { counts } };
  expect(Math.min(...levelsOf(solve(model)))).toBeGreaterThanOrEqual(0.8);
});

test.each([
  ['serviceLevel<=0.8', 'give it with >='],
  ['serviceLevel>=80', 'Give 0.8 for 80%'],
  ['onTimeProbability>=0.9', 'needs a deadline'],
  ['meanWait<=5%', 'is no share'],
])('the target %s is refused', (target, words) => {
  const { status, stderr } = queuelab([
    'staff',
    fileWith('m.json', { classes: [calls(2)] }),
    '--target',
    target,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test('a utilization target holds in a period that only clears a backlog', async () => {
  const model = dayOf([0, 1], [1, 1], {}, { backlog: 20 });
  const { counts } = await staff(model, { targets: [{ metric: 'utilization', atMost: 0.8 }] });
  for (const { overall } of solve({ ...model, servers: { counts } }).periods)
    expect(overall.utilization?.value ?? 0).toBeLessThanOrEqual(0.8);
});

test('a cheaper mix that may do is named, however the answer was reached', async () => {
  const pools = [
    { count: 1, serves: ['calls'] },
    { count: 1, serves: ['calls'], speeds: [0.1], cost: 0.01 },
  ];
  // Erlang C gives 0.81 on 25 slow servers.
  const model = { policy: { type: 'skills', pools }, classes: [calls(2, { waitTarget: 0.2 })] };
  const { servers, clear } = await staff(model, { targets: [level(0.8)], threads: 1 });
  expect(servers === 25 || !clear).toBe(true);
});

test('the largest rate is found where few arrivals would wait long for a batch', async () => {
  const model = { servers: 4, policy: { type: 'batching', min: 4, max: 4 }, classes: classes([8]) };
  const { rateFactor } = await staff(model, {
    targets: [{ metric: 'meanWait', atMost: 0.4 }],
    maxRate: true,
    precision: 0.05,
    threads: 1,
  });
  // At its own rate a job waits 1.5 / 8 for its batch, and little for a server. At twice that it is unstable.
  expect(Math.floor(rateFactor)).toBe(1);
});

test('no target on a mean is met where the downtime has infinite variance', async () => {
  const failures = { uptime: exponential(100), downtime: { type: 'pareto', shape: 1.8, min: 0.5 } };
  const { servers } = await staff(
    { servers: { failures }, classes: classes([0.5]) },
    { targets: [{ metric: 'meanResponse', atMost: 3 }], threads: 1 },
  );
  expect(servers).toBe(2);
});
