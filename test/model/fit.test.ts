import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitMoments, fitSamples, solve } from '../../dist/src/index.js';
import { expectClose } from '../support.js';

/** k! α (−T)⁻ᵏ 1, by back substitution: every fit is acyclic. */
function momentsOf({ initial, generator }) {
  let column = initial.map(() => 1);
  return [1, 2, 3].map((k) => {
    const next = [];
    for (let i = initial.length - 1; i >= 0; i--) {
      next[i] =
        generator[i].reduce((total, rate, j) => (j > i ? total + rate * next[j] : total), k * column[i]) /
        -generator[i][i];
    }
    column = next;
    return initial.reduce((total, p, i) => total + p * next[i], 0);
  });
}

function expectFits(wanted, options) {
  const { distribution } = fitMoments(wanted, options);
  const { initial, generator } = distribution;
  expect(initial.every((p) => p >= 0) && initial.reduce((a, b) => a + b) <= 1 + 1e-12).toBe(true);
  for (const [i, row] of generator.entries()) {
    expect(row.every((rate, j) => (j < i ? rate === 0 : j === i ? rate < 0 : rate >= 0))).toBe(true);
    expect(row.reduce((a, b) => a + b)).toBeLessThanOrEqual(-1e-12 * row[i]);
  }
  for (const [i, moment] of momentsOf(distribution).entries()) expectClose(moment, wanted[i], 1e-9);
  return distribution;
}

const spread = (low, high) =>
  fc.integer({ min: 0, max: 10_000 }).map((step) => low * (high / low) ** (step / 10_000));
/** Normalized moments, with the borders m2 = (n + 1) / n, m3 = 2 m2 − 1 and m3 / m2 = (n + 2) / (n + 1) among them. */
const normalized = fc
  .tuple(
    fc.oneof(
      spread(0.03, 1000).map((scv) => 1 + scv),
      fc.integer({ min: 1, max: 20 }).map((n) => (n + 1) / n),
    ),
    fc.oneof(
      spread(0.03, 100).map((excess) => 1 + excess),
      fc.integer({ min: 1, max: 20 }).map((n) => (n + 2) / (n + 1)),
      fc.constant(undefined),
    ),
    spread(1e-6, 1e6),
  )
  .map(([m2, ratio = 2 - 1 / m2, mean]) => [mean, m2 * mean ** 2, ratio * m2 * m2 * mean ** 3]);

describe.each(['minimal', 'simple', 'complete', 'positive'])('%s', (algorithm) => {
  test('matches three moments, within its bound on phases', () => {
    const check = (wanted) => {
      const { initial } = expectFits(wanted, { algorithm });
      const fewest = fitMoments(wanted).distribution.initial.length;
      expect(initial.length).toBeLessThanOrEqual(
        fewest + { minimal: 0, simple: 2, complete: 1, positive: 1 }[algorithm],
      );
      if (algorithm === 'minimal' || algorithm === 'positive')
        expectClose(
          initial.reduce((a, b) => a + b),
          1,
          1e-12,
        );
    };
    fc.assert(fc.property(normalized, check), { seed: 1, numRuns: 1500 });
  });

  test('gives real rates for 1, 4/3, 2', () => {
    expect(expectFits([1, 4 / 3, 2], { algorithm }).type).toBe('phase-type');
  });
});

test('minimal gives the exponential and Erlang distributions their own phases', () => {
  expect(
    [
      [1, 2, 6],
      [1, 1.5, 3],
      [1, 1.25, 1.875],
    ].map((wanted) => expectFits(wanted).initial.length),
  ).toEqual([1, 2, 4]);
});

test.each(['minimal', 'positive'])('%s matches the mass at zero', (algorithm) => {
  expectClose(
    expectFits([1, 4, 30], { algorithm, massAtZero: 0.25 }).initial.reduce((a, b) => a + b),
    0.75,
    1e-12,
  );
});

test('impossible moments name the bound', () => {
  expect(() => fitMoments([1, 0.5, 6])).toThrow(/second moment/);
  expect(() => fitMoments([1, 2, 3])).toThrow(/third moment/);
});

test('a model takes a fit as it is', () => {
  const size = fitMoments([1, 10, 200]).distribution;
  expectClose(solve({ classes: [{ rate: 0.5, size }] }).overall.meanResponse.value, 6, 1e-9);
});

test('a fit of samples has their moments, and warns when a few carry the third', () => {
  const quantiles = Array.from({ length: 20_000 }, (_, i) => -Math.log((i + 0.5) / 20_000));
  const fit = fitSamples(quantiles);
  expectClose(
    momentsOf(fit.distribution)[1],
    quantiles.reduce((total, x) => total + x * x, 0) / 20_000,
    1e-9,
  );
  expect(fit.distance).toBeLessThan(0.01);
  expect(fit.warnings).toEqual([]);
  expect(fitSamples([...quantiles, 500]).warnings.join()).toMatch(/third moment/);
});
