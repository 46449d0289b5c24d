/** Always one value. */
import { z } from 'zod';
import { nonNegative, record } from '../fields.js';
import { defineFamily } from './family.js';

export interface Deterministic {
  type: 'deterministic';
  value: number;
}

export const deterministicFamily = defineFamily({
  schema: record({ type: z.literal('deterministic'), value: nonNegative }),
  dimensions: { value: 1 },
  build: (spec): Deterministic => spec,
  moment: ({ value }: Deterministic, order) => value ** order,
  tail: ({ value }, x) =>
    value > x ? { probability: 1, partialMean: value } : { probability: 0, partialMean: 0 },
  values: ({ value }) => Float64Array.of(value),
});
