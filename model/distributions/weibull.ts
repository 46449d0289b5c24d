/** A power of an exponential variable: P(X > x) = exp(−(x / scale)^shape). */
import jStat from 'jstat';
import { z } from 'zod';
import { record } from '../fields.js';
import { bisect } from '../numbers.js';
import { defineFamily, meanAndSpread, scvOf } from './family.js';
import { upperGamma } from './gamma.js';

export interface Weibull {
  type: 'weibull';
  shape: number;
  scale: number;
}

export const weibullFamily = defineFamily({
  schema: record({ type: z.literal('weibull'), ...meanAndSpread }),
  dimensions: { mean: 1, sd: 1 },
  build(spec, path): Weibull {
    const wanted = Math.log1p(scvOf(spec, path));
    // The logarithm of 1 + scv, where `power` is 1 over the shape. It rises with the power.
    const spread = (power: number): number => jStat.gammaln(1 + 2 * power) - 2 * jStat.gammaln(1 + power);
    const power = bisect((candidate) => spread(candidate) > wanted, 0, 64);
    return { type: 'weibull', shape: 1 / power, scale: spec.mean / Math.exp(jStat.gammaln(1 + power)) };
  },
  moment: momentOf,
  tail(distribution, x) {
    const hazard = (x / distribution.scale) ** distribution.shape;
    const share = upperGamma(1 + 1 / distribution.shape, hazard);
    return { probability: Math.exp(-hazard), partialMean: momentOf(distribution, 1) * share };
  },
});

function momentOf({ shape, scale }: Weibull, order: number): number {
  return scale ** order * Math.exp(jStat.gammaln(1 + order / shape));
}
