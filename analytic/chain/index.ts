/**
 * The method `chain`: a system's whole Markov chain, cut where the rest is negligible, and solved numerically.
 *
 *   layout.ts, disciplines/   the places of the state, and each policy's rules
 *   flows.ts                  the moves of the whole
 *   cut.ts, explore.ts        how far to go, and the states within that
 *   stationary.ts             their probabilities
 *   levels.ts                 a shortcut with no cut, where only one queue can grow
 *   measure.ts                from the probabilities to the metrics
 */
import { largest, product } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { hasPopulation, largestBatch, mostJobs } from '../../model/traffic.js';
import { withLongJobsMoment } from '../models/long-server.js';
import type { Request, Solver } from '../solver.js';
import { solveCut } from './cut.js';
import { tooManyStates } from './explore.js';
import { Flows } from './flows.js';
import { CHAIN_ALLOWS, type Layout, layoutOf } from './layout.js';
import { solveByLevels } from './levels.js';
import { measure } from './measure.js';

/** The limit on the states times the places of a state. Each takes 4 bytes. */
const MOST_PLACES = 2e8;

export const wholeChain: Solver = {
  scope: 'phase-type sizes and MAP arrivals under [any policy whose state is a few counts](#the-whole-chain)',
  methods: ['chain'],
  allows: CHAIN_ALLOWS,
  covers: (system) => layoutOf(system) !== undefined,
  solve(system, request) {
    const { whole, stations, ...cut } = solveChain(system, request);
    return withLongJobsMoment(system, { ...whole, utilization: stations[0].utilization, ...cut });
  },
};

export function solveChain(
  system: System,
  aim: Pick<Request, 'tolerance' | 'maxStates' | 'warnings'>,
): ReturnType<typeof measure> & { estimatedError: number; states?: number } {
  const layout = layoutOf(system) as Layout;
  const flows = new Flows(layout);
  // The jobs of a batch enter one by one, so large batches make each state costlier, and fewer states are allowed.
  const effort = largest(system.classes.map(({ batch }) => (batch ? largestBatch(batch) / 8 : 1)));
  const maxStates = Math.min(
    Math.floor(aim.maxStates / Math.max(1, effort ** 1.5)),
    Math.floor(MOST_PLACES / layout.width),
  );
  const least = leastStates(layout, flows);
  if (least > maxStates) throw tooManyStates(least, 'at least ', maxStates);
  const { each, error, chain } = solveByLevels(layout, flows) ?? solveCut(flows, { ...aim, maxStates });
  return { ...measure(layout, flows, each, aim.warnings), estimatedError: error, states: chain?.size };
}

/** A quick count, which spares listing a chain that is far too large. */
function leastStates({ system, stations }: Layout, { firstCaps }: Flows): number {
  const isOpen =
    mostJobs(system) === Infinity &&
    !hasPopulation(system) &&
    stations.every(({ system: { capacity } }) => capacity === Infinity);
  const ways = stations.map(({ discipline }) => discipline.ways ?? 1);
  if (!isOpen) return largest(ways);
  const counts = stations.some(({ discipline }) => discipline.isPooled)
    ? []
    : firstCaps.slice(0, system.classes.length);
  return Math.max(product(ways), product(counts));
}
