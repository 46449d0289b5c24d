import { expect, test } from 'vitest';
import { compare, simulate } from '../../dist/src/index.js';
import { classes, expectClose, expectCovers, exponential, mmpp, referenceCase } from '../support.js';

const { model: priority } = referenceCase('priority-cox9-k2');

test('a seed gives the same numbers again, on any number of threads', async () => {
  const first = await simulate(priority, { threads: 1 });
  expect(await simulate(priority, { threads: 1 })).toEqual(first);
  expect(await simulate(priority, { threads: 3 })).toEqual(first);
  expect(await simulate(priority, { threads: 1, seed: 2 })).not.toEqual(first);
});

test('every class reaches the precision, however rare', async () => {
  const result = await simulate(
    { servers: 2, classes: classes([0.99], [0.01]) },
    { threads: 1, precision: 0.02 },
  );
  for (const { meanResponse } of result.classes)
    expect(meanResponse.halfWidth).toBeLessThanOrEqual(0.02 * meanResponse.value);
});

test('a hopeless precision stops the run early, and says why', async () => {
  const { run, warnings } = await simulate(
    { servers: 10, classes: classes([0.5]) },
    { threads: 1, metric: 'meanDelay', maxSeconds: 100 },
  );
  expect(run).toMatchObject({ converged: false, stoppedBy: 'hopeless' });
  expect(warnings.join()).toMatch(/too rare/);
});

test('fixed replications count their jobs, warm-up included', async () => {
  const runOf = async (replications) =>
    (await simulate(priority, { threads: 1, replications, jobs: 10_000 })).run;
  const [four, five] = [await runOf(4), await runOf(5)];
  expect(five.replications).toBe(5);
  // Both count the same pilot, so they differ by one replication.
  expect(five.jobs - four.jobs).toBeGreaterThan(10_000);
});

test('an aborted run gives what is known so far', async () => {
  const stop = new AbortController();
  const onProgress = ({ replications }) => replications >= 40 && stop.abort();
  const { run, overall } = await simulate(priority, {
    threads: 2,
    precision: 1e-4,
    signal: stop.signal,
    onProgress,
  });
  expect(run).toMatchObject({ converged: false, stoppedBy: 'interrupt' });
  expect(overall.meanResponse.halfWidth).toBeGreaterThan(0);
});

test('control variates narrow the interval tenfold at equal work', async () => {
  const width = async (controlVariates) =>
    (
      await simulate(referenceCase('priority-cox8-k2-load90').model, {
        threads: 1,
        replications: 40,
        jobs: 100_000,
        controlVariates,
      })
    ).classes[1].meanResponse.halfWidth;
  expect(await width(false)).toBeGreaterThan(10 * (await width(true)));
});

test('two policies are compared on the same jobs', async () => {
  const model = { classes: classes([0.3], [0.3]) };
  const same = await compare(model, model, { threads: 1, replications: 8, jobs: 10_000 });
  expect(same.rows[0].difference).toEqual({ value: 0, halfWidth: 0 });
  const { rows } = await compare(model, { ...model, policy: 'priority' }, { threads: 1 });
  expect(rows[0]).toMatchObject({ class: 'a', metric: 'meanResponse', lower: 'second' });
  expectCovers(rows[0].difference, 1 / 0.7 - 1 / 0.4);
});

test.each([1e-6, 1e6])('the unit of time %d changes nothing', async (unit) => {
  const at = async (scale) =>
    (
      await simulate(
        { servers: 2, policy: 'priority', classes: classes([0.7 / scale, scale], [0.3 / scale, 2 * scale]) },
        { threads: 1 },
      )
    ).overall.meanResponse.value / scale;
  expectClose(await at(unit), await at(1), 1e-6);
});

test('a growing queue that no theorem predicts is called unstable', async () => {
  const model = {
    policy: { type: 'beneficiary-donor', rule: 't1', t1: 2, helpSpeed: 0.1 },
    classes: [
      { arrivals: mmpp([0.1, 1.7], 0.1), size: exponential() },
      { rate: 0.9, size: exponential() },
    ],
  };
  await expect(simulate(model, { threads: 1 })).rejects.toMatchObject({
    kind: 'unstable',
    message: expect.stringMatching(/keeps growing/),
  });
});
