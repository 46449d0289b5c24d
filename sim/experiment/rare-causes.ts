/**
 * What happens seldom and matters much: a very long job, switch or gap, a burst of arrivals, a spell in a second
 * regime. A run that misses it looks precise and is wrong, and nothing in its output can tell. So each is found
 * from the model. Replications are made long enough to meet it, and where that is out of reach, the run warns.
 */
import { drawsForMean, drawsForVariance } from '../../model/distributions/far-tail.js';
import { hasInfiniteMoment } from '../../model/distributions/index.js';
import { finitenessOf } from '../../model/long-jobs.js';
import type { MarkovianArrivals } from '../../model/markov/arrivals.js';
import { lingeringTimes, longRunRate, stationaryPhases } from '../../model/markov/arrivals.js';
import { brief, grouped, sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import type { System } from '../../model/system.js';
import { typicalRates, workRates } from '../../model/traffic.js';
import { isOutOfReach, MOST_DRAWS } from '../estimates/unseen-tails.js';
import { upperRegime } from './regimes.js';

export interface RareCause {
  /** The arrivals that each replication should have for its sake. */
  arrivals: number;
  /** The arrivals that the system takes to forget it. */
  memory: number;
  /** Set if it is out of reach. */
  warning?: string;
  /** Whether it is out of reach, and no interval can allow for it. */
  unsettles?: boolean;
}

/** The longest replication that is planned for the sake of a burst or a regime. */
const MOST_ARRIVALS = 5_000_000;

export function rareCausesOf(system: System): RareCause[] {
  const rates = typicalRates(system);
  const total = sum(rates);
  const isOverloaded = sum(workRates(system)) >= sum(system.speeds);
  const longValues = (draws: number, drawRate: number, warning: () => string): RareCause => ({
    arrivals: (total / drawRate) * Math.min(MOST_DRAWS, draws),
    memory: 0,
    warning: isOutOfReach(draws) ? warning() : undefined,
  });
  const widened = (subject: string, what: string): string =>
    `${subject} have so heavy a tail that a run can miss the values that matter. The intervals of ${what} are widened to allow for that, beyond the precision if need be.`;

  const ofClasses = system.classes.flatMap(({ name, size, patience }, i) => [
    longValues(
      drawsForVariance(size),
      rates[i],
      () => infiniteMean(system, i) ?? widened(`The sizes of "${name}"`, 'the means'),
    ),
    // Unless jobs starve, service ends a long patience long before it runs out.
    ...(patience && isOverloaded
      ? [
          longValues(
            drawsForMean(patience),
            rates[i],
            () =>
              `The patience of "${name}" has so heavy a tail that a run can miss the jobs that wait longest. The means may be too low.`,
          ),
        ]
      : []),
  ]);
  const ofSwitches = (traitsOf(system).pauses ?? []).map(({ key, time, jobClass }) =>
    longValues(drawsForVariance(time), rates[jobClass], () => widened(`The values of ${key}`, 'the means')),
  );
  const ofStreams = system.streams.flatMap(({ arrivals, classes }) => {
    const label = `"${system.classes[classes[0]].name}"`;
    if (arrivals.type === 'map') return rarePhase(arrivals, total, label);
    if (arrivals.type !== 'renewal') return [];
    return longValues(drawsForMean(arrivals.interarrival), longRunRate(arrivals), () =>
      widened(`The gaps of ${label}`, 'the averages over time'),
    );
  });
  return [...ofClasses, ...ofSwitches, ...ofStreams, ...rareRegime(system)];
}

function infiniteMean(system: System, culprit: number): string | undefined {
  const { name, size } = system.classes[culprit];
  const finiteness = finitenessOf(system, 'meanDelay');
  if (finiteness === 'finite' || !hasInfiniteMoment(size, 2)) return undefined;
  return (
    `The sizes of "${name}" have infinite variance. The true mean delay ${finiteness === 'infinite' ? 'is' : 'may be'} ` +
    'infinite, whatever a finite run shows; the percentiles are safer.'
  );
}

/** Of the phases that matter, the one that takes longest to reach. */
function rarePhase(process: MarkovianArrivals, totalRate: number, label: string): RareCause[] {
  const average = longRunRate(process);
  const shares = stationaryPhases(process);
  const waits = lingeringTimes(process).map((stay, i) => {
    const rate = sum(process.d1[i]);
    // A burst counts by its jobs, times the backlog that each of them finds.
    const weight = shares[i] * Math.max(1, rate / average) * (1 + Math.max(0, rate - average) * stay);
    return weight > 1e-3 ? (totalRate * stay) / shares[i] : 0;
  });
  const arrivals = Math.max(...waits);
  const cause = `The arrivals of ${label} reach their phase ${waits.indexOf(arrivals) + 1} only`;
  return [seldom(arrivals, 0, cause)];
}

function rareRegime(system: System): RareCause[] {
  const regime = upperRegime(system);
  if (!regime) return [];
  const cause = `The arrival rates give the system a second regime, near ${grouped(regime.jobs)} jobs, which it enters`;
  return [seldom(regime.arrivalsToEnter, regime.memory, cause)];
}

function seldom(arrivals: number, memory: number, cause: string): RareCause {
  if (Math.max(arrivals, 16 * memory) <= MOST_ARRIVALS) return { arrivals, memory };
  const howOften =
    arrivals < 1e15 ? `about once in ${grouped(Number(brief(arrivals, 1)))} jobs` : 'almost never';
  return {
    arrivals: 0,
    memory: 0,
    unsettles: true,
    warning: `${cause} ${howOften}. A run cannot weigh that, so the estimates may be far off. Use solve, or simulate each regime as a model of its own.`,
  };
}
