/** What the model alone says of how long a run must be. */
import { mean } from '../../model/distributions/index.js';
import { memoryTime } from '../../model/markov/arrivals.js';
import { largest, sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import type { System } from '../../model/system.js';
import { arrivalRates, peakRate, typicalRates } from '../../model/traffic.js';
import { longestHold } from '../estimates/episode-size.js';
import { rareCausesOf } from './rare-causes.js';

/** How long a replication runs before it measures, and then for how long. Both are in arrivals. */
export interface RunPlan {
  warmUp: number;
  length: number;
}

/** A warm-up lasts at least this many times as long as the model takes to forget its state. */
export const MEMORIES_IN_WARM_UP = 8;

/**
 * The least warm-up and run length, in arrivals, that the model's own time scales call for. A pilot run could
 * miss a rare class, a rare long job or a rare burst altogether.
 */
export function leastPlan(system: System): RunPlan {
  const rates = typicalRates(system);
  const total = sum(rates);
  const bursts = Math.max(
    ...system.streams.map(({ arrivals }) => memoryTime(arrivals)).filter(Number.isFinite),
    0,
  );
  const causes = rareCausesOf(system);
  const memory = Math.max(
    Math.max(longestHold(system), bursts) * total,
    ...causes.map((cause) => cause.memory),
  );
  const warmUp = Math.ceil(Math.max(200, MEMORIES_IN_WARM_UP * memory));
  const rarities = [...rates.map((rate) => (30 * total) / rate), ...causes.map(({ arrivals }) => arrivals)];
  return { warmUp, length: Math.ceil(Math.max(8000, 2 * warmUp, 20 * bursts * total, ...rarities)) };
}

/** The most jobs that the model's own settings can keep waiting while it is stable. */
export function explainedBacklog(system: System): number {
  const { classes, streams, speeds } = system;
  const rates = arrivalRates(system, peakRate);
  const impatient = sum(classes.map(({ patience }, i) => (patience ? rates[i] * mean(patience) : 0)));
  const tables = streams.map(({ arrivals }) =>
    arrivals.type === 'state-dependent' ? arrivals.rates.length : 0,
  );
  return 100 * speeds.length + 2 * impatient + largest(tables) + 4 * (traitsOf(system).withholds ?? 0);
}
