/** Exponential phases in a row, after each of which the value may end. */
import { z } from 'zod';
import { LIMITS, list, positive, probability, record } from '../fields.js';
import { checkLength } from '../markov/check-rates.js';
import type { PhaseType } from '../markov/phase-type.js';
import { phaseTypeTail } from '../markov/phase-type.js';
import { factorial } from '../numbers.js';
import { defineFamily } from './family.js';

export interface Coxian {
  type: 'coxian';
  rates: number[];
  /** The probability of going on after each phase but the last. */
  continue: number[];
}

export const coxianFamily = defineFamily({
  schema: record({
    type: z.literal('coxian'),
    rates: list(positive, LIMITS.chainPhases),
    continue: z.array(probability).default([]),
  }),
  dimensions: { rates: -1 },
  build(spec, path): Coxian {
    checkLength(
      spec.continue,
      spec.rates.length - 1,
      [...path, 'continue'],
      'one for each phase but the last',
    );
    return spec;
  },
  moment: coxianMoment,
  tail: (distribution, x) => phaseTypeTail(coxianChain(distribution), x),
  phases: { count: ({ rates }) => rates.length, chain: coxianChain },
});

/** E[X^order]. It is the formula of `phaseTypeMoment` by back substitution, which stays cheap at hundreds of phases. */
export function coxianMoment({ rates, continue: onward }: Coxian, order: number): number {
  const column = rates.map(() => 1);
  for (let power = 0; power < order; power++) {
    for (let i = rates.length - 1; i >= 0; i--) {
      column[i] = column[i] / rates[i] + (i < onward.length ? onward[i] * column[i + 1] : 0);
    }
  }
  return factorial(order) * column[0];
}

export function coxianChain({ rates, continue: onward }: Coxian): PhaseType {
  const generator = rates.map((rate, i) =>
    rates.map((_, j) => (j === i ? -rate : j === i + 1 ? rate * onward[i] : 0)),
  );
  return { type: 'phase-type', initial: rates.map((_, i) => (i === 0 ? 1 : 0)), generator };
}
