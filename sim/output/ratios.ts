/** The metrics that are ratios of two totals over all replications. */
import type { System } from '../../src/model/system.js';
import { sum } from '../../src/numbers.js';
import type { Metric, Percentile, ServerMetric } from '../../src/result.js';
import type { EpisodeSize } from './episode-size.js';
import type { GroupHistory, Ledger } from './ledger.js';

export type OverallMetric = Metric | 'weightedResponse';

/** Each list has an entry for each replication. */
export interface Ratio {
  numerators: readonly number[];
  denominators: readonly number[];
  /** What one large episode would add to the numerators. */
  episode: number;
  /** Whether it lies between 0 and 1. */
  isShare?: boolean;
}

export function ratioOf(
  metric: Exclude<Metric, Percentile>,
  group: GroupHistory,
  ledger: Ledger,
  { jobs, hold, waiters, waiting }: EpisodeSize,
): Ratio {
  const { durations } = ledger;
  const { arrivals, lost, waited, abandoned, completed, response, responseSquared, delay } = group.counters;
  switch (metric) {
    case 'meanResponse':
      return { numerators: response, denominators: completed, episode: waiting };
    case 'meanDelay':
      return { numerators: delay, denominators: completed, episode: waiting };
    case 'responseSecondMoment':
      return { numerators: responseSquared, denominators: completed, episode: 2 * waiting * hold };
    case 'waitProbability': {
      const admitted = arrivals.map((count, i) => count - lost[i]);
      return { numerators: waited, denominators: admitted, episode: waiters, isShare: true };
    }
    case 'meanJobs':
      return { numerators: group.area, denominators: durations, episode: jobs * hold };
    case 'jobsSecondMoment':
      return { numerators: group.squaredArea, denominators: durations, episode: jobs ** 2 * hold };
    case 'throughput':
      return { numerators: completed, denominators: durations, episode: jobs };
    case 'lossProbability':
      return { numerators: lost, denominators: arrivals, episode: jobs, isShare: true };
    case 'abandonProbability':
      return { numerators: abandoned, denominators: arrivals, episode: jobs, isShare: true };
  }
}

/** A server has job counts only where it has a queue of its own. `memory` is in arrivals. */
export function serverRatios(server: number, ledger: Ledger, memory: number): [ServerMetric, Ratio][] {
  const { busyTimes, durations, lengths, servers } = ledger;
  const episode = (memory * sum(durations)) / sum(lengths);
  const over = (numerators: number[]): Ratio => ({ numerators, denominators: durations, episode });
  const ratios: [ServerMetric, Ratio][] = [
    ['utilization', { ...over(busyTimes.map((times) => times[server])), isShare: true }],
  ];
  const queue = servers[server];
  if (queue) ratios.push(['meanJobs', over(queue.area)], ['jobsSecondMoment', over(queue.squaredArea)]);
  return ratios;
}

/** Whether the model's description alone makes a metric 0, for a class or for all. */
export function isAlwaysZero(
  { capacity, classes }: System,
  metric: OverallMetric,
  jobClass?: number,
): boolean {
  if (metric === 'lossProbability') return capacity === Infinity;
  const members = jobClass === undefined ? classes : [classes[jobClass]];
  return metric === 'abandonProbability' && members.every(({ patience }) => !patience);
}
