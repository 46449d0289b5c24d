/** The wait, the service level and the share on time, from the solvers and from the simulator. */
import { expect, test } from 'vitest';
import { simulate, solve, sweep, validate } from '../../dist/src/index.js';
import {
  classes,
  constant,
  expectClose,
  expectCovers,
  exponential,
  fileWith,
  mmpp,
  moments,
  queuelab,
} from '../support.js';

const timed = (list, extra) => list.map((each) => ({ ...each, waitTarget: 0.5, deadline: 3, ...extra }));
const SHARES = ['meanWait', 'waitP90', 'waitP95', 'responseP95', 'serviceLevel', 'onTimeProbability'];

test.each([
  ['Erlang C', { servers: 3, classes: timed(classes([2.2])) }],
  [
    'Erlang A with a capacity',
    { servers: 3, capacity: 9, classes: timed(classes([4]), { patience: exponential(2) }) },
  ],
  ['a capacity', { servers: 2, capacity: 6, classes: timed(classes([2])) }],
  [
    'phase-type sizes of two classes',
    { servers: 2, classes: timed(classes([0.5, moments(1, 4)], [0.4, 2])) },
  ],
  ['one server', { classes: timed(classes([0.7, moments(1, 0.5)])) }],
  ['bursts', { servers: 2, classes: timed([{ arrivals: mmpp([0.5, 2], 1), size: moments(1, 2) }]) }],
  [
    'state-dependent arrivals',
    { classes: timed([{ arrivals: { type: 'state-dependent', rates: [2, 1, 0.5] }, size: exponential() }]) },
  ],
])('exact and the simulator agree on the waits of %s', async (_, model) => {
  const solved = solve(model, { percentiles: [95] });
  const simulated = await simulate(model, { threads: 1, percentiles: [95] });
  expect(solved).toMatchObject({ exact: true, warnings: [] });
  for (const metric of SHARES)
    expectCovers(simulated.classes[0][metric], solved.classes[0][metric].value, metric);
  for (const metric of [...SHARES, 'utilization'])
    expectCovers(simulated.overall[metric], solved.overall[metric].value, metric);
});

test('in M/M/1 the wait is 0, or exponential', async () => {
  const model = { classes: classes([0.4]) };
  const expected = {
    waitP50: 0,
    waitP90: Math.log(4) / 0.6,
    'waitP99.9': Math.log(400) / 0.6,
    responseP5: -Math.log(0.95) / 0.6,
  };
  const options = { percentiles: [99.9, 5] };
  const [solved, simulated] = [
    solve(model, options),
    await simulate(model, { ...options, threads: 1, metric: 'waitP99.9', precision: 0.02 }),
  ];
  for (const [metric, value] of Object.entries(expected)) {
    expectClose(solved.overall[metric].value, value, 1e-8, metric);
    expectCovers(simulated.overall[metric], value, metric);
  }
});

test('under preemption, the wait ends at the first start', async () => {
  const model = { policy: 'priority', classes: classes([0.3], [0.4]) };
  // The work found, 0.7 / (1 − 0.7), stretched by the higher class's arrivals.
  const wait = 0.7 / 0.3 / 0.7;
  expectClose(solve(model).classes[1].meanWait.value, wait, 1e-9);
  expectCovers((await simulate(model, { threads: 1 })).classes[1].meanWait, wait);
});

test('a time that equals its limit is within it, and jobs that are lost miss it', async () => {
  const model = {
    capacity: 1,
    classes: timed(classes([2, constant(0.3)]), { waitTarget: 0, deadline: 0.3 }),
  };
  const { overall } = await simulate(model, { threads: 1 });
  for (const metric of ['serviceLevel', 'onTimeProbability']) expectCovers(overall[metric], 1 / 1.6, metric);
});

test('only the classes with a target have a service level', async () => {
  const model = { classes: [...timed(classes([0.2])), { rate: 0.5, size: exponential() }] };
  for (const result of [solve(model), await simulate(model, { threads: 1, metric: 'serviceLevel' })]) {
    expect(result.classes[1].serviceLevel).toBeUndefined();
    expectClose(result.overall.serviceLevel.value, 1 - 0.7 * Math.exp(-0.15), 0.025);
  }
  await expect(simulate({ classes: classes([0.5]) }, { metric: 'serviceLevel' })).rejects.toThrow(
    /Give one a waitTarget/,
  );
});

test('a solver with no distribution of the wait says that it leaves the service level out', () => {
  const result = solve({ servers: 2, policy: 'priority', classes: timed(classes([0.4], [0.5, 2])) });
  expect(result.classes[1].serviceLevel).toBeUndefined();
  expect(result.warnings).toEqual([expect.stringMatching(/Left out: the serviceLevel of "b"/)]);
});

test('studies and validate take any percentile', async () => {
  const model = { classes: classes([0.5]) };
  const { values } = await sweep({ model, metrics: ['waitP95'] }, { fresh: true });
  expectClose(values[0].value, 2 * Math.log(10), 1e-8);
  const { rows, passed } = await validate(model, { threads: 1, percentiles: [95] });
  expect([passed, rows.map(({ metric }) => metric)]).toEqual([
    true,
    ['meanResponse', 'responseP95', 'waitP95'],
  ]);
  expect(() => solve(model, { percentiles: [0.95] })).toThrow(/percents from 1 to 99.999/);
});

test('many servers print their mean utilization alone', () => {
  const { stdout } = queuelab([
    'solve',
    fileWith('m.json', { servers: 20, classes: classes([15]) }),
    '--percentiles',
    '95',
  ]);
  expect(stdout).toMatch(/waitP95.*Mean utilization of the servers: 0.75\n$/s);
});
