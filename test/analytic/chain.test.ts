/** The whole chain, allocation rules and the best policy. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { optimize, simulate, solve, validate } from '../../dist/src/index.js';
import {
  classes,
  expectClose,
  expectCovers,
  exponential,
  fileWith,
  folderWith,
  launch,
  means,
  moments,
  queuelab,
  referenceCase,
} from '../support.js';

test.each([
  'priority-mm2',
  'nonpreemptive-ph-k2',
  'fcfs-mmpp-erlang-k2',
  'sbcs-cq-renaming',
  'stealing-thresholds',
  'donor-t1t2',
  'shortest-queue-k2',
])('chain is within its estimated error on %s', (id) => {
  const { model, expected } = referenceCase(id);
  for (const tolerance of [1e-2, 1e-5]) {
    const result = solve(model, { method: 'chain', tolerance });
    expect(result.estimatedError).toBeLessThanOrEqual(tolerance);
    for (const [i, { meanResponse }] of expected.classes.entries())
      expectClose(means(result)[i], meanResponse, result.estimatedError + 1e-7);
  }
});

test('a chain that is too large is refused before it is listed', () => {
  const stages = [];
  const model = {
    servers: 40,
    policy: { type: 'priority', preemptive: false },
    classes: classes(...Array(8).fill([3, moments(1, 4)])),
  };
  expect(() => solve(model, { method: 'chain', onProgress: (progress) => stages.push(progress) })).toThrow(
    /at least .* states, and the limit is/,
  );
  expect(stages).toEqual([]);
});

test('a chain that meets its limit says how far off it is', () => {
  const { model, expected } = referenceCase('priority-mm2');
  const result = solve(model, { method: 'chain', maxStates: 13_000, tolerance: 1e-9 });
  expect(result.warnings.join()).toMatch(/met its limit of states/);
  expectClose(means(result)[1], expected.classes[1].meanResponse, result.estimatedError);
});

test('the times of jobs that may give up are left out, and the rest is given', () => {
  const {
    classes: [first],
    warnings,
  } = solve(referenceCase('priority-with-patience').model);
  expect([first.meanResponse, first.meanJobs.value > 0, warnings[0]]).toEqual([
    undefined,
    true,
    expect.stringMatching(/^Left out: the times/),
  ]);
});

test("the chain is DR's referee, and sees an error that the noise hides", async () => {
  const { model, expected } = referenceCase('sbcs-cq-renaming');
  const {
    rows: [row],
  } = await validate(model, { method: 'dr', threads: 1, precision: 0.1, maxError: 0.01 });
  expectClose(row.chain, expected.classes[0].meanResponse, 1e-4);
  expect(row.verdict).toBe('fails');
});

test.each([
  [
    'a donor that finishes its job',
    { type: 'cycle-stealing', finishesJob: true, switchBackTime: exponential(0.5), donorThreshold: 2 },
    1,
  ],
  ['a beneficiary that must get ready', { type: 'cycle-stealing', resumeTime: exponential(1) }, 1],
  ['two short servers', { type: 'sbcs-id', helper: 'last' }, 2],
])('DR, the chain and the simulator agree on %s', async (_, policy, shorts) => {
  const model = { policy, classes: classes(...Array(shorts).fill([0.7]), [0.2, 2]) };
  const [reduced, whole] = ['dr-deep', 'chain'].map((method) => means(solve(model, { method })));
  for (const [i, { meanResponse }] of (await simulate(model, { threads: 1 })).classes.entries()) {
    expectClose(reduced[i], whole[i], 3e-4);
    expectCovers(meanResponse, whole[i]);
  }
});

test("theorem 9 gives the long jobs' second moment under sbcs-id", async () => {
  const model = { policy: 'sbcs-id', classes: classes([0.9, moments(1, 3)], [0.2, 2]) };
  const simulated = await simulate(model, { threads: 1, metric: 'responseSecondMoment', precision: 0.03 });
  expectCovers(simulated.classes[1].responseSecondMoment, solve(model).classes[1].responseSecondMoment.value);
});

const ruled = (body) => ({
  servers: 2,
  policy: { type: 'allocation', module: fileWith('rule.mjs', `export default ${body};`) },
  classes: classes([0.6, moments(1, 3)], [0.3, 2]),
});

test("a user's rule is both solved and simulated", async () => {
  const model = ruled('([high]) => [high > 0 ? 0 : 1, high > 1 ? 0 : 1]');
  const truth = means(solve({ ...model, policy: 'priority' }));
  for (const [i, { meanResponse }] of (await simulate(model, { threads: 1 })).classes.entries()) {
    expectClose(means(solve(model))[i], truth[i], 2e-4);
    expectCovers(meanResponse, truth[i]);
  }
});

test.each([
  ['() => [0]', /the rule rule.mjs gave \[0\]. Give a list .* each of the 2 servers/],
  ['() => [0, 2]', /class from 0 to 1/],
  ['(jobs) => jobs.oops.first', /for the jobs \[.*\], the rule rule.mjs failed/],
  ['7', /no default export that is a function/],
])('the rule %s is refused by both', async (body, message) => {
  expect(() => solve(ruled(body))).toThrow(message);
  await expect(simulate(ruled(body), { threads: 1 })).rejects.toThrow(message);
});

const byTable = (table, rate, speeds) => ({
  policy: { type: 'allocation', table, speeds },
  classes: classes([rate]),
});

test('a rule that waits for 29 jobs adds those to M/M/1, and every arrival waits', () => {
  const [{ meanJobs, waitProbability }] = solve(byTable([...Array(30).fill([-1]), [0]], 0.5)).classes;
  expectClose(meanJobs.value, 30, 1e-4);
  expectClose(waitProbability.value, 1, 1e-4);
});

test.each([
  [
    'a class that starves',
    { policy: 'priority', classes: [{ population: 1, size: exponential() }, ...classes([0.1])] },
  ],
  ['a rule that stops serving far out', byTable([...Array(40).fill([0]), [-1]], 0.3)],
])('the cut is not taken for the answer with %s', (_, model) => {
  expect(() => solve(model, { maxStates: 20_000 })).toThrow(/may be unstable/);
});

test('a fault in a table is given its place', () => {
  const policy = {
    type: 'allocation',
    speeds: [
      [1, 0],
      [1, 1],
    ],
    table: [
      [
        [0, 1],
        [1, 1],
      ],
    ],
  };
  expect(() => solve({ policy, classes: classes([0.1], [0.1]) })).toThrow(
    /policy.table\[0\]\[1\]: .* speed of 0/,
  );
});

test('on one server, the best policy is the cμ rule', async () => {
  const [cheap, dear] = classes([0.2, 2], [0.3, 1]);
  const jobs = [cheap, { ...dear, weight: 0.6 }];
  const best = await optimize({ policy: 'priority', classes: jobs }, { policy: true });
  const [listed, turned] = [jobs, jobs.toReversed()].map(
    (each) => solve({ policy: 'priority', classes: each }).overall.weightedResponse.value,
  );
  expectClose(best.weightedResponse.value, turned, 1e-4);
  expectClose(best.own.lossPercent, 100 * (listed / turned - 1), 1e-2);
});

test('with pools, the best policy beats their own, and is written as a model', () => {
  const pools = [
    { count: 3, serves: ['a'] },
    { count: 2, serves: ['b', 'a'], speeds: [1, 0.8] },
  ];
  const folder = folderWith({
    'model.json': { policy: { type: 'skills', pools }, classes: classes([3], [0.2, 4]) },
  });
  const best = JSON.parse(
    queuelab('optimize model.json --policy --json --out best.yaml --plot best.svg'.split(' '), folder).stdout,
  );
  expect(best.own.lossPercent).toBeGreaterThan(1);
  expectCovers(
    JSON.parse(queuelab('simulate best.yaml --json'.split(' '), folder).stdout).overall.weightedResponse,
    best.weightedResponse.value,
  );
  expect(readFileSync(`${folder}/best.svg`, 'utf8')).toContain('shared servers on a');
});

test.each([
  [{ classes: classes([0.5, moments(1, 2)]) }, /exponential sizes/],
  [{ capacity: 5, classes: classes([0.5]) }, /has capacity/],
  [{ policy: 'sbcs-cq', classes: classes([0.5], [0.1]) }, /cannot tell what each server may run/],
  [{ classes: classes([0.6], [0.6]) }, /unstable/],
])('the best policy of %j is refused', async (model, message) => {
  await expect(optimize(model, { policy: true })).rejects.toThrow(message);
});

const SLOW = { servers: 2, policy: 'priority', classes: classes([0.9, moments(1, 8)], [0.9, moments(1, 8)]) };

test('a long solve tells its progress, and ends if the listener throws', () => {
  const onProgress = ({ stage }) => {
    throw new RangeError(stage);
  };
  expect(() => solve(SLOW, { method: 'chain', onProgress })).toThrow(/^listing about .* states$/);
});

test.each(['solve', 'validate'])('Ctrl-C ends %s within its solver', async (command) => {
  const module = fileWith('rule.mjs', "export default () => { process.stderr.write('asked'); for (;;); };");
  const run = launch([command, fileWith('model.json', { ...SLOW, policy: { type: 'allocation', module } })]);
  await expect.poll(() => run.output.stderr, { timeout: 30_000 }).toContain('asked');
  run.child.kill('SIGINT');
  expect(await run.ended).toMatchObject({ status: 4, stderr: expect.stringContaining('interrupted') });
});
