/** What the policies share that give each server one range of job sizes. */
import { z } from 'zod';
import { tail } from '../../distributions/index.js';
import type { Facility } from '../../facility.js';
import { LIMITS, positive } from '../../fields.js';
import { dot } from '../../numbers.js';
import { refuse } from '../../problems.js';
import { arrivalRates } from '../../traffic.js';
import { pooledUnlessAlone } from './shadows.js';
import type { Stall } from './stalls.js';
import { MAY_STALL, OWN_QUEUE_STALLS } from './stalls.js';
import { eachServerCopes, type Theorem, whenLossless } from './theorems.js';

export const cutoffsSchema = z.array(positive).max(LIMITS.servers - 1);

export const WITH_CUTOFFS = {
  fixedServers: ({ cutoffs }: { cutoffs: number[] }): { count: number; reason: string } => ({
    count: cutoffs.length + 1,
    reason: 'one more than it has cutoffs',
  }),
  shadows: pooledUnlessAlone,
  // The longest jobs share the last server, but another class's jobs need not reach it.
  stall: (_system: Facility, _policy: unknown, culprit: number, victim: number): Stall =>
    culprit === victim ? OWN_QUEUE_STALLS : MAY_STALL,
};

export function withRisingCutoffs<Spec extends { cutoffs: number[] }>(spec: Spec): Spec {
  const falling = spec.cutoffs.findIndex((cutoff, i) => i > 0 && cutoff <= spec.cutoffs[i - 1]);
  if (falling >= 0) refuse(['policy', 'cutoffs', falling], 'must be above the cutoff before it');
  return spec;
}

/**
 * Each server must cope with the jobs in its range. With `triesLarger`, it also runs each larger job up to its cutoff
 * before passing it on.
 */
export function byRangeLoads({ triesLarger }: { triesLarger: boolean }): Theorem<{ cutoffs: number[] }> {
  return whenLossless((system, { cutoffs }) =>
    eachServerCopes(system, (server) => workInRange(system, cutoffs, server, triesLarger)),
  );
}

/** The work that a server gets per unit of time. */
function workInRange(
  system: Facility,
  cutoffs: readonly number[],
  server: number,
  triesLarger: boolean,
): number {
  const from = cutoffs[server - 1] ?? 0;
  const to = cutoffs[server] ?? Infinity;
  const perJob = system.classes.map(({ size }) => {
    const beyond = tail(size, to);
    const wasted = triesLarger && to < Infinity ? to * beyond.probability : 0;
    return tail(size, from).partialMean - beyond.partialMean + wasted;
  });
  return dot(arrivalRates(system), perJob);
}
