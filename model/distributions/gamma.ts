/** The Erlang distribution with any number of phases, whole or not. */
import jStat from 'jstat';
import { z } from 'zod';
import { record } from '../fields.js';
import { range } from '../numbers.js';
import type { Tail } from './family.js';
import { defineFamily, meanAndSpread, scvOf } from './family.js';

export interface Gamma {
  type: 'gamma';
  shape: number;
  scale: number;
}

export const gammaFamily = defineFamily({
  schema: record({ type: z.literal('gamma'), ...meanAndSpread }),
  dimensions: { mean: 1, sd: 1 },
  build(spec, path): Gamma {
    const scv = scvOf(spec, path);
    return { type: 'gamma', shape: 1 / scv, scale: spec.mean * scv };
  },
  moment: ({ shape, scale }: Gamma, order) => gammaMoment(shape, scale, order),
  tail: ({ shape, scale }, x) => gammaTail(shape, scale, x),
});

export function gammaMoment(shape: number, scale: number, order: number): number {
  return range(order).reduce((product, i) => product * (shape + i) * scale, 1);
}

/** P(X > x) at scale 1. */
export function upperGamma(shape: number, x: number): number {
  return x === 0 ? 1 : x === Infinity ? 0 : 1 - jStat.lowRegGamma(shape, x);
}

export function gammaTail(shape: number, scale: number, x: number): Tail {
  return {
    probability: upperGamma(shape, x / scale),
    partialMean: shape * scale * upperGamma(shape + 1, x / scale),
  };
}
