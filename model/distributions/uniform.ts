/** Any value between two bounds, all equally likely. */
import { z } from 'zod';
import { nonNegative, positive, record } from '../fields.js';
import { range, sum } from '../numbers.js';
import { refuse } from '../problems.js';
import type { Deterministic } from './deterministic.js';
import { defineFamily } from './family.js';

export interface Uniform {
  type: 'uniform';
  min: number;
  max: number;
}

export const uniformFamily = defineFamily({
  schema: record({ type: z.literal('uniform'), min: nonNegative, max: positive }),
  dimensions: { min: 1, max: 1 },
  build(spec, path): Uniform | Deterministic {
    if (spec.max < spec.min) refuse([...path, 'max'], `must be at least min, ${spec.min}`);
    return spec.max === spec.min ? { type: 'deterministic', value: spec.min } : spec;
  },
  moment: ({ min, max }: Uniform, order) =>
    sum(range(order + 1).map((i) => min ** i * max ** (order - i))) / (order + 1),
  tail({ min, max }, x) {
    const from = Math.min(max, Math.max(min, x));
    const probability = (max - from) / (max - min);
    return { probability, partialMean: (probability * (from + max)) / 2 };
  },
});
