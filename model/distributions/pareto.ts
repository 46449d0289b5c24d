/** A power law from `min` up: P(X > x) falls as x^−shape. Without a `max`, moments from the order `shape` on are infinite. */
import { z } from 'zod';
import { positive, record } from '../fields.js';
import { refuse } from '../problems.js';
import { defineFamily } from './family.js';

export interface Pareto {
  type: 'pareto';
  shape: number;
  min: number;
  /** Infinity if there is none. */
  max: number;
}

export const paretoFamily = defineFamily({
  schema: record({ type: z.literal('pareto'), shape: positive, min: positive, max: positive.optional() }),
  dimensions: { min: 1, max: 1 },
  build({ max = Infinity, ...spec }, path): Pareto {
    if (max <= spec.min) refuse([...path, 'max'], `must be above min, ${spec.min}`);
    return { ...spec, max };
  },
  moment: (distribution: Pareto, order) => momentBeyond(distribution, distribution.min, order),
  tail(distribution, x) {
    const from = Math.min(distribution.max, Math.max(distribution.min, x));
    return {
      probability: momentBeyond(distribution, from, 0),
      partialMean: momentBeyond(distribution, from, 1),
    };
  },
});

/** E[X^order; X > from], for `from` within its support. */
function momentBeyond({ shape, min, max }: Pareto, from: number, order: number): number {
  const power = order - shape;
  const span = Math.log(max / from);
  const integral = power === 0 ? span : ((from / min) ** power * Math.expm1(power * span)) / power;
  return (shape * min ** order * integral) / -Math.expm1(-shape * Math.log(max / min));
}
