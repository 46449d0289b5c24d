/** The solver of periods, of populations and of infinite servers, against formulas and against the simulator. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readingsOf } from '../../dist/model/result.js';
import { simulate, solve } from '../../dist/src/index.js';
import {
  classes,
  constant,
  counterpart,
  expectClose,
  expectCovers,
  exponential,
  moments,
} from '../support.js';

async function expectAgreement(model, jobs = 60_000) {
  const solved = solve(model);
  const simulated = await simulate(model, { threads: 1, replications: 32, jobs });
  expect(solved.exact).toBe(true);
  for (const [i, groups] of [solved, ...(solved.periods ?? [])].entries()) {
    const estimates = readingsOf([simulated, ...(simulated.periods ?? [])][i]);
    for (const reading of readingsOf(groups)) {
      const { class: name, metric, value } = reading;
      expectCovers(counterpart(estimates, reading), value, `part ${i}, ${name} ${metric}`, 1e-6, 0.01);
    }
  }
}

const three = (arbitrary) => fc.array(arbitrary, { minLength: 3, maxLength: 3 });
const days = fc.record({
  length: fc.constantFrom(0.7, 2, 6),
  counts: three(fc.integer({ min: 0, max: 5 })),
  rates: three(fc.constantFrom(0, 0.5, 1, 2.5)),
  cyclic: fc.boolean(),
  leaving: fc.constantFrom('finish', 'requeue'),
  capacity: fc.constantFrom(undefined, 7),
  patience: fc.constantFrom(undefined, exponential(1.5)),
  waitTarget: fc.constantFrom(0, 0.5, 2),
  backlog: fc.constantFrom(0, 6),
});

test.each(fc.sample(fc.noBias(days), { seed: 1, numRuns: 24 }))(
  'every metric of every period agrees with simulation (%#)',
  async ({ length, counts, rates, cyclic, leaving, capacity, backlog, ...keys }) => {
    const calls = {
      ...keys,
      rates: [...rates, 1],
      size: exponential(),
      deadline: 2.5,
      backlog: cyclic ? 0 : backlog,
    };
    await expectAgreement({
      periods: { length, count: 4, cyclic },
      servers: { counts: [...counts, 3], leaving },
      capacity,
      classes: [calls],
    });
  },
);

test('so do two classes whose mix changes, on quiet and busy days', () =>
  expectAgreement({
    periods: {
      length: 5,
      count: 2,
      busyness: { type: 'discrete', values: [0.5, 1.5], probabilities: [0.4, 0.6] },
    },
    servers: { counts: [3, 2] },
    classes: [
      { rates: [2, 0.2], size: exponential(), waitTarget: 0.3, weight: 2 },
      { rates: [0.5, 1], size: exponential(), waitTarget: 1 },
    ],
  }));

test('a cycle of equal periods is the steady state, on 1,000 servers too', () => {
  for (const [servers, rate, patience] of [
    [3, 2],
    [1000, 990, exponential(2)],
  ]) {
    const steady = {
      servers,
      classes: [{ rate, patience, size: exponential(), waitTarget: 0.02, deadline: 2 }],
    };
    const expected = solve(steady).overall;
    const { periods } = solve({ ...steady, periods: { length: 1e5, count: 2, cyclic: true } });
    for (const [metric, { value }] of Object.entries(periods[1].overall))
      expectClose(value, expected[metric].value, 1e-6, metric);
  }
});

test('with ample servers, the jobs present rise as they do with infinite ones', () => {
  const { periods } = solve({
    periods: { length: 2, count: 2 },
    servers: { counts: [300, 200] },
    classes: [{ rates: [50, 0], size: exponential() }],
  });
  const filled = -Math.expm1(-2);
  expectClose(periods[0].overall.meanJobs.value, 50 * (1 - filled / 2), 1e-9);
  expectClose(periods[1].overall.meanJobs.value, (50 * filled ** 2) / 2, 1e-9);
  expect(periods[1].overall.meanWait).toBeUndefined();
});

test.each([
  [
    'infinite servers',
    {
      servers: { count: 'infinity', speed: 2 },
      classes: [{ rate: 3, size: { type: 'lognormal', mean: 2, scv: 0.5 }, deadline: 1, waitTarget: 0 }],
    },
  ],
  [
    'infinite servers with batches and a population',
    {
      servers: 'infinity',
      classes: [
        { rate: 1, batch: 3, size: exponential() },
        { population: 5, think: constant(2), size: moments(1, 2) },
      ],
    },
  ],
  [
    'a population with phase-type sizes',
    { servers: 2, classes: [{ population: 6, think: exponential(3), size: moments(1, 3), waitTarget: 1 }] },
  ],
  [
    'a population that gives up',
    {
      capacity: 4,
      classes: [{ population: 6, think: exponential(3), size: exponential(), patience: exponential(2) }],
    },
  ],
  [
    'a population that thinks for a constant time',
    { servers: 2, classes: [{ population: 8, think: constant(3), size: exponential(), waitTarget: 0.5 }] },
  ],
  ['a population that never thinks', { servers: 2, classes: [{ population: 5, size: moments(1, 2) }] }],
])('%s: exact agrees with simulation', (_, model) => expectAgreement(model, 30_000));

test('a model that no method covers is refused with its features', () => {
  const model = { classes: [{ ...classes([0.1, constant(1)])[0], batch: 2 }] };
  expect(() => solve(model)).toThrow(/no method covers this model \(policy fcfs, with batch\)/);
});
