/**
 * Waits and losses come in episodes: spells in which the servers are all busy, or the system is full. This says how
 * large one can be, for a run that has seen none or few. These are generous guesses.
 */

import { residualTime } from '../../model/distributions/index.js';
import { type Feature, SINGLE_ARRIVALS, usesOnly } from '../../model/features.js';
import { stallOf } from '../../model/long-jobs.js';
import { largest, range, sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import type { System } from '../../model/system.js';
import { holdingTimes } from '../../model/traffic.js';
import type { GroupHistory, History } from './history.js';

export interface EpisodeSize {
  /** The group's jobs that it touches. */
  jobs: number;
  /** How long each of them can be held up. */
  hold: number;
  /** Those that wait. This and the next are marked down where the servers were never near to all being busy. */
  waiters: number;
  /** Their delays in all. */
  waiting: number;
}

/** The features under which no job waits until the jobs present have risen, one by one, to the number of servers. */
const ONE_BY_ONE: readonly Feature[] = [
  ...SINGLE_ARRIVALS,
  'unequal-speeds',
  'patience',
  'capacity',
  'population',
  'retry',
  'periods',
];

/** A rare long queue is taken to delay a job by this many times the mean delay. */
const LONG_QUEUE = 4;
/** The least that `nearnessTo` counts for, since it is an extrapolation. */
const LEAST_NEARNESS = 1e-6;

/** How long a server is held by a job that can delay this class, or any class. */
export function longestHold(system: System, jobClass?: number): number {
  const holds = holdingTimes(system);
  const culprits = range(holds.length).filter(
    (i) => jobClass === undefined || i === jobClass || stallOf(system, i, jobClass).jobs < Infinity,
  );
  return largest([
    ...(system.network?.stations ?? []).map((station) => longestHold(station)),
    ...culprits.map((i) => holds[i]),
    system.failures ? residualTime(system.failures.downtime) : 0,
    ...(traitsOf(system).pauses ?? []).map(({ time }) => residualTime(time)),
  ]);
}

/**
 * The size of one large episode for a class, or for all. It ends within `memory`, the arrivals that the system takes
 * to forget its state. `hold` is from `longestHold`.
 */
export function episodeSize(
  system: System,
  history: History,
  { counters }: GroupHistory,
  memory: number,
  hold: number,
): EpisodeSize {
  const { speeds } = system;
  const jobs = Math.max(1, (memory * sum(counters.arrivals)) / Math.max(1, sum(history.lengths)));
  const fillsSlowly = traitsOf(system).neverIdles && usesOnly(system, ONE_BY_ONE);
  const nearness = fillsSlowly ? nearnessTo(speeds.length, history.overall.timeAt) : 1;
  const waiters = system.isUnlimited && !system.network ? 0 : Math.max(LEAST_NEARNESS, nearness) * jobs;
  // Where queues are usual, what is rare happens when they are several times their usual length.
  const longDelay = (LONG_QUEUE * sum(counters.delay)) / Math.max(1, sum(counters.completed));
  // With more servers, one is free sooner.
  const delay = Math.max(longDelay, hold / Math.sqrt(speeds.length));
  return { jobs, hold: Math.max(hold, longDelay), waiters, waiting: waiters * delay };
}

/** How much rarer so many jobs are than the most that were seen, if the counts go on thinning out as they have. */
function nearnessTo(jobs: number, timeAt: Float64Array): number {
  const most = timeAt.length - 1;
  if (most >= jobs || most < 0) return 1;
  const commonest = timeAt.reduce((best, time, count) => (time > timeAt[best] ? count : best), 0);
  return most === commonest ? 1 : (timeAt[most] / timeAt[commonest]) ** ((jobs - most) / (most - commonest));
}
