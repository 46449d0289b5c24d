/** The controls that serve every model: each has mean 0, and together they shorten runs. */
import { expect, test } from 'vitest';
import { randomChainModel } from '../../dist/bench/random-chains.js';
import { martingalesFor } from '../../dist/sim/experiment/martingales.js';
import { basisOf } from '../../dist/sim/experiment/prepare.js';
import { perform } from '../../dist/sim/experiment/task.js';
import { simulate, solve } from '../../dist/src/index.js';
import { systemOf } from '../../dist/src/node/files/model-file.js';
import { classes, expectCovers, exponential, mmpp, ROOT, referenceCase, referenceCases } from '../support.js';

/** The largest t value of any control's mean, over 240 batches. It is 0 for a model that gets no martingales. */
async function largestBias(model, tamper = (spec) => spec) {
  const basis = basisOf(systemOf(model), { seed: 1, controlVariates: true });
  const spec = martingalesFor(basis.setup.system);
  if (!spec) return 0;
  basis.setup.martingales = tamper(spec);
  const rows = [];
  for (let index = 0; index < 30; index++) {
    const task = { ...basis, kind: 'replication', index, warmUp: 4000, length: 24_000, startsFull: false };
    rows.push(...(await perform(task, () => true)).controls);
  }
  // The shadows come first, and have tests of their own.
  const values = rows[0].slice(basis.setup.shadows.length).map((_, j) => {
    const column = rows.map((row) => row[basis.setup.shadows.length + j]);
    const total = column.reduce((a, b) => a + b);
    return Math.abs(total) / (Math.hypot(...column) + 1e-6);
  });
  return Math.max(...values);
}

// Of 10,000 such values, all lie below 4.6 with a probability of 95%.
const LIMIT = 4.6;

test.each([...referenceCases(), ...referenceCases('next')])(
  'every control of $id has mean 0',
  async ({ model }) => {
    const bias = await largestBias(model);
    expect(bias).toBeGreaterThan(0);
    expect(bias).toBeLessThan(LIMIT);
  },
);

test('so has every control of random models that mix the features', async () => {
  let tried = 0;
  for (let seed = 0; seed < 60; seed++) {
    const bias = await largestBias(randomChainModel(seed)).catch((error) => {
      if (error.name !== 'QueuelabError') throw error;
    });
    tried += Number(bias > 0);
    expect(bias ?? 0, `seed ${seed}`).toBeLessThan(LIMIT);
  }
  expect(tried).toBeGreaterThan(40);
});

test('sizes withheld from a policy that reads them would give a bias', async () => {
  const blind = (spec) => {
    const withheld = [spec.gauges.findIndex(({ source }) => source === 'sizes')];
    return { ...spec, watched: [{ ...spec.watched[0], withheld }] };
  };
  expect(await largestBias({ policy: 'srpt', classes: classes([0.8]) }, blind)).toBeGreaterThan(LIMIT);
});

const line = {
  stations: [{ name: 'a' }, { name: 'b' }],
  classes: [{ rate: 0.9, route: [1, 0.9].map((mean, i) => ({ at: 'ab'[i], size: exponential(mean) })) }],
};
const custom = {
  policy: { type: 'custom', module: `${ROOT}bench/peers/fcfs.mjs` },
  classes: [
    {
      size: exponential(0.9),
      arrivals: mmpp([1, 1], 1),
    },
  ],
};
const busyDays = {
  periods: { length: 50, count: 2, busyness: { type: 'uniform', min: 0.7, max: 1.3 } },
  servers: 3,
  classes: [{ rates: [2, 2.6], size: exponential() }],
};

test.each([
  ['thresholds', referenceCase('donor-t1t2').model, 0, 5.4210174, 10],
  ['an MMPP', referenceCase('donor-t1-mmpp').model, 1, 27.73385, 10],
  ['a network', line, 0, 10 + 0.9 / 0.19, 20],
  ['a custom policy', custom, 0, 9, 20],
  ['busy days', busyDays, 0, undefined, 3],
])('with %s they cut the variance, and keep the mean', async (_, model, jobClass, exact, gain) => {
  const [controlled, plain] = await Promise.all(
    [true, false].map(async (controlVariates) => {
      const options = { threads: 1, precision: 1e-3, maxJobs: 8e6, controlVariates };
      return (await simulate(model, options)).classes[jobClass].meanResponse;
    }),
  );
  expectCovers(controlled, exact ?? plain.value, '', exact ? 2e-6 : (2.4 * plain.halfWidth) / plain.value);
  expect((plain.halfWidth / controlled.halfWidth) ** 2).toBeGreaterThan(gain);
});

const rare = [1 - 1e-7, 1e-7];
const size = exponential();
const twoKindsOfDay = {
  ...busyDays,
  periods: { ...busyDays.periods, busyness: { type: 'discrete', values: [0.7, 1.3] } },
};

test.each([
  [
    'a step',
    { stations: [{ name: 'a' }], classes: [{ rate: 0.9, route: [{ at: 'a', size, next: { a: 1e-7 } }] }] },
    10,
  ],
  ['a size', { classes: classes([0.9, { type: 'discrete', values: [1, 2], probabilities: rare }]) }, 5.5],
  ['a batch', { classes: [{ rate: 0.9, size, batch: { sizes: [1, 2], probabilities: rare } }] }, 10],
  [
    'a phase',
    {
      classes: [
        {
          size,
          arrivals: mmpp([0.9, 0.5], 1e-7, 0.1),
        },
      ],
    },
    10,
  ],
  ['a square, of two equal chances,', twoKindsOfDay, solve(twoKindsOfDay).overall.meanResponse.value],
])('%s that never varies in the run does not collapse the interval', async (_, model, exact) => {
  for (const seed of [1, 2, 3, 4]) {
    const { overall } = await simulate(model, { seed, threads: 1, precision: 1e-3, maxJobs: 2e6 });
    expectCovers(overall.meanResponse, exact, `seed ${seed}`);
  }
});
