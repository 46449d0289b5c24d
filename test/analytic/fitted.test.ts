/** Distributions that are not phase-type: the fits themselves, and what `solve` makes of them. */
import { describe, expect, test } from 'vitest';
import { moment, tail } from '../../dist/model/distributions/index.js';
import { ShapeFitter } from '../../dist/model/fit/shape.js';
import { simulate, solve } from '../../dist/src/index.js';
import {
  classes,
  constant,
  expectClose,
  expectCovers,
  exponential,
  fileWith,
  means,
  moments,
} from '../support.js';

const lognormal = (mean, scv) => ({ type: 'lognormal', mean, scv });
const pareto = (shape) => ({ type: 'pareto', shape, min: (shape - 1) / shape });

describe('a fit', () => {
  test.each([
    { type: 'lognormal', mu: 3, sigma: 2 },
    { type: 'weibull', shape: 0.4, scale: 1e-3 },
    { type: 'gamma', shape: 0.2, scale: 5 },
    { type: 'pareto', shape: 2.2, min: 1, max: Infinity },
    { type: 'uniform', min: 0, max: 1 },
    { type: 'empirical', values: Float64Array.of(1, 1, 2, 3, 50, 70) },
  ])('of a $type keeps two moments, and follows the work beyond each size', (distribution) => {
    const fitter = new ShapeFitter([distribution]);
    for (const phases of [3, 4, 8]) {
      expect(fitter.fit(phases).rates.length).toBeLessThanOrEqual(phases);
      for (const order of [1, 2])
        expectClose(moment(fitter.fit(phases), order), moment(distribution, order), 1e-9);
    }
    const workBeyond = (each, size) =>
      (tail(each, size).partialMean - size * tail(each, size).probability) / fitter.mean;
    for (const size of [0.1, 1, 10, 100].map((factor) => factor * fitter.mean))
      expect(Math.abs(workBeyond(fitter.fit(12), size) - workBeyond(distribution, size))).toBeLessThan(0.025);
  });

  test('of a mixture of exponentials is that mixture', () => {
    const parts = [0.1, 1, 30].map(exponential);
    const fit = new ShapeFitter(parts, [0.6, 0.39, 0.01]).fit(3);
    for (const [i, rate] of fit.rates.toSorted((a, b) => b - a).entries())
      expectClose(1 / rate, parts[i].mean, 0.01);
  });
});

describe('solve', () => {
  const expectHonest = (result, index, expected, atMost) => {
    expect(result.exact).toBe(false);
    expect(result.estimatedError).toBeLessThan(atMost);
    expectClose(means(result)[index], expected, result.estimatedError);
  };

  test("gives M/D/2 the delay of Crommelin's series", () => {
    const [servers, rate] = [2, 1.6];
    let delay = 0;
    for (let i = 1; i <= 400; i++) {
      // The mean of what a Poisson count of mean i × rate has above i × servers, over that mean.
      let logChance = -i * rate;
      for (let count = 1; count < i * servers + 400; count++) {
        logChance += Math.log((i * rate) / count);
        delay += (Math.exp(logChance) * Math.max(0, count - i * servers)) / (i * rate);
      }
    }
    const result = solve({ servers, classes: classes([rate, constant(1)]) });
    expectHonest(result, 0, 1 + delay, 0.02);
    expectClose(result.overall.meanDelay.value, delay, 0.002);
    expectClose(result.overall.meanJobs.value, rate * (1 + delay), 0.002);
  });

  test('gives D/M/1 its root', () => {
    let root = 0;
    for (let i = 0; i < 500; i++) root = Math.exp((root - 1) / 0.7);
    const arrivals = { type: 'renewal', interarrival: constant(1 / 0.7) };
    const result = solve({ classes: [{ arrivals, size: exponential() }] });
    expectHonest(result, 0, 1 / (1 - root), 0.03);
    expectClose(means(result)[0], 1 / (1 - root), 0.002);
  });

  test('owns up to the percentiles of a size with a sharp edge', () => {
    // At this load nearly every response time is the size itself.
    const { overall, metricErrors, warnings } = solve({ servers: 3, classes: classes([0.01, constant(1)]) });
    expectClose(overall.responseP99.value, 1, 1.01 * metricErrors.responseP99);
    expect(warnings.join()).toMatch(/further off:.*responseP99/);
  });

  test('keeps the zeros of measured sizes', () => {
    const size = { type: 'empirical', file: fileWith('sizes.csv', 'x\n0\n0\n0\n1\n3\n') };
    const { overall } = solve({ servers: 2, capacity: 2, classes: classes([1, size]) });
    expectClose(overall.lossProbability.value, 0.32 / (1 + 0.8 + 0.32), 1e-7);
    expect(overall.responseP50.value).toBe(0);
  });

  test('takes a gamma of whole shape for the Erlang that it is', () => {
    const [gamma, erlang] = [
      { type: 'gamma', mean: 1, scv: 0.5 },
      { type: 'erlang', mean: 1, phases: 2 },
    ].map((size) => solve({ servers: 2, classes: classes([1, size]) }));
    expect(gamma.exact).toBe(true);
    expectClose(means(gamma)[0], means(erlang)[0], 1e-12);
  });

  test('gives no number for a moment that may be infinite', () => {
    const model = (shape) => ({ servers: 2, classes: classes([1.2, pareto(shape)]) });
    const { overall, warnings } = solve(model(2.5));
    expect([overall.responseSecondMoment, overall.jobsSecondMoment]).toEqual([undefined, undefined]);
    expect(warnings.join()).toMatch(/second moments/);
    expect(() => solve(model(1.8))).toThrow(/infinite variance/);
  });

  test('adds no estimate to a method that has none', () => {
    const model = { servers: 2, policy: 'priority', classes: classes([0.5, lognormal(1, 3)], [0.5]) };
    const result = solve(model, { method: 'dr', percentiles: false });
    expect(result.estimatedError).toBeUndefined();
    expect(result.warnings.join()).toMatch(/no estimate.*may add an error/);
  });

  test.each([
    [
      'classes that share one fit',
      { servers: 4, classes: classes([2, lognormal(0.5, 4)], [0.3, constant(5)]) },
    ],
    [
      'priority',
      { servers: 2, policy: 'priority', classes: classes([0.1, lognormal(5, 6)], [0.8, lognormal(1, 3)]) },
    ],
    [
      'stealing',
      {
        policy: 'sbcs-id',
        classes: classes([0.8, { type: 'weibull', mean: 1, scv: 4 }], [0.5, constant(1)]),
      },
    ],
  ])('with %s is within its estimated error of simulation', async (_, model) => {
    const result = solve(model, { percentiles: false });
    const simulated = await simulate(model, { threads: 1 });
    expect(result.estimatedError).toBeLessThan(0.1);
    for (const [i, value] of means(result).entries())
      expectCovers(simulated.classes[i].meanResponse, value, '', Math.min(0.02, result.estimatedError));
  });
});

describe('dr-pooled', () => {
  const pooled = (model) => means(solve(model, { method: 'dr-pooled' }));

  test('is exact on one server under preemptive priority', () => {
    const model = {
      servers: { count: 1, speed: 2 },
      policy: 'priority',
      classes: classes([0.4, constant(1)], [0.2, lognormal(2, 9)], [0.6, moments(1, 0.5)]),
    };
    for (const [i, expected] of means(solve(model)).entries()) expectClose(pooled(model)[i], expected, 0.005);
  });

  test('is near dr-deep for two classes on three servers', () => {
    const model = { servers: 3, policy: 'priority', classes: classes([0.6, 2], [1, moments(1, 8)]) };
    expectClose(pooled(model)[1], means(solve(model, { percentiles: false }))[1], 0.02);
  });
});

/** The mean response time of GI/M/1, from the Laplace transform of its gaps. */
function gim1(transform, mean) {
  let root = 0;
  for (let i = 0; i < 2000; i++) root = transform((1 - root) / mean);
  return mean / (1 - root);
}

test('a lognormal with an scv of 1 is no exponential', () => {
  const sigma = Math.sqrt(Math.LN2);
  const scores = Array.from({ length: 400 }, (_, i) => (i - 199.5) / 25);
  const transform = (s) =>
    scores.reduce(
      (total, z) => total + Math.exp((-z * z) / 2 - s * Math.exp(sigma * z - sigma ** 2 / 2)),
      0,
    ) /
    25 /
    Math.sqrt(2 * Math.PI);
  const arrivals = { type: 'renewal', interarrival: { type: 'lognormal', mean: 1, sd: 1 } };
  const { overall } = solve({ classes: [{ arrivals, size: exponential(0.4) }] }, { percentiles: false });
  expectClose(overall.meanResponse.value, gim1(transform, 0.4), 1e-3);
});

test('the stated errors hold for data of a few repeated values', () => {
  const data = { type: 'empirical', file: fileWith('outlier.csv', `${'1\n'.repeat(9)}30\n`) };
  const gaps = solve({
    classes: [{ arrivals: { type: 'renewal', interarrival: data }, size: exponential(1.56) }],
  });
  const truth = gim1((s) => 0.9 * Math.exp(-s) + 0.1 * Math.exp(-30 * s), 1.56);
  expectClose(gaps.overall.meanResponse.value, truth, 1.5 * gaps.estimatedError);
  // Over half of the jobs have size 1 and find a free server.
  const sizes = solve({ servers: 2, classes: classes([0.25, data]) });
  expectClose(sizes.overall.responseP50.value, 1, 2 * sizes.metricErrors.responseP50);
});
