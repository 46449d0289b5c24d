/** Every system on seeded random models: against the simulator, and in another unit of time. */

import fc from 'fast-check';
import { describe, test } from 'vitest';
import { readingsOf } from '../../dist/model/result.js';
import { simulate, solve } from '../../dist/src/index.js';
import {
  counterpart,
  expectClose,
  expectCovers,
  exponential,
  means,
  mmpp,
  moments,
  WIDEST,
} from '../support.js';

const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
const classDraw = fc.record({
  load: between(0.2, 0.7),
  mean: between(0.5, 2),
  scv: fc.constantFrom(0.5, 1, 3),
  isBursty: fc.boolean(),
});
const draws = fc.record({
  first: classDraw,
  second: classDraw,
  count: fc.integer({ min: 1, max: 3 }),
  flag: fc.boolean(),
});

function classOf({ load, mean, scv, isBursty }, unit) {
  const rate = load / mean / unit;
  return {
    size: moments(mean * unit, scv),
    ...(isBursty ? { arrivals: mmpp([rate / 2, 1.5 * rate], 0.2 / unit) } : { rate }),
  };
}

const pair = ({ first, second }, unit, both = {}) => [
  classOf({ ...first, ...both }, unit),
  classOf({ ...second, isBursty: false, ...both }, unit),
];
function sharedStream(draw, unit) {
  const [{ rate, arrivals = { type: 'poisson', rate }, size }, second] = pair(draw, unit);
  return {
    arrivals,
    classes: [
      { share: 0.7, size },
      { share: 0.3, size: second.size },
    ],
  };
}

const donor = (policy) => (draw, unit) => ({
  policy: { type: 'beneficiary-donor', helpSpeed: draw.flag ? 1.5 : 0.9, ...policy(draw.count) },
  classes: pair({ first: { ...draw.first, load: 0.6 * draw.first.load }, second: draw.second }, unit, {
    scv: 1,
  }),
});

const SYSTEMS = {
  fcfs: (draw, unit) => ({ servers: draw.count + 1, ...sharedStream(draw, unit) }),
  'fcfs with a capacity': (draw, unit) => ({ servers: draw.count, capacity: 5, ...sharedStream(draw, unit) }),
  priority: (draw, unit) => ({ servers: 2, policy: 'priority', classes: pair(draw, unit) }),
  'non-preemptive priority': (draw, unit) => ({
    servers: 2,
    policy: { type: 'priority', preemptive: false },
    classes: pair(draw, unit),
  }),
  'processor-sharing': (draw, unit) => ({
    servers: draw.count + 1,
    policy: 'processor-sharing',
    classes: pair(draw, unit, { scv: 1, isBursty: false }),
  }),
  threshold: (draw, unit) => ({
    servers: { speeds: [1, 0.4] },
    policy: { type: 'threshold', thresholds: [1, draw.count] },
    classes: [classOf(draw.first, unit)],
  }),
  dedicated: (draw, unit) => ({ policy: 'dedicated', classes: pair(draw, unit) }),
  'sbcs-id': (draw, unit) => ({ policy: 'sbcs-id', classes: pair(draw, unit) }),
  'sbcs-cq': (draw, unit) => ({
    policy: { type: 'sbcs-cq', renaming: draw.flag },
    classes: pair(draw, unit),
  }),
  'cycle-stealing': (draw, unit) => ({
    policy: {
      type: 'cycle-stealing',
      switchTime: exponential(0.5 * unit),
      switchBackTime: moments(0.3 * unit, 0.5),
      beneficiaryThreshold: draw.count,
      donorThreshold: draw.flag ? 2 : 1,
    },
    classes: pair(draw, unit),
  }),
  'rule t1': donor((t1) => ({ rule: 't1', t1 })),
  'rule t2': donor((t2) => ({ rule: 't2', t2 })),
  'rule t1t2': donor((t1) => ({ rule: 't1t2', t1, t2: 3 })),
  'rule adt': donor((t2) => ({ rule: 'adt', t1: [2, 4], t2 })),
  'rule c-mu': donor(() => ({ rule: 'c-mu' })),
};

describe.each(Object.entries(SYSTEMS))('%s', (_, build) => {
  const cases = fc.sample(fc.noBias(draws), { seed: 1, numRuns: 3 });

  test.each(cases)('every metric that the solver gives agrees with simulation (%#)', async (draw) => {
    const model = build(draw, 1);
    const runWith = async (jobs) => readingsOf(await simulate(model, { threads: 1, replications: 32, jobs }));
    let simulated = await runWith(40_000);
    for (const reading of readingsOf(solve(model, { tolerance: 1e-3 }))) {
      const { class: name, metric, value } = reading;
      const estimate = () => counterpart(simulated, reading);
      // A percentile of the wait just above 0 can be too rough to test.
      if (estimate().halfWidth > Math.max(5e-4, WIDEST * value)) simulated = await runWith(400_000);
      expectCovers(estimate(), value, `${name} ${metric}`, 1e-3, 5e-4);
    }
  });

  test.each([1e-6, 1e6])('the unit of time %d changes nothing', (unit) => {
    const [plain, scaled] = [1, unit].map((each) =>
      means(solve(build(cases[0], each), { tolerance: 1e-2, percentiles: false })),
    );
    for (const [i, value] of plain.entries()) expectClose(scaled[i] / unit, value, 1e-7);
  });
});
