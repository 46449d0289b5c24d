/** A sum of equal exponential phases. Its scv is 1 over their number. */
import { z } from 'zod';
import { count, positive, record } from '../fields.js';
import type { Coxian } from './coxian.js';
import { coxianChain } from './coxian.js';
import { defineFamily } from './family.js';
import { gammaMoment, gammaTail } from './gamma.js';

export interface Erlang {
  type: 'erlang';
  mean: number;
  phases: number;
}

export const erlangFamily = defineFamily({
  schema: record({ type: z.literal('erlang'), mean: positive, phases: count.max(1e6) }),
  dimensions: { mean: 1 },
  build: (spec): Erlang => spec,
  moment: ({ mean, phases }: Erlang, order) => gammaMoment(phases, mean / phases, order),
  tail: ({ mean, phases }, x) => gammaTail(phases, mean / phases, x),
  phases: { count: ({ phases }) => phases, chain: ({ mean, phases }) => coxianChain(erlang(mean, phases)) },
});

/** An Erlang distribution as a Coxian one. */
export function erlang(mean: number, phases: number): Coxian {
  return {
    type: 'coxian',
    rates: Array(phases).fill(phases / mean),
    continue: Array(phases - 1).fill(1),
  };
}
