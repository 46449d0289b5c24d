/** Where only one queue can grow, and by one job at a time, the chain is a QBD and needs no cut. */
import { usesOnly } from '../../model/features.js';
import { unlessBeyondLimit } from '../limits.js';
import type { Chain, State } from '../qbd/chain.js';
import { solveQbd } from '../qbd/level-distribution.js';
import { LEAST_ERROR, type Solved } from './cut.js';
import type { Flows } from './flows.js';
import type { Layout } from './layout.js';

const MOST_PHASES = 400;
/** The most states to list, since the metrics are summed state by state. */
const MOST_LISTED = 5e6;

/** Undefined if it is no QBD, or too large as one. */
export function solveByLevels(
  {
    system,
    stations: [
      {
        discipline: { level },
      },
    ],
  }: Layout,
  flows: Flows,
): Solved | undefined {
  if (
    level === undefined ||
    system.policy.type === 'allocation' ||
    !usesOnly(system, ['renewal-arrivals', 'map-arrivals', 'shared-stream', 'unequal-speeds', 'failures'])
  )
    return undefined;
  const swapped = (state: State): State => state.with(0, state[level]).with(level, state[0]);
  const chain: Chain = {
    start: swapped(flows.start),
    // With more waiting jobs than servers, no rule can tell how many.
    repeatsFrom: system.speeds.length + 1,
    moves: (state, go) => flows.moves(swapped(state), (rate, next) => go(rate, swapped(next))),
  };
  const solved = unlessBeyondLimit(() => solveQbd(chain, MOST_PHASES));
  if (!solved || solved.levelsBeyond(1e-14) * solved.vectors[solved.vectors.length - 1].length > MOST_LISTED)
    return undefined;
  return {
    each: (visit) => solved.eachState((state, probability) => visit(swapped(state), probability)),
    error: LEAST_ERROR,
  };
}
