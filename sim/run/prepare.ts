/** What can be worked out about a run from the model alone. */
import { mean } from '../../model/distributions/index.js';
import type { Stream } from '../../model/facility.js';
import { longRunRate, memoryTime, stationaryPhases } from '../../model/markov/arrivals.js';
import { largest, smallest, sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import { checkStability } from '../../model/stability.js';
import type { System } from '../../model/system.js';
import { arrivalRates, typicalRates } from '../../model/traffic.js';
import { clocksAmong } from '../host/head-starts.js';
import { binsBetween } from '../host/histogram.js';
import type { Setup, ShadowSpec } from '../host/setup.js';
import { longestHold } from '../output/episode-size.js';
import { shadowsFor } from '../output/shadows.js';
import type { RunPlan } from './pilot.js';
import { rareCausesOf } from './rare-causes.js';
import type { TaskBasis } from './task.js';

/** A warm-up lasts at least this many times as long as the model takes to forget its state. */
export const MEMORIES_IN_WARM_UP = 8;

/** Refuses a system that is known to be unstable. */
export function basisOf(
  system: System,
  { seed, controlVariates }: { seed: number; controlVariates: boolean },
): TaskBasis {
  const isStable = checkStability(system);
  return {
    setup: setupOf(system, controlVariates ? shadowsFor(system) : []),
    seed,
    isStable,
    controlVariates,
  };
}

export function setupOf(system: System, shadows: ShadowSpec[]): Setup {
  const sizes = system.classes.map(({ size }) => mean(size));
  const shortest = Math.min(...sizes) / largest(system.speeds);
  const longest = Math.max(...sizes) / smallest(system.speeds);
  const gap = 1 / Math.max(...system.streams.map(peakRate));
  const unit = Math.min(shortest, gap);
  return {
    system,
    shadows,
    firstPhases: system.streams.map(({ arrivals }) =>
      arrivals.type === 'map' ? stationaryPhases(arrivals) : [],
    ),
    clocks: clocksAmong(system.streams),
    // At the horizon the clock resolves 2⁻³⁴ units, so a tick is 256 roundings or more.
    tick: unit * 2 ** -26,
    horizon: unit * 2 ** 18,
    bins: binsBetween(shortest * 2 ** -32, longest * 2 ** 26),
  };
}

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

function peakRate({ arrivals }: Stream): number {
  return arrivals.type === 'state-dependent' ? largest(arrivals.rates) : longRunRate(arrivals);
}
