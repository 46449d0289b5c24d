/** One of several exponential branches, drawn by their probabilities. Its scv is at least 1. */
import { z } from 'zod';
import { LIMITS, list, positive, probability, record } from '../fields.js';
import { checkLength, checkProbabilities } from '../markov/check-rates.js';
import { dot, factorial, sum } from '../numbers.js';
import type { Path } from '../problems.js';
import { refuse } from '../problems.js';
import { defineFamily, scvOf } from './family.js';

export interface Hyperexponential {
  type: 'hyperexponential';
  probabilities: number[];
  rates: number[];
}

export const hyperexponentialFamily = defineFamily({
  schema: record({
    type: z.literal('hyperexponential'),
    probabilities: list(probability, LIMITS.chainPhases).optional(),
    rates: list(positive, LIMITS.chainPhases).optional(),
    mean: positive.optional(),
    scv: z.number().min(1).max(1e12).optional(),
    sd: positive.optional(),
  }),
  dimensions: { mean: 1, sd: 1, rates: -1 },
  build,
  moment: ({ probabilities, rates }: Hyperexponential, order) =>
    dot(
      probabilities,
      rates.map((rate) => factorial(order) / rate ** order),
    ),
  tail({ probabilities, rates }, x) {
    const alive = rates.map((rate, i) => probabilities[i] * Math.exp(-rate * x));
    const means = rates.map((rate) => x + 1 / rate);
    return { probability: sum(alive), partialMean: dot(alive, means) };
  },
  phases: {
    count: ({ rates }) => rates.length,
    chain: ({ probabilities, rates }) => ({
      type: 'phase-type',
      initial: probabilities,
      generator: rates.map((rate, i) => rates.map((_, j) => (i === j ? -rate : 0))),
    }),
  },
});

function build(
  {
    probabilities,
    rates,
    mean,
    ...spread
  }: { probabilities?: number[]; rates?: number[]; mean?: number; scv?: number; sd?: number },
  path: Path,
): Hyperexponential {
  const hasSpread = (spread.scv ?? spread.sd) !== undefined;
  if (probabilities && rates && mean === undefined && !hasSpread) {
    checkLength(rates, probabilities.length, [...path, 'rates'], 'one for each probability');
    const checked = checkProbabilities(probabilities, [...path, 'probabilities']);
    return { type: 'hyperexponential', probabilities: checked, rates };
  }
  if (probabilities || rates || mean === undefined || !hasSpread) {
    refuse(path, 'give either probabilities and rates, or mean and scv (or sd)');
  }
  const scv = scvOf({ mean, ...spread }, path, 1, 1e12);
  // Balanced means: each branch holds half of the mean.
  const rare = 1 / (scv + 1) / (1 + Math.sqrt((scv - 1) / (scv + 1)));
  const branches = [1 - rare, rare];
  return { type: 'hyperexponential', probabilities: branches, rates: branches.map((p) => (2 * p) / mean) };
}
