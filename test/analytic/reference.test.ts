import { expect, test } from 'vitest';
import { solve } from '../../dist/src/index.js';
import { expectClose, referenceCases } from '../support.js';

const named = (pattern) => referenceCases().filter(({ id }) => pattern.test(id));

/** The largest relative errors of the means and of the second moments. */
function errorsOf(result, expected) {
  const worst = [0, 0];
  for (const group of ['classes', 'servers']) {
    for (const [i, metrics] of (expected[group] ?? []).entries()) {
      for (const [metric, value] of Object.entries(metrics)) {
        const kind = metric.endsWith('SecondMoment') ? 1 : 0;
        worst[kind] = Math.max(worst[kind], Math.abs(result[group][i][metric].value / value - 1));
      }
    }
  }
  return worst;
}

test.each(named(/^(fcfs|threshold)-/))('exact solves $id to 1e-6', ({ model, expected }) => {
  expect(Math.max(...errorsOf(solve(model, { method: 'exact' }), expected))).toBeLessThan(1e-6);
});

const REDUCED = named(/^(priority|nonpreemptive|sbcs|stealing|donor)-/);

/** The README's headline figure. */
const CLAIMED = 3e-5;

test.each(REDUCED)(
  'auto solves $id to 0.003%, knows its error, and has no warning',
  ({ model, expected }) => {
    const result = solve(model, { percentiles: false });
    const error = Math.max(...errorsOf(result, expected));
    expect(error).toBeLessThan(CLAIMED);
    expect(error).toBeLessThan(Math.max(3 * (result.estimatedError ?? 0), 2e-6));
    expect(result.warnings).toEqual([]);
  },
);

test.each(named(/^priority-.*k2/))('the percentiles of $id come with no warning', ({ model }) => {
  const result = solve(model);
  expect(result.overall.responseP99.value).toBeGreaterThan(result.overall.meanResponse.value);
  expect(result.warnings).toEqual([]);
});

test.each(REDUCED)("dr solves $id within the thesis's bounds", ({ id, model, expected }) => {
  const [mean, second] = errorsOf(solve(model, { method: 'dr', percentiles: false }), expected);
  expect(mean).toBeLessThan(
    id.includes('renaming') ? 0.08 : id.startsWith('priority') && model.classes.length === 2 ? 0.02 : 0.03,
  );
  expect(second).toBeLessThan(0.07);
});

test.each(named(/^priority-cox(9-k8|8-k4)/))(
  'the queue lengths of $id are a distribution with the exact mean',
  ({ model, expected }) => {
    const { jobsDistribution } = solve(model, { method: 'dr', percentiles: false, distribution: true })
      .classes[1];
    expect(Math.min(...jobsDistribution)).toBeGreaterThanOrEqual(0);
    expectClose(
      jobsDistribution.reduce((a, b) => a + b),
      1,
      1e-6,
    );
    expectClose(
      jobsDistribution.reduce((mean, p, n) => mean + n * p, 0),
      expected.classes[1].meanJobs,
      0.02,
    );
  },
);
