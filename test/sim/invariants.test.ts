/** What holds under every policy, on random traces whose whole-number times force many ties. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { POLICIES as REGISTRY } from '../../dist/model/policies/index.js';
import { JobEvent } from '../../dist/sim/boundary.js';
import { shadowsFor } from '../../dist/sim/estimates/shadows.js';
import { simulate } from '../../dist/src/index.js';
import { systemOf } from '../../dist/src/node/files/model-file.js';
import { classes, constant, expectClose, exponential } from '../support.js';
import { asCustom, checkedRun, keepsToPublicInterface, layoutFor } from './kernel.js';

const PLAIN = [
  'fcfs',
  'priority',
  'processor-sharing',
  'dedicated',
  'sbcs-id',
  'sbcs-cq',
  'random',
  'round-robin',
  'shortest-queue',
  'least-work-left',
  'power-of-d',
  'srpt',
  'two-way-stealing',
  'sjf',
  'psjf',
  'las',
  'lcfs',
  'random-order',
  'earliest-deadline',
  'gittins',
  'idle-queue',
  'first-fit',
  'backfill',
  'server-filling',
];
const POLICIES = [
  ...PLAIN.map((type) => ({ type })),
  { type: 'priority', preemptive: false },
  { type: 'sbcs-cq', renaming: false },
  { type: 'threshold', thresholds: [1, 3] },
  { type: 'size-interval', cutoffs: [2] },
  { type: 'tags', cutoffs: [2] },
  { type: 'cycle-stealing', switchTime: constant(1), switchBackTime: constant(2), beneficiaryThreshold: 2 },
  { type: 'cycle-stealing', finishesJob: true, switchBackTime: constant(1) },
  { type: 'cycle-stealing', resumeTime: constant(2) },
  {
    type: 'allocation',
    table: [
      [[1, 1]],
      [[0, 1]],
      [
        [0, 0],
        [0, 0],
        [1, 0],
      ],
    ],
  },
  { type: 'beneficiary-donor', rule: 't1', t1: 3 },
  { type: 'beneficiary-donor', rule: 't2', t2: 2 },
  { type: 'beneficiary-donor', rule: 't1t2', t1: 2, t2: 3 },
  { type: 'beneficiary-donor', rule: 'adt', t1: [2, 4], t2: 2 },
  { type: 'beneficiary-donor', rule: 'c-mu' },
  {
    type: 'skills',
    pools: [
      { count: 1, serves: ['a'] },
      { count: 1, serves: ['b', 'a'] },
    ],
  },
  { type: 'skills', pools: [{ count: 2, serves: ['b', 'a'] }], pick: 'longest-wait' },
  { type: 'on-off', setupTime: 0.5, idleTime: 1, maxSetups: 1 },
  { type: 'lcfs', preemptive: true },
  { type: 'earliest-deadline', preemptive: true },
  { type: 'accumulating-priority', rates: [1, 3] },
  { type: 'rank', rank: 'abs(age - 2) + class', quantum: 0.5 },
  { type: 'processor-sharing', limit: 3 },
  { type: 'shortest-queue', local: 'srpt' },
  { type: 'idle-queue', local: 'processor-sharing' },
  { type: 'least-work-left', local: 'las' },
  { type: 'random', local: { type: 'rank', rank: 'age', quantum: 1 } },
  { type: 'batching', max: 2, min: 2, timeout: 1 },
];

const traces = fc.array(fc.record({ gap: fc.nat(2), jobClass: fc.nat(1), size: fc.nat(5) }), {
  minLength: 1,
  maxLength: 40,
});

/** Every event of a trace, as [time, event, index of the job]. */
function eventsOf(system, jobs, attach) {
  let time = 0;
  const times = jobs.map(({ gap }) => {
    time += gap;
    return time;
  });
  const trace = { times, classes: jobs.map((job) => job.jobClass), sizes: jobs.map((job) => job.size) };
  const events = [];
  const observer = (event, job) =>
    events.push([run.exports.now(), JobEvent[event].toLowerCase(), run.exports.arrivalNumber(job) - 1]);
  const layout = layoutFor(system, { system: { ...system, streams: [] }, horizon: Infinity, trace });
  const run = checkedRun(layout, { observer, attach });
  run.advance({ events: 1e6 });
  const [totals] = run.collect();
  return { events, times, totals };
}

test('every built-in policy is listed here', () => {
  expect(new Set([...POLICIES.map(({ type }) => type), 'custom'])).toEqual(new Set(Object.keys(REGISTRY)));
});

describe.each(POLICIES)('%j', (policy) => {
  const due = (...pairs) => classes(...pairs).map((each, i) => ({ ...each, deadline: 3 - i }));
  const model = {
    servers: 2,
    policy,
    // With exponential sizes alone, no Gittins rank would change with age.
    classes: due([0.4], [0.3, policy.type === 'gittins' ? { type: 'lognormal', mean: 1, scv: 4 } : 1]),
  };
  const shares = ['processor-sharing', 'las'].includes(policy.local ?? policy.type);
  const holds = (check, capacity) => {
    const system = systemOf({ ...model, capacity });
    fc.assert(
      fc.property(traces, (jobs) => check(jobs, eventsOf(system, jobs), system)),
      { seed: 1, numRuns: 60 },
    );
  };

  test('the clock never falls, and every job leaves once', () => {
    holds((jobs, { events }) => {
      expect(events.every(([time], i) => i === 0 || time >= events[i - 1][0])).toBe(true);
      const left = events
        .filter(([, event]) => event === 'finish' || event === 'lose')
        .map(([, , job]) => job);
      expect(left.sort((a, b) => a - b)).toEqual([...jobs.keys()]);
    }, 8);
  });

  test("every job gets its size, and Little's law holds", () => {
    holds((jobs, { events, times, totals }) => {
      const served = jobs.map(() => 0);
      let responses = 0;
      for (const [time, event, job] of events) {
        if (event === 'start' && policy.type === 'tags') served[job] = 0;
        served[job] += event === 'start' ? -time : time;
        if (event === 'finish') responses += time - times[job];
      }
      expect(totals.timeAt.reduce((area, time, count) => area + count * time, 0)).toBeCloseTo(responses, 6);
      // A sharing job has no server of its own, so there the servers' work is set against the jobs' in total.
      if (shares)
        expect(totals.busyTime[0] + totals.busyTime[1]).toBeCloseTo(
          jobs.reduce((work, { size }) => work + size, 0),
          6,
        );
      // A batch takes as long as its first job.
      else if (policy.type === 'batching')
        expect(served.every((time) => jobs.some(({ size }) => size === time))).toBe(true);
      else for (const [i, { size }] of jobs.entries()) expect(served[i]).toBeCloseTo(size, 6);
    });
  });

  test.runIf(keepsToPublicInterface(systemOf(model).policy))(
    'as JavaScript behind the public interface, it does the same',
    () => {
      holds((jobs, { events }, system) => {
        const custom = { ...system, policy: { type: 'custom' } };
        expect(eventsOf(custom, jobs, asCustom(system)).events).toEqual(events);
      });
    },
  );

  test('no index or assertion fails in a long run, with shadows, patience and restarts of the clock', () => {
    const impatient = due([0.9], [0.7]).map((each) => ({ ...each, patience: exponential(3) }));
    const system = systemOf({ ...model, capacity: 40, classes: impatient });
    const run = checkedRun(layoutFor(system, { horizon: 50, shadows: shadowsFor(system) }));
    run.advance({ arrivals: 5000 });
    const left = run
      .collect()[0]
      .classes.map(({ lost, abandoned, completed }) => lost + abandoned + completed);
    expect(left[0] + left[1] + run.jobsPresent).toBe(5000);
  });

  test("Little's law holds in the steady state, with losses and impatience", async () => {
    const patience = 0.7;
    const impatient = due([0.9], [0.7]).map((each) => ({ ...each, patience: constant(patience) }));
    const { overall } = await simulate(
      { ...model, capacity: 5, classes: impatient },
      { threads: 1, replications: 4, jobs: 20_000 },
    );
    const { meanJobs, throughput, meanResponse, abandonProbability, lossProbability } = overall;
    // Under some policies every job starts at once.
    if (overall.waitProbability.value > 0) expect(abandonProbability.value).toBeGreaterThan(0.02);
    expect(lossProbability.value).toBeGreaterThan(0.002);
    const gaveUp = 1.6 * abandonProbability.value * patience;
    expectClose(meanJobs.value, throughput.value * meanResponse.value + gaveUp, 0.003);
  });
});
