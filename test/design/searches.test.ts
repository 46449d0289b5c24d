import { expect, test } from 'vitest';
import { optimize, staff } from '../../dist/src/index.js';
import { classes, exponential, moments } from '../support.js';

test('three servers are best at load 0.4 and an scv of 20', async () => {
  const { best, curve } = await optimize(
    { classes: classes([0.4, moments(1, 20)]) },
    { over: { servers: { from: 1, to: 6 } }, fixedCapacity: true },
  );
  expect(best).toEqual({ servers: 3 });
  expect(curve.slice(1, 4).map(({ value }) => value.toFixed(3))).toEqual(['5.561', '4.988', '5.166']);
});

test.each([
  ['t1', 0.4, 3],
  ['t1', 0.8, 19],
  ['t2', 0.4, 2],
  ['t2', 0.6, 2],
])("in the thesis's figure 7.6, the best %s at a donor load of %d is %i", async (rule, load, threshold) => {
  const model = {
    policy: { type: 'beneficiary-donor', rule, [rule]: 1 },
    classes: classes([1.15], [load / 16, 16]),
  };
  const { best } = await optimize(model, { over: { [`policy.${rule}`]: { from: 1, to: 24 } } });
  expect(best).toEqual({ [`policy.${rule}`]: threshold });
});

// Two M/G/1 queues. By Pollaczek and Khinchine, the cutoffs 0.8, 1.3 and 1.8 give mean delays of 2.4, 0.48 and 2.3.
const split = {
  servers: 2,
  policy: { type: 'size-interval', cutoffs: [1] },
  classes: classes([1, { type: 'uniform', min: 0, max: 2 }]),
};

test('with no solver, optimize simulates, and says when the winner is not clear', async () => {
  const among = (...cutoffs) => optimize(split, { over: { 'policy.cutoffs[0]': cutoffs }, threads: 1 });
  expect(await among(0.8, 1.3, 1.8)).toMatchObject({ best: { 'policy.cutoffs[0]': 1.3 }, clear: true });
  expect(await among(1.33, 1.330001)).toMatchObject({ clear: false });
});

test('staff finds a target that more servers would miss', async () => {
  // One server holds 1 + 19 × 0.5 jobs, and many hold 20.
  const model = { classes: [{ ...classes([20])[0], patience: exponential(0.5) }] };
  expect((await staff(model, { targets: [{ metric: 'meanJobs', atMost: 15 }] })).servers).toBe(1);
});

test.each(['auto', 'simulation'])('staff by %s finds the servers that Erlang C needs', async (method) => {
  // With 10 Erlangs, 12, 13 and 14 servers make 44.9%, 28.5% and 17.4% of the jobs wait.
  const result = await staff(
    { classes: classes([10]) },
    { targets: [{ metric: 'waitProbability', atMost: 0.2 }], method, threads: 1 },
  );
  expect(result).toMatchObject({ servers: 14, clear: true });
});

test("optimize holds a station's capacity or waiting room, as it does a plain model's", async () => {
  const network = {
    stations: [
      { name: 'beds', servers: 2, capacity: 2 },
      { name: 'home', servers: 'infinity' },
    ],
    classes: [{ rate: 1, route: ['beds', 'home'].map((at) => ({ at, size: exponential() })) }],
  };
  const lossAt = async (path, options = {}) =>
    (await optimize(network, { over: { [path]: [4] }, ...options })).curve[0].lossProbability;
  // Erlang's loss formula for a load of 1, on four servers and on two.
  expect(await lossAt('stations.beds.servers')).toBeCloseTo(1 / 65, 6);
  expect(await lossAt('stations[0].servers.count', { hold: 'waiting-room' })).toBeCloseTo(1 / 65, 6);
  expect(await lossAt('stations.beds.servers', { hold: 'capacity' })).toBeCloseTo(1 / 5, 6);
});

test('the largest rate of a network is found where few arrivals would wait long for a batch', async () => {
  const policy = { type: 'batching', min: 4, max: 8 };
  const network = {
    stations: [
      { name: 'oven', policy },
      { name: 'rack', servers: 'infinity' },
    ],
    classes: [{ rate: 0.1, route: ['oven', 'rack'].map((at) => ({ at, size: exponential() })) }],
  };
  const targets = [{ metric: 'meanResponse', atMost: 3.4 }];
  const { rates } = await staff(network, { targets, maxRate: true, threads: 1, precision: 0.1 });
  // Below a rate of 1, filling a batch of four takes the average job more than the 1.4 that are left.
  expect(rates[0]).toBeGreaterThan(1);
  expect(rates[0]).toBeLessThan(8);
});
