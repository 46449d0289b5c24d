/** Intervals where what matters is seldom seen. Each true value is a closed form. */
import { describe, expect, test } from 'vitest';
import { compare, simulate } from '../../dist/src/index.js';
import {
  classes,
  constant,
  erlangC,
  expectCovers,
  exponential,
  faultModel,
  fileWith,
  holds,
  mmpp,
} from '../support.js';

const run = (model, options) =>
  simulate(typeof model === 'string' ? faultModel(model) : model, { threads: 1, ...options });
const every = (period, size) => ({
  arrivals: { type: 'renewal', interarrival: typeof period === 'number' ? constant(period) : period },
  size: constant(size),
});

// At a true 95%, 20 seeds give fewer than 16 hits once in 400 tries. test/slow/coverage.test.ts takes more.
test.each([
  // Erlang C, for 13 Erlangs on 30 servers.
  ['rare-wait.json', 'waitProbability', erlangC(30, 13), 0.01],
  ['rare-wait.json', 'meanDelay', erlangC(30, 13) / 17, 0.01],
  // The first class has an M/M/1 queue to itself.
  ['rare-class-p99.json', 'responseP99', Math.log(100) / 0.998, 0.05],
])('on %s, the interval of %s covers', async (name, metric, truth, precision) => {
  let hits = 0;
  for (let seed = 1; seed <= 20; seed++)
    hits += Number(holds((await run(name, { seed, precision })).classes[0][metric], truth));
  expect(hits).toBeGreaterThanOrEqual(16);
});

describe('what was never seen gets a bound', () => {
  test("a server's utilization", async () => {
    const { utilization } = (await run('zero-utilization.json')).servers[17];
    expect(holds(utilization, 2.8e-6)).toBe(true);
    expect(utilization.high).toBeLessThan(1e-3);
  });

  test('idleness in overload', async () => {
    const { servers, overall } = await run({ capacity: 25, classes: classes([2]) });
    const busy = 1 - 1 / (2 ** 26 - 1);
    expect(holds(servers[0].utilization, busy)).toBe(true);
    expect(holds(overall.waitProbability, 1 - 1 / (2 ** 25 - 1))).toBe(true);
    expect(servers[0].utilization.high).toBe(1);
  });

  test('the waits within a response time, and the losses within a throughput', async () => {
    const { meanResponse } = (await run({ classes: classes([1e-7, constant(1)]) })).overall;
    expect(holds(meanResponse, 1 + 0.5e-7)).toBe(true);
    // An arrival is lost if the job before it, of mean 0.05, is still there.
    const model = { capacity: 1, classes: [{ ...every(1, 1), size: exponential(0.05) }] };
    const { throughput } = (await run(model)).overall;
    expect(throughput.halfWidth).toBeGreaterThan(Math.exp(-20));
    expect(holds(throughput, 1 - Math.exp(-20))).toBe(true);
  });

  test('a difference', async () => {
    const at = (capacity) => ({ capacity, classes: classes([0.5]) });
    const fixed = { threads: 1, replications: 32, jobs: 8000 };
    const loss = (capacity) => 0.5 ** (capacity + 1) / (1 - 0.5 ** (capacity + 1));
    const [lost] = (await compare(at(24), at(26), { ...fixed, metric: 'lossProbability' })).rows;
    expect(holds(lost.difference, loss(26) - loss(24))).toBe(true);
    const response = (capacity) => 2 - capacity / (2 ** capacity - 1);
    const [times] = (await compare(at(24), at(26), fixed)).rows;
    expect(holds(times.difference, response(26) - response(24))).toBe(true);
    expect([lost.lower, times.lower]).toEqual(['unclear', 'unclear']);
  });

  test('a difference that only the longest queues make', async () => {
    const queue = { classes: classes([0.8]) };
    const difference = -(45 * 0.8 ** 45) / (1 - 0.8 ** 45);
    let hits = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const { rows } = await compare(queue, { ...queue, capacity: 45 }, { seed, threads: 1 });
      hits += Number(holds(rows[0].difference, difference));
    }
    expect(hits).toBeGreaterThanOrEqual(17);
  });

  test('a percentile of a run that is too short', async () => {
    let hits = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const { overall, warnings } = await run(
        { classes: classes([0.8]) },
        { seed, replications: 10, jobs: 200 },
      );
      hits += Number(holds(overall.responseP99, 5 * Math.log(100)));
      expect(warnings.join()).toMatch(/too short/);
    }
    expect(hits).toBeGreaterThanOrEqual(17);
  });

  test('but not one that slows a run with servers to spare', async () => {
    const { run: summary } = await run(
      { servers: 60, classes: classes([50, 0.01], [0.2, 50]) },
      { precision: 0.05 },
    );
    expect(summary.replications).toBe(32);
  });
});

describe('percentiles at an atom', () => {
  test('are the atom', async () => {
    const { responseP99 } = (await run('percentile-atom.json')).overall;
    expect(responseP99.value).toBe(100);
    expect(responseP99.halfWidth).toBeLessThan(1);
  });

  test('keep the width of their bins in a difference', async () => {
    const at = (value) => ({ servers: 30, classes: classes([0.01, constant(value)]) });
    const options = { threads: 1, metric: 'responseP50', precision: 0.05 };
    const model = (value) => ({
      ...at(value),
      classes: classes([0.01, { type: 'uniform', min: value, max: value + 1e-6 }]),
    });
    expect(holds((await compare(at(100), at(100.1), options)).rows[0].difference, 0.1)).toBe(true);
    expect(holds((await compare(model(100.01), model(100.3), options)).rows[0].difference, 0.29)).toBe(true);
  });

  test('allow for an atom in every bin', async () => {
    // Whole numbers from 128 to 248 fall one to a bin, and look like a smooth density.
    const file = fileWith('sizes.csv', Array.from({ length: 121 }, (_, i) => 128 + i).join('\n'));
    const model = { servers: 30, classes: classes([0.005, { type: 'empirical', file }]) };
    const { overall } = await run(model, { replications: 32, jobs: 100_000 });
    expect(holds(overall.responseP50, 188)).toBe(true);
  });
});

describe('regular arrivals', () => {
  test('of nearly equal periods meet at every offset', async () => {
    const { overall } = await run('two-clocks.json', { maxJobs: 3e6 });
    expect(overall.meanDelay.value).toBeCloseTo(0.08, 1);
    expect(holds(overall.meanDelay, 0.08)).toBe(true);
  });

  test('that drift slowly do too', async () => {
    const gap = { type: 'uniform', min: 0.9999, max: 1.0001 };
    const { overall } = await run({ classes: [every(gap, 0.4), every(gap, 0.4)] }, { maxJobs: 1e6 });
    expect(holds(overall.meanDelay, 0.08)).toBe(true);
  });

  test('whose periods are in a simple ratio stay in step', async () => {
    const { classes: groups } = await run({
      classes: [every(0.1, 0.02), every(0.3, 0.02), every(Math.PI, 1e-3)],
    });
    expect(groups[1].meanDelay.value).toBeCloseTo(0.02, 4);
  });

  test('show the ends of the stretch that they measure', async () => {
    // The server takes every third job. A stretch of 1,000 arrivals holds 333 or 334 of them.
    const { overall } = await run(
      { capacity: 1, classes: [every(1, 2.5)] },
      { replications: 32, jobs: 1000 },
    );
    expect(holds(overall.lossProbability, 2 / 3)).toBe(true);
  });
});

describe('a second regime', () => {
  const withCapacity = (capacity) => ({ ...faultModel('bistable.json'), capacity });

  test('that a run cannot reach is named, and the intervals span it', async () => {
    const { overall, run: summary, warnings } = await run('bistable.json');
    expect(summary).toMatchObject({ settled: false, converged: false });
    expect(warnings.join()).toMatch(/two regimes/);
    expect(holds(overall.meanResponse, 43.35)).toBe(true);
    expect(holds(overall.lossProbability, 0.496)).toBe(true);
  });

  test('that is brief and rare is planned for', async () => {
    const rates = [...Array(14).fill(0.5), 2];
    const weights = Array.from({ length: 23 }, (_, n) => 0.5 ** Math.min(n, 14) * 2 ** Math.max(0, n - 14));
    const jobs =
      weights.reduce((total, weight, n) => total + n * weight, 0) / weights.reduce((a, b) => a + b);
    const model = withCapacity(22);
    model.classes[0].arrivals.rates = rates;
    const { overall, warnings } = await run(model, { precision: 0.08 });
    expect(warnings).toEqual([]);
    expectCovers(overall.meanJobs, jobs);
  });

  test("that a user's policy makes is found by a full start", async () => {
    const module = fileWith(
      'thrashing.mjs',
      `export default (cluster) => {
        const queue = cluster.queue();
        const next = () => {
          if (queue.length > 0 && cluster.jobOn(0) < 0) cluster.start(queue.shift(), 0, queue.length > 40 ? 0.2 : 1);
        };
        return { onArrival: (job) => (queue.push(job), next()), onCompletion: next };
      };`,
    );
    const { run: summary, warnings } = await run({
      capacity: 200,
      policy: { type: 'custom', module },
      classes: classes([0.5]),
    });
    expect(summary.settled).toBe(false);
    expect(warnings.join()).toMatch(/started full it stays at (19\d|200)/);
  });
});

describe('rare long values', () => {
  test('of a switching time are named, and allowed for', async () => {
    const { classes: groups, run: summary, warnings } = await run('rare-long-switch.json', { maxJobs: 1e6 });
    expect(warnings.join()).toMatch(/switchBackTime/);
    expect(summary.converged).toBe(false);
    expect(holds(groups[1].meanResponse, 26.9)).toBe(true);
  });

  test('of a gap are too', async () => {
    // One gap in ten million is long enough to hold a tenth of all time.
    const interarrival = {
      type: 'hyperexponential',
      probabilities: [1 - 1e-7, 1e-7],
      rates: [1 / 1.8, 1 / 2e6],
    };
    const model = { classes: [{ arrivals: { type: 'renewal', interarrival }, size: exponential() }] };
    const { overall, servers, warnings } = await run(model, { maxJobs: 1e6 });
    expect(warnings.join()).toMatch(/gaps of/);
    expect(holds(overall.throughput, 0.5)).toBe(true);
    expect(holds(servers[0].utilization, 0.5)).toBe(true);
  });

  test('of a size widen the mean by what is missing of the second moment', async () => {
    const model = { classes: classes([0.5, { type: 'lognormal', mean: 1, scv: 100 }]) };
    const { overall } = await run(model, { replications: 32, jobs: 10_000, controlVariates: false });
    expect(holds(overall.meanDelay, 50.5)).toBe(true);
  });

  test('of a burst unsettle the run', async () => {
    const arrivals = mmpp([0.5, 20], 1e-8, 0.01);
    const { run: summary, warnings } = await run({ classes: [{ arrivals, size: exponential() }] });
    expect(summary.settled).toBe(false);
    expect(warnings.join()).toMatch(/phase 2 only about once in 50,000,000 jobs/);
  });
});

test.each([
  ['that theory shows to be stable', []],
  ['that its patience explains', classes([0.01])],
])('a long queue %s is not called unstable', async (_, patient) => {
  const model = faultModel('stable-called-unstable.json');
  model.classes.unshift(...patient);
  const { run: summary, overall } = await run(model, { maxJobs: 3e6 });
  expect(summary.settled).toBe(false);
  expect(overall.meanJobs.value).toBeGreaterThan(20_000);
});
