import { expect, test } from 'vitest';
import { solve, sweep } from '../../dist/src/index.js';
import { classes, expectClose, fileWith, means, moments, queuelab, referenceCase } from '../support.js';

const KEPT = { method: 'dr-a', exactMixture: true, percentiles: false };
/** The higher classes mix to four phases, whose moments beyond the third a fit of two phases misses. */
const MODEL = {
  servers: 2,
  policy: 'priority',
  classes: classes([0.0125, moments(16, 8)], [0.2, moments(1, 8)], [0.8, 0.25]),
};

test('with the exact mixture, dr-a is DR below one class that has all the branches of the higher ones', () => {
  const hyper = (probabilities, rates) => ({ type: 'hyperexponential', probabilities, rates });
  const lowest = (options, ...higher) =>
    means(solve({ servers: 2, policy: 'priority', classes: classes(...higher, [0.8, 0.25]) }, options)).at(
      -1,
    );
  const apart = [
    [0.05, hyper([0.1, 0.9], [0.02, 1])],
    [0.15, hyper([0.2, 0.8], [0.2, 10])],
  ];
  const together = lowest({ method: 'dr', percentiles: false }, [
    0.2,
    hyper([0.025, 0.225, 0.15, 0.6], [0.02, 1, 0.2, 10]),
  ]);
  expectClose(lowest(KEPT, ...apart), together, 1e-8);
  expect(Math.abs(lowest({ method: 'dr-a' }, ...apart) / together - 1)).toBeGreaterThan(0.005);
});

test('it gives the whole chain of three classes to within the 5% of Osogami (2005), and one server exactly', () => {
  const { model, expected } = referenceCase('priority-three-classes-k2');
  for (const [i, value] of means(solve(model, KEPT)).entries())
    expectClose(value, expected.classes[i].meanResponse, 0.05);

  // Preemptive M/G/1: E[T] = E[X] / (1 − ρ_above) + Σ λ E[X²] / (2 (1 − ρ_above) (1 − ρ)).
  const secondMoments = 0.0125 * 9 * 16 ** 2 + 0.2 * 9 + 0.8 * 2 * 0.25 ** 2;
  const [, , lowest] = means(solve({ ...MODEL, servers: 1 }, KEPT));
  expectClose(lowest, 0.25 / 0.6 + secondMoments / (2 * 0.6 * 0.4), 1e-6);
});

test('the flag and the key of a study reach it, and the default is still the fit', async () => {
  const [fitted, kept] = [{ method: 'dr-a' }, KEPT].map((options) => means(solve(MODEL, options))[2]);
  expect(Math.abs(fitted / kept - 1)).toBeGreaterThan(0.005);

  const path = fileWith('model.json', MODEL);
  const run = (verb, ...flags) =>
    JSON.parse(queuelab([verb, path, '--method', 'dr-a', '--exact-mixture', '--json', ...flags]).stdout);
  const methods = ['dr-a', { name: 'kept', method: 'dr-a', exactMixture: true }];
  const { values } = await sweep({ model: MODEL, methods }, { threads: 1 });
  expect([
    means(run('solve'))[2],
    run('sweep').values[2].value,
    run('validate', '--precision', '0.5', '--threads', '1').rows[2].analytic,
    ...values.filter((datum) => datum.class === 'c').map(({ value }) => value),
  ]).toEqual([kept, kept, kept, fitted, kept]);
});
