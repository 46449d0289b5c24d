/** A small run of the coverage study. */

import { expect, test } from 'vitest';
import { coverageCases, measureCoverage } from '../../dist/bench/coverage-study.js';
import { measureMetricCoverage, metricCases } from '../../dist/bench/metric-coverage.js';
import { measureRareCoverage, rareCases } from '../../dist/bench/rare-coverage.js';

// 60 seeds at a true 95% give fewer than 51 hits once in 1,300 tries.
const SEEDS = Array.from({ length: 60 }, (_, i) => 5001 + i);
const FEWEST_HITS = 51;

test.each([
  [0, true],
  [0, false],
  [1, true],
  [6, true],
])('intervals cover on case %i, with control variates %s', async (index, controlVariates) => {
  const { covered } = await measureCoverage(
    { ...coverageCases()[index], precision: [0.05, 0.1] },
    controlVariates,
    SEEDS,
  );
  expect(Math.min(...covered)).toBeGreaterThanOrEqual(FEWEST_HITS);
});

test.each([
  [0, { meanDelay: 20, waitProbability: 10 }],
  [3, { lossProbability: 25 }],
  [5, { responseP99: 0.3 }],
  [8, { responseP99: 0.1 }],
])('intervals cover on rare case %i, and are no wider than need be', async (index, widest) => {
  const { covered, widths } = await measureRareCoverage(rareCases()[index], SEEDS);
  expect(Math.min(...Object.values(covered))).toBeGreaterThanOrEqual(FEWEST_HITS);
  for (const [metric, width] of Object.entries(widest)) expect(widths[metric]).toBeLessThan(width);
});

test.each([0, 2, 4, 5, 6])(
  'intervals cover on metric case %i, in every period and at every station',
  async (index) => {
    expect(Math.min(...(await measureMetricCoverage(metricCases()[index], SEEDS)))).toBeGreaterThanOrEqual(
      FEWEST_HITS,
    );
  },
);
