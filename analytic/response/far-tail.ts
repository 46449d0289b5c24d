/**
 * Small values of P(life > t), to their leading digits. The curve of lifetime.ts is good to about 1e-7 in all, which
 * says nothing about a probability of 1e-10.
 *
 * Here the deadline t is replaced by n exponential stages of mean t / n. The chance to outlive them takes n solves
 * that never subtract, so it keeps its digits however small it is. It tends to the answer smoothly in 1 / n, and a
 * few values of n give the limit.
 */
import { sum } from '../../model/numbers.js';
import type { Lifetime } from './lifetime.js';

/** Smaller probabilities are given as 0, with a warning. */
export const SMALLEST_TAIL = 1e-30;
const STAGES = [16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512];
/** The relative change in the probability at which to stop. */
const SETTLED = 1e-5;
/** The share of a probability that may lie in the levels that a lifetime leaves out. */
const CUT_SHARE = 1e-5;

/** `lifetimeWithin` leaves out levels of at most the given probability. Undefined if the limit cannot be found. */
export function farTail(lifetimeWithin: (leftOut: number) => Lifetime, time: number): number | undefined {
  // Leaving levels out only lowers the probability, so a first answer tells how many are enough.
  const first = extrapolated(lifetimeWithin(1e-16), time);
  if (first !== undefined && CUT_SHARE * first >= 1e-16) return first;
  const probability = extrapolated(lifetimeWithin(CUT_SHARE * Math.max(first ?? 0, SMALLEST_TAIL)), time);
  return probability !== undefined && probability < SMALLEST_TAIL ? 0 : probability;
}

function extrapolated({ initial, resolvent }: Lifetime, time: number): number | undefined {
  // The last row of Neville's table, of at most six columns.
  let row: number[] = [];
  let estimate = Number.NaN;
  for (const [step, stages] of STAGES.entries()) {
    const rate = stages / time;
    const solve = resolvent(rate);
    let vector = initial;
    for (let stage = 0; stage < stages; stage++) {
      vector = solve(vector);
      for (let i = 0; i < vector.length; i++) vector[i] *= rate;
    }
    // At least a third of these deadlines fall before `time`, so the true probability is at most 3 times this.
    const outlives = sum(vector);
    if (3 * outlives < SMALLEST_TAIL) return 0;
    // For an exponential life this is −log P at every n, which leaves little to extrapolate.
    const next = [stages * Math.expm1(-Math.log(outlives) / stages)];
    for (const [j, before] of row.slice(0, 5).entries())
      next.push(next[j] + (next[j] - before) / (stages / STAGES[step - 1 - j] - 1));
    row = next;
    const previous = estimate;
    estimate = row[row.length - 1];
    if (step >= 2 && Math.abs(estimate - previous) < SETTLED) return Math.exp(-estimate);
  }
  return undefined;
}
