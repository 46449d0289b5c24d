/** Decisions that a narrow interval, an approximation or an unspoken assumption could get wrong. */
import { describe, expect, test } from 'vitest';
import { compare, optimize, solve, staff, sweep } from '../../dist/src/index.js';
import { classes, exponential, faultFile, faultModel, queuelab } from '../support.js';

const staffFor = (system, metric, atMost, options) =>
  staff(system, { targets: [{ metric, atMost }], threads: 1, ...options });
const servers = (to) => ({ servers: { from: 1, to } });

test('a rare wait does not pass for none', async () => {
  // By Erlang C, 140 servers are the fewest.
  const result = await staffFor(faultModel('staff-rare-wait.json'), 'waitProbability', 1e-4, {
    seed: 11,
    maxJobs: 2e6,
  });
  expect(result.clear).toBe(false);
  expect(result.servers).toBeGreaterThanOrEqual(140);
  for (const { servers: count, verdict } of result.trials)
    expect(verdict).not.toBe(count < 140 ? 'meets' : 'misses');
});

test('a queue at its stability limit is ruled out by a short run', async () => {
  let jobs = 0;
  const onProgress = (progress) => {
    jobs = Math.max(jobs, progress.jobs);
  };
  const result = await staffFor(faultModel('staff-stalls.yaml'), 'meanDelay', 15, {
    method: 'simulation',
    onProgress,
  });
  expect(result).toMatchObject({ servers: 41, clear: true });
  expect(jobs).toBeLessThan(2e7);
  expect(await staffFor(faultModel('staff-stalls.yaml'), 'meanDelay', 15)).toMatchObject({
    servers: 41,
    clear: true,
  });
});

describe('with a capacity', () => {
  const lossSystem = faultModel('staff-erlang-b.yaml');

  test('a loss system stays one', async () => {
    // Erlang B at 10 Erlangs: 1.29% with 17 servers, and 0.71% with 18.
    expect(await staffFor(lossSystem, 'lossProbability', 0.01)).toMatchObject({ servers: 18, warnings: [] });
    const { curve } = await optimize(lossSystem, { over: { servers: [17, 18] } });
    expect(curve.map(({ lossProbability }) => lossProbability.toFixed(4))).toEqual(['0.0129', '0.0071']);
  });

  test('a study says that it does not, and how to make it', async () => {
    const study = { model: lossSystem, vary: { servers: [18] }, metrics: ['lossProbability'] };
    expect((await sweep(study)).warnings.join()).toMatch(
      /capacity stays at 20.*set: \{ capacity: servers \}/,
    );
    const { values, warnings } = await sweep({ ...study, set: { capacity: 'servers' } });
    expect([values[0].value.toFixed(4), warnings]).toEqual(['0.0071', []]);
  });

  test('any other says what stays, and offers the other', async () => {
    const system = { ...lossSystem, capacity: 22 };
    const fixed = await staffFor(system, 'lossProbability', 0.01);
    expect(fixed.warnings.join()).toMatch(/capacity stays at 22.*--hold waiting-room keeps the 2 places/);
    const room = await staffFor(system, 'lossProbability', 0.01, { hold: 'waiting-room' });
    const lossWith = (count) =>
      solve({ ...system, servers: count, capacity: count + 2 }).overall.lossProbability.value;
    expect([lossWith(room.servers - 1) > 0.01, lossWith(room.servers) > 0.01]).toEqual([true, false]);
    expect(room.servers).toBeGreaterThan(fixed.servers);
    expect((await staffFor(lossSystem, 'lossProbability', 0.01, { hold: 'capacity' })).servers).toBe(14);
  });

  test('optimize shows the jobs that its winner loses', async () => {
    const { best, curve, warnings } = await optimize(faultModel('optimize-ignores-loss.json'), {
      over: { capacity: { from: 1, to: 5 } },
    });
    expect(best).toEqual({ capacity: 1 });
    expect(curve[0].lossProbability).toBeCloseTo(0.9 / 1.9, 9);
    expect(warnings.join()).toMatch(/47% of the jobs are lost/);
    const { stdout } = queuelab([
      'optimize',
      faultFile('optimize-ignores-loss.json'),
      '--over',
      'capacity=1..5',
    ]);
    expect(stdout).toMatch(/lossProbability.*0\.473684/s);
  });

  test('so do staff and compare', async () => {
    // One server loses 10 of 11 jobs, and delays none.
    expect((await staffFor(lossSystem, 'meanDelay', 1)).warnings.join()).toMatch(/91% of the jobs are lost/);
    const queue = { classes: classes([0.5]) };
    const impatient = { classes: [{ ...queue.classes[0], patience: exponential(1) }] };
    const { warnings } = await compare(queue, impatient, { threads: 1, precision: 0.05 });
    expect(warnings.join()).toMatch(/0% are lost or give up in the first model, and 2\d% in the second/);
  });
});

describe('an infinite mean', () => {
  // With a Pareto shape of 1.5 at load 0.5, the mean delay is finite from three servers up.
  const heavy = faultModel('staff-infinite-mean.json');

  test('meets no target', async () => {
    const { servers: count, clear, trials } = await staffFor(heavy, 'meanResponse', 200);
    expect([count, clear]).toEqual([3, true]);
    expect(trials.find((trial) => trial.servers === 2)).toMatchObject({
      verdict: 'misses',
      method: 'theory',
    });
  });

  test('is not declared for work that gives up', async () => {
    // Only the Pareto class stays, at load 0.1. So it takes three long jobs to stall three servers.
    const size = { type: 'pareto', shape: 1.9, min: 0.9 / 1.9 };
    const system = {
      servers: 3,
      classes: [
        { name: 'a', rate: 0.1, size },
        { name: 'b', rate: 4, size: exponential(), patience: exponential(0.5) },
      ],
    };
    const slow = { classes: classes([0.001, 30], [0.001, 30]) };
    const { rows, warnings } = await compare(system, slow, { threads: 1, maxJobs: 3e6 });
    expect(rows[0].lower).not.toBe('second');
    expect(warnings.join()).not.toMatch(/is infinite/);
  });

  test('is not the best setting', async () => {
    const { best, curve } = await optimize(heavy, { over: servers(3), threads: 1, maxJobs: 1e6 });
    expect(best).toEqual({ servers: 3 });
    expect(curve.map(({ status }) => status)).toEqual(['infinite', 'infinite', 'done']);
  });

  test('is never the lower one', async () => {
    const options = { threads: 1, maxJobs: 1e6 };
    const slow = { classes: [{ name: 'c0', rate: 1e-6, size: exponential(1e5) }] };
    const [row] = (await compare(heavy, slow, options)).rows;
    expect(row.first.value).toBeLessThan(row.second.value);
    expect(row.lower).toBe('second');
    expect((await compare(heavy, { ...heavy, servers: 2 }, options)).rows[0].lower).toBe('unclear');
  });
});

test('staff finds a mean response time that more servers would miss', async () => {
  // Long jobs give up unless a server is free. With many servers all complete, and the mean is (5 + 15) / 5.5.
  const [short, long] = classes([5, 1], [0.5, 30]);
  const system = {
    classes: [
      { ...short, patience: exponential(100) },
      { ...long, patience: exponential(0.01) },
    ],
  };
  const { trials } = await staffFor(system, 'meanResponse', 3.3, { precision: 0.03 });
  expect(trials.at(-1).verdict).toBe('meets');
  expect(trials.at(-1).abandonProbability).toBeGreaterThan(0.02);
});

test('a fitted size does not pass for an exact one', async () => {
  // Three moments put the best at 4 servers. Long simulations put it at 6 or 7.
  const { best, curve, warnings } = await optimize(faultModel('optimize-fitted.json'), {
    over: servers(10),
    fixedCapacity: true,
  });
  expect([6, 7]).toContain(best.servers);
  expect(curve[5].estimatedError).toBeGreaterThan(0);
  expect(warnings.join()).toMatch(/phase-type fit/);
});

test('a method of unknown error gives no clear answer', async () => {
  const system = { servers: 2, policy: 'priority', classes: classes([0.5], [0.25, 2]) };
  expect((await staffFor(system, 'meanResponse', 2, { method: 'mitrani-king' })).clear).toBe(false);
  const options = { over: servers(3), fixedCapacity: true };
  expect((await optimize(system, { ...options, method: 'mitrani-king' })).clear).toBe(false);
  expect((await optimize(system, options)).clear).toBe(true);
});

test('a run that has not settled is never the lower one', async () => {
  const clogging = faultModel('bistable.json');
  const slow = { capacity: 45, classes: [{ name: 'c0', rate: 0.001, size: exponential(100) }] };
  const { rows } = await compare(clogging, slow, { threads: 1 });
  expect(rows[0].lower).toBe('unclear');
});

describe('what people type', () => {
  test('sd is a standard deviation', () => {
    // Pollaczek and Khinchine: 0.05 × (100 + 4) / (2 × 0.5).
    expect(solve(faultModel('hint-sd.yaml')).overall.meanDelay.value).toBeCloseTo(5.2, 9);
  });

  test.each(['gamma', 'weibull', 'moments', 'hyperexponential'])('also of a %s size', (type) => {
    const { overall } = solve(
      { classes: classes([0.05, { type, mean: 10, sd: 20 }]) },
      { percentiles: false },
    );
    expect(overall.meanDelay.value).toBeCloseTo(25, 6);
  });

  test.each([
    [{ type: 'lognormal', mean: 1, cv: 2 }, /its square as "scv"/],
    [{ type: 'lognormal', median: 1, scv: 2 }, /"mean" and "sd" of the values themselves/],
    [{ type: 'pareto', scale: 1, min: 1 }, /is its "min"/],
    [{ type: 'exponential', min: 1 }, /Use one of: type, mean/],
    [{ type: 'gamma', mean: 1, sd: 1, scv: 1 }, /sd: says the same as scv/],
    [{ type: 'gamma', mean: 1 }, /scv: is missing/],
    [{ type: 'hyperexponential', mean: 2, sd: 1 }, /sd: must be from 2 to/],
  ])('%j gets no hint that would keep a wrong value', (size, message) => {
    expect(() => solve({ classes: classes([0.1, size]) })).toThrow(message);
  });

  test('a class called overall keeps its rows apart from the whole', () => {
    const rows = queuelab(['solve', faultFile('class-overall.yaml'), '--csv']).stdout.split('\n');
    const labels = rows.filter((row) => row.includes(',meanResponse,')).map((row) => row.split(',')[0]);
    expect(labels).toEqual(['overall', 'b', '(overall)']);
  });
});
