/** A distribution that is given by its moments alone. It becomes the phase-type fit with the fewest phases. */
import { z } from 'zod';
import { nonNegative, positive, record } from '../fields.js';
import { withDefaultThird } from '../fit/feasibility.js';
import { fitMinimal } from '../fit/minimal.js';
import { at, refuse } from '../problems.js';
import type { Coxian } from './coxian.js';
import { type Spelling, scvOf } from './family.js';

const schema = record({
  type: z.literal('moments'),
  mean: positive,
  scv: nonNegative.optional(),
  sd: nonNegative.optional(),
  thirdMoment: z.number().positive().optional(),
});

export const byMoments: Spelling<typeof schema, Coxian> = {
  schema,
  dimensions: { mean: 1, sd: 1, thirdMoment: 3 },
  build(spec, path) {
    const scv = scvOf(spec, path, 0, Infinity);
    const spread = spec.sd === undefined ? 'scv' : 'sd';
    if (scv === 0)
      refuse([...path, spread], `no phase-type distribution has ${spread} 0. Use type deterministic`);
    const [first, second, third] = withDefaultThird(spec.mean, scv);
    const culprit = spec.thirdMoment === undefined ? spread : 'thirdMoment';
    return at([...path, culprit], () => fitMinimal([first, second, spec.thirdMoment ?? third]));
  },
};
