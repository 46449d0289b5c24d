/** The rules of shifts, skills, failures, retries, setups and batches. Each expected time is worked out from them. */
import { expect, test } from 'vitest';
import { simulate } from '../../dist/src/index.js';
import { classes, constant, expectClose, expectCovers, fileWith } from '../support.js';
import { finishesOf } from './trace.js';

const _ = undefined;
const day = (counts, leaving, rest) => ({
  periods: { length: 10, count: counts.length },
  servers: { counts, leaving },
  ...rest,
});
const failing = (count, up, down, policy) => ({
  policy,
  servers: { count, failures: { uptime: constant(up), downtime: constant(down) } },
});
const skills = (pools, pick) => ({ policy: { type: 'skills', pools, pick } });
const onOff = (servers, options) => ({ servers, policy: { type: 'on-off', setupTime: 2, ...options } });
const batching = (options, servers) => ({ servers, policy: { type: 'batching', max: 3, ...options } });
const one = (keys) => ({ classes: [{ ...classes([0.01])[0], ...keys }] });

test.each([
  ['a server that comes on takes the first job', day([1, 2]), '0 a 20, 1 a 1, 2 a 1', [20, 11, 12]],
  ['a period may have no server', day([0, 1]), '0 a 1', [11]],
  ['an idle server leaves first', day([2, 1], 'requeue'), '0 a 1, 0 a 15, 11 a 1', [1, 15, 16]],
  [
    'finish: the latest start ends its job, and takes no other',
    day([2, 1]),
    '0 a 20, 5 a 7, 6 a 1',
    [20, 12, 21],
  ],
  [
    'finish: a server that is finishing does not count',
    day([2, 1, 2]),
    '0 a 50, 1 a 50, 2 a 1',
    [50, 51, 21],
  ],
  [
    'requeue: the latest starts go to the head, with their work done',
    day([3, 1], 'requeue'),
    '0 a 12, 1 a 10, 2 a 10, 3 a 1',
    [12, 13, 15, 16],
  ],
  ['requeue: of equal starts, the later arrival leaves', day([2, 1], 'requeue'), '0 a 12, 0 a 11', [12, 13]],
  ['a completion comes before the end of a shift', day([1, 0, 1], 'requeue'), '0 a 10, 10 a 1', [10, 21]],
  ['the last count holds after the last period', day([1, 2]), '30 a 1, 30 a 1, 30 a 1', [31, 31, 32]],
  [
    'a cycle repeats',
    { ...day([1, 0], 'requeue'), periods: { length: 10, count: 2, cyclic: true } },
    '5 a 20',
    [45],
  ],
  [
    'a job that was put back no longer gives up',
    day([1, 0, 1], 'requeue', one({ patience: constant(3) })),
    '9 a 2, 9 a 1',
    [21, _],
  ],
  ['a backlog is there first', day([1, 1], _, one({ backlog: 3, size: constant(2) })), '0 a 1', [7]],
  [
    'priority: a job that loses its server displaces a lower one',
    day([2, 1], 'requeue', { policy: 'priority' }),
    '0 b 12, 5 a 6',
    [13, 11],
  ],
  [
    'srpt: the least work keeps the server',
    day([2, 1], 'requeue', { policy: 'srpt' }),
    '0 a 15, 5 a 6',
    [16, 11],
  ],
  [
    'processor-sharing shares the servers on duty',
    day([2, 1], 'requeue', { policy: 'processor-sharing' }),
    '0 a 11, 0 a 11',
    [12, 12],
  ],

  ['a failed server keeps the work done', failing(1, 5, 2), '0 a 6, 1 a 1', [8, 9]],
  ['a server fails while idle too', failing(1, 5, 2), '6 a 1, 13 a 1', [8, 15]],
  [
    "a dispatched job waits in its own server's queue",
    failing(2, 5, 2, 'round-robin'),
    '0 a 6, 0 a 1, 1 a 1',
    [8, 1, 9],
  ],
  [
    'shortest-queue counts the jobs at a server that is down',
    failing(2, 5, 2, 'shortest-queue'),
    '0 a 6, 6 a 1',
    [8, 8],
  ],

  [
    'skills: an arrival takes the first pool with an idle server, at its speed',
    skills([
      { count: 1, serves: ['a'] },
      { count: 1, serves: ['b', 'a'], speeds: [1, 0.5] },
    ]),
    '0 a 4, 0 a 1, 1 b 1',
    [4, 2, 3],
  ],
  [
    'skills: a freed server follows its list',
    skills([{ count: 1, serves: ['b', 'a'] }]),
    '0 a 3, 1 a 1, 2 b 1',
    [3, 5, 4],
  ],
  [
    'skills: or takes the longest wait',
    skills([{ count: 1, serves: ['b', 'a'] }], 'longest-wait'),
    '0 a 3, 1 a 1, 2 b 1',
    [3, 4, 5],
  ],
  [
    'skills: a job that is put back moves to a pool that comes on',
    {
      ...day([0, 0], 'requeue'),
      servers: { leaving: 'requeue' },
      ...skills([
        { counts: [1, 0], serves: ['a'] },
        { counts: [0, 1], serves: ['a'], speeds: [2] },
      ]),
    },
    '8 a 6, 9 a 2',
    [12, 13],
  ],

  [
    'retry: a lost job comes back with its size, and takes no place meanwhile',
    { capacity: 1, ...one({ retry: { delay: constant(3) } }) },
    '0 a 2, 1 a 5, 3 a 2',
    [2, 12, 5],
  ],
  [
    'retry: a job that gives up has a new patience, and joins the end',
    one({ patience: constant(2), retry: { delay: constant(1) } }),
    '0 a 5, 1 a 1, 3.5 a 1',
    [5, 7, 6],
  ],

  [
    'on-off: a job waits for a setup, and the server turns off at once',
    onOff(1),
    '0 a 1, 1 a 1, 5 a 1',
    [3, 4, 8],
  ],
  ['on-off: a server stays on for idleTime', onOff(1, { idleTime: 3 }), '0 a 1, 5 a 1, 10 a 1', [3, 6, 13]],
  ['on-off: a setup that is no longer needed is cancelled', onOff(2), '0 a 0.5, 1 a 5, 4 a 1', [2.5, 7.5, 7]],
  [
    'on-off: the latest setup is the one that is cancelled',
    onOff(3),
    '0 a 0.5, 1 a 9, 1.5 a 1',
    [2.5, 11.5, 4],
  ],
  ['on-off: maxSetups', onOff(2, { maxSetups: 1 }), '0 a 9, 0 a 1', [11, 5]],
  [
    'on-off: the most recently idle server is taken',
    onOff(2, { idleTime: 4 }),
    '0 a 1, 0 a 3, 6 a 9, 8 a 1',
    [3, 5, 15, 11],
  ],
  [
    'on-off: with no setup time a job starts at once',
    { ...onOff(1, { setupTime: 0 }), ...one({ patience: constant(0) }) },
    '0 a 1',
    [1],
  ],

  [
    "batching: at most max, for the first job's size",
    batching(),
    '0 a 2, 1 a 3, 1 a 9, 1 a 9, 1 a 1',
    [2, 5, 5, 5, 6],
  ],
  [
    'batching: the last scale holds from there up',
    batching({ min: 3, scale: [1, 2] }),
    '0 a 2, 0 a 1, 1 a 1',
    [5, 5, 5],
  ],
  ['batching: min, or the timeout', batching({ min: 3, timeout: 2 }), '0 a 1, 1 a 1, 2.5 a 1', [3, 3, 5.5]],
  [
    'batching: a job whose timeout has passed goes with the next idle server',
    batching({ min: 2, timeout: 1 }),
    '0 a 5, 0 a 5, 1 a 1',
    [5, 5, 6],
  ],
  [
    'batching: the timeout is that of the job now first',
    {
      ...batching({ min: 3, timeout: 4 }),
      classes: [...one({ patience: constant(2) }).classes, classes([1], [0.01])[1]],
    },
    '0 a 1, 1 b 1',
    [_, 6],
  ],

  [
    'infinite servers',
    { servers: { count: 'infinity', speed: 2 }, policy: 'priority' },
    '0 b 4, 0 b 2, 1 a 6',
    [2, 1, 4],
  ],
])('%s', async (_, model, trace, finishes) => {
  expect(await finishesOf(model, trace)).toEqual(finishes);
});

const valuesOf = async (model, metrics, pick = (result) => result.overall) => {
  const group = pick(await simulate(model, { threads: 1 }));
  return metrics.map((metric) => group[metric]?.value);
};
const every = (gap) => ({ type: 'renewal', interarrival: constant(gap) });

test('the jobs of a batch arrive one after another, so a part of it can be lost', async () => {
  const model = { capacity: 3, classes: [{ arrivals: every(10), batch: 4, size: constant(1) }] };
  const found = await valuesOf(model, ['lossProbability', 'meanWait', 'throughput']);
  for (const [i, value] of [0.25, 1, 0.3].entries()) expectClose(found[i], value, 1e-3);
});

test('a job of a population is not present while it thinks', async () => {
  const model = { classes: [{ population: 3, think: constant(1), size: constant(1) }] };
  const found = await valuesOf(model, ['meanResponse', 'meanJobs', 'throughput']);
  for (const [i, value] of [2, 2, 1].entries()) expectClose(found[i], value, 1e-3);
});

test("a retried job's times run from its first arrival, and it counts as present", async () => {
  const model = {
    capacity: 1,
    classes: [
      { arrivals: every(10), batch: 2, size: constant(1), waitTarget: 2, retry: { delay: constant(3) } },
    ],
  };
  const found = await valuesOf(model, [
    'meanWait',
    'meanJobs',
    'serviceLevel',
    'waitProbability',
    'lossProbability',
  ]);
  for (const [i, value] of [1.5, 0.5, 0.5, 0.5, 0].entries()) expectClose(found[i], value, 1e-3);
});

test('a backlog counts in meanJobs alone, and time averages end with the last period', async () => {
  const model = {
    periods: { length: 2, count: 2 },
    classes: [{ rates: [0, 0], backlog: 6, size: constant(1) }],
  };
  const { overall, periods } = await simulate(model, { threads: 1 });
  expect([overall, ...periods.map((period) => period.overall)].map(({ meanJobs }) => meanJobs.value)).toEqual(
    [4.5, 5.5, 3.5],
  );
  expect([overall.meanResponse, overall.throughput.value, overall.utilization.value]).toEqual([
    undefined,
    0,
    1,
  ]);
});

test('a job counts in the period of its arrival', async () => {
  const model = day([0, 200], _, { classes: [{ rates: [1, 0], size: constant(1) }] });
  const { periods } = await simulate(model, { threads: 1 });
  expectClose(periods[0].overall.meanWait.value, 5, 0.01);
  expect(periods[1].overall.meanWait).toBeUndefined();
});

test('a custom policy is made anew for each day, whose time begins at 0', async () => {
  const module = fileWith(
    'nights.mjs',
    `export default (cluster) => {
    const queue = cluster.queue(), timer = cluster.timer();
    const serve = () => { if (isOpen && queue.length > 0 && cluster.isIdle(0)) cluster.start(queue.shift(), 0); };
    let isOpen = false;
    timer.set(10 - cluster.now);
    return { onArrival(job) { queue.push(job); serve(); }, onCompletion: serve, onTimer() { isOpen = true; serve(); } };
  };`,
  );
  const model = {
    periods: { length: 10, count: 1 },
    policy: { type: 'custom', module },
    classes: classes([1, constant(1e-9)]),
  };
  expectClose((await simulate(model)).overall.meanWait.value, 5, 0.02);
  await expect(simulate({ ...model, ...failing(1, 5, 1, model.policy) })).rejects.toThrow(
    /must have the functions onServerOff and onServerOn/,
  );
});

test('a day that a policy never finishes is refused', async () => {
  const model = {
    periods: { length: 10, count: 1 },
    policy: { type: 'cycle-stealing', donorThreshold: 50 },
    classes: classes([1], [0.5]),
  };
  await expect(simulate(model, { threads: 1 })).rejects.toThrow(/waiting for good/);
});

test('with no patience and more work than servers, the loss is that of Erlang B', async () => {
  const { overall } = await simulate(
    { servers: 2, ...one({ rate: 5, patience: constant(0) }) },
    { threads: 1 },
  );
  expectCovers(overall.abandonProbability, 12.5 / 18.5);
});

test('a setup too rare to be met is warned of', async () => {
  const model = { ...onOff(1, { setupTime: 10_000, idleTime: 34 }), ...one({ rate: 0.5 }) };
  const { run, warnings } = await simulate(model, { threads: 1 });
  expect([run.settled, warnings[0]]).toEqual([false, expect.stringContaining('must set up')]);
});
