/** The rules of the rank policies, local policies, limited sharing and needs. Each finish time is worked out from them. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { classes, constant, fileWith, queuelab } from '../support.js';
import { finishesOf, run } from './trace.js';

const under = (type, options, servers = 1) => ({ servers, policy: { type, ...options } });
const due = (policy, ...deadlines) => ({
  ...policy,
  classes: classes([0.1], [0.1]).map((each, i) => ({ ...each, deadline: deadlines[i] })),
});
const sized = (policy, ...sizes) => ({ ...policy, classes: classes(...sizes.map((size) => [0.01, size])) });
const twoSizes = { type: 'discrete', values: [1, 10], probabilities: [0.9, 0.1] };

test.each([
  ['sjf takes the smallest, and never preempts', under('sjf'), '0 a 5, 1 a 3, 2 a 1, 3 a 1', [5, 10, 6, 7]],
  ['sjf goes by the estimate', under('sjf'), '0 a 5, 1 a 3 ~1, 2 a 1 ~2', [5, 8, 9]],
  ['psjf preempts a job that is nearly done', under('psjf'), '0 a 5, 4 a 3', [8, 7]],
  ['psjf displaces the later of two equals', under('psjf', {}, 2), '0 a 5, 1 a 5, 2 a 1', [5, 7, 3]],
  ['srpt lets the rank fall below 0', under('srpt'), '0 a 9 ~1, 2 a 1 ~0', [9, 10]],
  ['srpt counts the age against the estimate', under('srpt'), '0 a 3 ~9, 1 a 4 ~7, 6 a 1 ~7', [7, 5, 8]],
  [
    'srpt keeps a tie that rounding would break',
    under('srpt'),
    '0.2 a 0.3, 0.3 a 0.6, 0.5 a 0.4, 0.5 a 0.6',
    [0.5, 1.5, 0.9, 2.1],
  ],
  ['las catches up, and then shares', under('las'), '0 a 4, 2 a 3', [7, 6]],
  ['las gives no job more than a server', under('las', {}, 2), '0 a 6, 0 a 6, 2 a 5', [8.5, 8.5, 7.5]],
  ['las ends equal jobs together', under('las'), '0 a 2, 1 a 2, 1 a 2', [6, 6, 6]],
  ['lcfs', under('lcfs'), '0 a 3, 1 a 1, 2 a 1', [3, 5, 4]],
  [
    'preemptive lcfs displaces the earliest',
    under('lcfs', { preemptive: true }, 2),
    '0 a 4, 1 a 4, 2 a 1',
    [5, 5, 3],
  ],
  [
    'earliest-deadline, with a tie',
    due(under('earliest-deadline'), 10, 8),
    '0 a 5, 1 a 1, 2 b 1, 3 b 1',
    [5, 7, 6, 8],
  ],
  [
    'preemptive earliest-deadline',
    due(under('earliest-deadline', { preemptive: true }), 10, 2),
    '0 a 10, 1 b 1, 9 b 1',
    [11, 2, 12],
  ],
  [
    'a claim overtakes an older one',
    under('accumulating-priority', { rates: [3, 1] }),
    '0 b 6, 1 b 1, 4 a 1',
    [6, 8, 7],
  ],
  [
    'but not if it is too young',
    under('accumulating-priority', { rates: [3, 1] }),
    '0 b 6, 1 b 1, 5 a 1',
    [6, 7, 8],
  ],
  ['rank: levels by age', under('rank', { rank: 'age >= 2 ? 1 : 0', quantum: 2 }), '0 a 5, 1 a 3', [7, 8]],
  ['rank: the age is rounded down', under('rank', { rank: 'age', quantum: 2 }), '0 a 5, 1 a 3', [8, 7]],
  [
    'rank: a job ends before its next quantum',
    under('rank', { rank: 'age', quantum: 0.3 }),
    '0 a 0.9, 0 a 0.9',
    [1.5, 1.8],
  ],
  ['rank: classes count from 1', under('rank', { rank: 'class == 2 ? 0 : size' }), '0 a 2, 1 b 5', [7, 6]],
  [
    'rank: a tiny quantum is no work',
    under('rank', { rank: 'age > 3 ? size : 0', quantum: 1e-9 }),
    '0 a 5, 0 a 4',
    [9, 7],
  ],
  [
    'gittins gives up on a job that has shown itself long',
    sized(under('gittins'), twoSizes),
    '0 a 10, 0.5 a 1',
    [11, 2],
  ],
  ['but not once it is nearly done', sized(under('gittins'), twoSizes), '0 a 10, 9.5 a 1', [10, 11]],
  [
    'gittins with known sizes is srpt',
    sized(under('gittins'), constant(4), constant(2)),
    '0 a 4, 1 b 2, 5 b 2',
    [6, 3, 8],
  ],
  ['a limit on sharing', under('processor-sharing', { limit: 2 }), '0 a 1, 0 a 2, 0 a 2', [2, 4, 5]],
  [
    'efficiency, whose last entry holds on',
    under('processor-sharing', { efficiency: [1, 1.5] }),
    '0 a 1, 0 a 4, 0 a 5',
    [2, 6, 7],
  ],
  [
    'a local policy runs only its own jobs',
    under('round-robin', { local: 'srpt' }, 2),
    '0 a 5, 0 a 1, 1 a 1, 3 a 4',
    [6, 1, 2, 7],
  ],
  [
    'a server that shares is not idle',
    under('shortest-queue', { local: 'processor-sharing' }, 2),
    '0 a 2, 0 a 9, 1 a 2',
    [3, 9, 4],
  ],
  [
    'idle-queue finds the idle server',
    under('idle-queue', {}, 3),
    '0 a 9, 0 a 9, 0 a 1, 2 a 1, 4 a 1',
    [9, 9, 1, 3, 5],
  ],
  ['fcfs lets no job pass', under('fcfs', {}, 4), '0 a 4 x3, 1 a 2 x2, 2 a 1', [4, 6, 5]],
  ['first-fit does', under('first-fit', {}, 4), '0 a 4 x3, 1 a 2 x4, 2 a 5', [4, 9, 7]],
  [
    'backfill does if the job ends in time',
    under('backfill', {}, 4),
    '0 a 4 x3, 1 a 2 x4, 2 a 5, 2 a 2',
    [4, 6, 11, 4],
  ],
  [
    'or leaves the first enough servers',
    under('backfill', {}, 5),
    '0 a 4 x3, 1 a 2 x4, 2 a 9, 2 a 9',
    [4, 6, 11, 15],
  ],
  ['backfill trusts the estimates', under('backfill', {}, 4), '0 a 4 x3, 1 a 2 x4, 2 a 5 ~1', [4, 9, 7]],
  [
    'server-filling runs the widest of the earliest',
    under('server-filling', {}, 4),
    '0 a 3, 1 a 2 x4, 2 a 1 x2',
    [5, 3, 4],
  ],
  [
    'and stops at one that does not fit',
    under('server-filling', {}, 4),
    '0 a 4, 0 a 2 x2, 0 a 1 x3',
    [5, 3, 1],
  ],
])('%s', async (_, model, trace, finishes) => {
  expect(await finishesOf(model, trace, 6)).toEqual(finishes);
});

test('random-order takes each waiting job as often', async () => {
  const rounds = Array.from({ length: 600 }, (_, i) =>
    [0, 0.1, 0.2, 0.3].map((gap) => `${10 * i + gap} a 1`).join(', '),
  );
  const jobs = await run(under('random-order'), rounds.join(', '));
  for (const place of [1, 2, 3]) {
    const firsts = jobs.filter(({ start }, i) => i % 4 === place && Math.round(start) % 10 === 1);
    // 200 are expected, give or take 11.5.
    expect(Math.abs(firsts.length - 200)).toBeLessThan(40);
  }
});

/** The definition, one unit of time after another. */
function byDefinition(jobs, servers, rank) {
  const ages = jobs.map(() => 0);
  const finishes = [];
  for (let now = 0; ages.some((age, i) => age < jobs[i].size); now++) {
    const present = [...jobs.keys()].filter((i) => jobs[i].time <= now && ages[i] < jobs[i].size);
    present.sort((i, j) => rank(jobs[i].size, ages[i]) - rank(jobs[j].size, ages[j]) || i - j);
    for (const i of present.slice(0, servers)) if (++ages[i] === jobs[i].size) finishes[i] = now + 1;
  }
  return finishes;
}

test.each([
  ['age', (_, age) => age],
  ['abs(age - 4) * (size > 5 ? -1 : 1)', (size, age) => Math.abs(age - 4) * (size > 5 ? -1 : 1)],
  ['age - 3 * floor(age / 3)', (_, age) => age % 3],
  ['(age - 3) ** 2 / size', (size, age) => (age - 3) ** 2 / size],
  [
    'age == 2 || age >= 6 && size != 8 ? max(size, 5) : !age',
    (size, age) => (age === 2 || (age >= 6 && size !== 8) ? Math.max(size, 5) : Number(!age)),
  ],
  [
    'round(sqrt(age) * exp(-1 / size)) - ceil(log(age + 2))',
    (size, age) => Math.round(Math.sqrt(age) * Math.exp(-1 / size)) - Math.ceil(Math.log(age + 2)),
  ],
])('the rank %s runs as it would step by step', async (rank, definition) => {
  const job = fc.record({ time: fc.nat(25), size: fc.integer({ min: 1, max: 9 }) });
  const property = fc.asyncProperty(
    fc.array(job, { minLength: 4, maxLength: 14 }),
    fc.integer({ min: 1, max: 3 }),
    async (drawn, servers) => {
      const jobs = drawn.toSorted((a, b) => a.time - b.time);
      const trace = jobs.map(({ time, size }) => `${time} a ${size}`).join(', ');
      expect(await finishesOf(under('rank', { rank, quantum: 1 }, servers), trace, 6)).toEqual(
        byDefinition(jobs, servers, definition),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test('a trace file may have needs and estimates, which the policy must take', () => {
  const trace = fileWith('jobs.csv', 'time,size,Needs,estimate\n0,4,3,\n1,2,4,2\n2,5,1,1\n');
  const replayed = (type) =>
    queuelab(['replay', fileWith('m.json', sized(under(type, {}, 4), 1)), trace, '--json']);
  expect(JSON.parse(replayed('backfill').stdout).jobs.map(({ finish }) => finish)).toEqual([4, 9, 7]);
  expect(replayed('srpt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not take jobs that need several'),
  });
});

test('a rank that is not a number is an error', async () => {
  await expect(run(under('rank', { rank: 'sqrt(age - 1)', quantum: 1 }), '0 a 2, 0 a 2')).rejects.toThrow(
    /policy.rank: is not a number at size 2/,
  );
});
