/** How the simulator measures each metric of model/metrics.ts. All but the percentiles are ratios of two totals. */
import type { Facility } from '../../model/facility.js';
import type { Metric, Percentile } from '../../model/metrics.js';
import { definitionOfMetric } from '../../model/metrics.js';
import { sum } from '../../model/numbers.js';
import type { ServerMetric } from '../../model/result.js';
import type { EpisodeSize } from './episode-size.js';
import type { GroupSeries, History, Series } from './history.js';
import type { Linearized } from './interval.js';
import { combine, ratio } from './interval.js';

/** A metric as one total over another. Each list has an entry for each replication. */
export interface Ratio {
  numerators: readonly number[];
  denominators: readonly number[];
  /** What one large episode would add to the numerators. */
  episode: number;
  /** Whether it lies between 0 and 1. */
  isShare?: boolean;
  /** Whether to use no controls. With them, a throughput or a utilization would only repeat the model's own rates. */
  staysPlain?: boolean;
}

/** What is known of a class, or of all together, when one of its metrics is put together. */
export interface GroupFacts {
  /** The metric's own estimate. */
  value: number;
  arrivalRate: number;
  meanJobs: number;
  hold: number;
  /** How much of another metric the run may have missed for its being rare. */
  blindSpotOf(part: Metric): number;
}

/** How one metric is made. Its denominator follows from what model/metrics.ts says that it is an average over. */
interface Recipe {
  numerators(group: GroupSeries): readonly number[];
  episode(size: EpisodeSize): number;
  staysPlain?: boolean;
  /** A metric that every job adds to can still hide a rare part: waits within a response time, say. */
  hides?(facts: GroupFacts): number;
}

export const RECIPES: Record<Exclude<Metric, Percentile>, Recipe> = {
  meanResponse: {
    numerators: ({ counters }) => counters.response,
    episode: ({ waiting }) => waiting,
    hides: ({ blindSpotOf }) => blindSpotOf('meanDelay'),
  },
  meanDelay: { numerators: ({ counters }) => counters.delay, episode: ({ waiting }) => waiting },
  responseSecondMoment: {
    numerators: ({ counters }) => counters.responseSquared,
    episode: ({ waiting, hold }) => 2 * waiting * hold,
    hides: ({ blindSpotOf, value, hold }) => blindSpotOf('meanDelay') * 2 * (Math.sqrt(value) + hold),
  },
  onTimeProbability: { numerators: ({ counters }) => counters.endedInTime, episode: ({ jobs }) => jobs },
  meanWait: { numerators: ({ counters }) => counters.wait, episode: ({ waiting }) => waiting },
  serviceLevel: { numerators: ({ counters }) => counters.startedInTime, episode: ({ jobs }) => jobs },
  waitProbability: { numerators: ({ counters }) => counters.waited, episode: ({ waiters }) => waiters },
  meanJobs: {
    numerators: ({ area }) => area,
    episode: ({ jobs, hold }) => jobs * hold,
    hides: ({ blindSpotOf, arrivalRate }) => blindSpotOf('meanDelay') * arrivalRate,
  },
  jobsSecondMoment: {
    numerators: ({ squaredArea }) => squaredArea,
    episode: ({ jobs, hold }) => jobs ** 2 * hold,
    hides: ({ blindSpotOf, arrivalRate, meanJobs }) =>
      blindSpotOf('meanDelay') * arrivalRate * 2 * (1 + meanJobs),
  },
  throughput: {
    numerators: ({ counters }) => counters.completed,
    episode: ({ jobs }) => jobs,
    staysPlain: true,
    hides: ({ blindSpotOf, arrivalRate }) =>
      (blindSpotOf('lossProbability') + blindSpotOf('abandonProbability')) * arrivalRate,
  },
  lossProbability: { numerators: ({ counters }) => counters.lost, episode: ({ jobs }) => jobs },
  abandonProbability: { numerators: ({ counters }) => counters.abandoned, episode: ({ jobs }) => jobs },
};

/** `members` are the classes of the group that have the metric. */
export function ratioOf(
  metric: keyof typeof RECIPES,
  group: GroupSeries,
  members: readonly GroupSeries[],
  { durations }: Series,
  size: EpisodeSize,
): Ratio {
  const { over, isShare, within } = definitionOfMetric(metric);
  const { numerators, episode, staysPlain } = RECIPES[metric];
  const { arrivals, lost, completed } = group.counters;
  // Whether a job met its limit is counted when it leaves, so its share is of those that have left.
  const leftIn = (i: number): number =>
    sum(members.map(({ counters }) => counters.completed[i] + counters.lost[i] + counters.abandoned[i]));
  const denominators = within
    ? durations.map((_, i) => leftIn(i))
    : over === 'admissions'
      ? arrivals.map((count, i) => count - lost[i])
      : { completions: completed, arrivals, time: durations }[over];
  return { numerators: numerators(group), denominators, episode: episode(size), isShare, staysPlain };
}

/** The sum over classes of weight × share of arrivals × mean response time. */
export function weightedResponse({ classes }: Facility, history: Series): Linearized | undefined {
  const terms: [number, Linearized][] = [];
  for (const [i, { weight }] of classes.entries()) {
    const { arrivals, response: responses, completed } = history.classes[i].counters;
    const share = ratio(arrivals, history.overall.counters.arrivals);
    const response = ratio(responses, completed);
    if (!share || !response) return undefined;
    const influence = share.influence.map(
      (term, j) => term * response.value + share.value * response.influence[j],
    );
    terms.push([weight, { value: share.value * response.value, influence }]);
  }
  return combine(terms);
}

/** The time that one episode lasts. `memory` is in arrivals. */
function episodeTime({ durations, lengths }: History, memory: number): number {
  return (memory * sum(durations)) / Math.max(1, sum(lengths));
}

/** The share of their time on duty for which one pool's servers work, or all do. */
export function utilizationRatio(history: History, memory: number, pool?: number): Ratio {
  const totalsOf = (key: 'busy' | 'onDuty'): number[] =>
    history.pools.map((pools) =>
      pool === undefined ? sum(pools.map((each) => each[key])) : pools[pool][key],
    );
  const denominators = totalsOf('onDuty');
  const servers = sum(denominators) / sum(history.durations);
  return {
    numerators: totalsOf('busy'),
    denominators,
    episode: episodeTime(history, memory) * servers,
    isShare: true,
    staysPlain: true,
  };
}

/** A server has job counts only where it has a queue of its own. */
export function serverRatios(server: number, history: History, memory: number): [ServerMetric, Ratio][] {
  const episode = episodeTime(history, memory);
  const over = (numerators: number[]): Ratio => ({ numerators, denominators: history.durations, episode });
  const ratios: [ServerMetric, Ratio][] = [
    [
      'utilization',
      { ...over(history.busyTimes.map((times) => times[server])), isShare: true, staysPlain: true },
    ],
  ];
  const queue = history.servers[server];
  if (queue) ratios.push(['meanJobs', over(queue.area)], ['jobsSecondMoment', over(queue.squaredArea)]);
  return ratios;
}
