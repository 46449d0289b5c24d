/** What can be worked out about a run from the model alone. */

import { longRunRate, memoryTime, stationaryPhases } from '../../src/distributions/arrivals.js';
import { mean, moment } from '../../src/distributions/moments.js';
import type { Distribution } from '../../src/distributions/types.js';
import { checkStability } from '../../src/model/stability/index.js';
import type { Stream, System } from '../../src/model/system.js';
import { arrivalRates } from '../../src/model/traffic.js';
import { largest, smallest, sum } from '../../src/numbers.js';
import { binsBetween } from '../engine/histogram.js';
import type { Setup, ShadowSpec } from '../engine/setup.js';
import { shadowsFor } from '../output/shadows.js';
import type { RunPlan } from './pilot.js';
import type { TaskBasis } from './task.js';

/** Sizes whose second moment needs more jobs than this to show are too heavy-tailed to plan for. */
const MOST_JOBS_FOR_TAIL = 100_000;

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
  const rates = arrivalRates(system, typicalRate);
  const total = sum(rates);
  const speed = sum(system.speeds) / system.speeds.length;
  const { policy } = system;
  const switches = policy.type === 'cycle-stealing' ? [policy.switchTime, policy.switchBackTime] : [];
  const service = Math.max(...system.classes.map(({ size }) => residualTime(size) / speed));
  const bursts = Math.max(
    ...system.streams.map(({ arrivals }) => memoryTime(arrivals)).filter(Number.isFinite),
    0,
  );
  const memory = Math.max(service, bursts, ...switches.map((time) => (time ? residualTime(time) : 0)));
  const rarities = system.classes.map(
    ({ size }, i) => (total / rates[i]) * Math.min(MOST_JOBS_FOR_TAIL, Math.max(30, tailWeight(size))),
  );
  const warmUp = Math.ceil(Math.max(200, 8 * memory * total));
  return { warmUp, length: Math.ceil(Math.max(8000, 2 * warmUp, 20 * bursts * total, ...rarities)) };
}

export function tailWarnings(system: System): string[] {
  return system.classes.flatMap(({ name, size }) => {
    if (tailWeight(size) <= MOST_JOBS_FOR_TAIL) return [];
    return moment(size, 2) === Infinity
      ? `The sizes of "${name}" have infinite variance. The true mean delay may be infinite, whatever a finite run shows; the percentiles are safer.`
      : `The sizes of "${name}" have so heavy a tail that a run can miss the jobs that matter. The means may be too low and their intervals too narrow.`;
  });
}

/** E[X⁴] / E[X²]²: about how many samples it takes to see the second moment, which drives the delay. */
function tailWeight(size: Distribution): number {
  const fourth = moment(size, 4);
  return Number.isFinite(fourth) ? fourth / moment(size, 2) ** 2 : Infinity;
}

/** How much is left, on average, of the one that is in progress. Capped where the tail is too heavy to wait for. */
function residualTime(distribution: Distribution): number {
  return Math.min(moment(distribution, 2) / mean(distribution) / 2, 10_000 * mean(distribution));
}

function peakRate({ arrivals }: Stream): number {
  return arrivals.type === 'state-dependent' ? largest(arrivals.rates) : longRunRate(arrivals);
}

/** For state-dependent arrivals the pilot must find the pace, so the lowest rate stands in. */
function typicalRate({ arrivals }: Stream): number {
  if (arrivals.type !== 'state-dependent') return longRunRate(arrivals);
  return arrivals.rates.reduce((lowest, rate) => (rate > 0 ? Math.min(lowest, rate) : lowest));
}
