/** What the kernel measures at a station over a stretch of a run: sums, from which every estimate is a ratio. */
import type { Time } from '../../model/metrics.js';
import { largest, sum } from '../../model/numbers.js';
import { Counters } from '../boundary.js';
import { type Bins, sumOfBins } from './histogram.js';

export const COUNTERS = Object.keys(new Counters()) as (keyof Counters)[];

/** Built key by key, since an object that is spread from its entries is several times slower to make and to read. */
export function countersOf(valueAt: (name: keyof Counters, index: number) => number): Counters {
  const counters = new Counters();
  for (const [i, name] of COUNTERS.entries()) counters[name] = valueAt(name, i);
  return counters;
}

export interface GroupSums extends Counters {
  /** The time spent with 0, 1, 2, … jobs present. */
  timeAt: Float64Array;
  /** For each piece of the sizes in turn: its jobs, their sizes and their response times. */
  bySize: number[];
}

export interface GroupTotals extends GroupSums {
  /** Waits of 0 are in no bin. */
  times: Record<Time, Bins>;
}

/**
 * The totals that means are made of, as a row: the duration; the integrals of N and N² for all jobs; and for each class
 * those two and its counters.
 */
export type Sums = number[];

export interface Totals {
  duration: number;
  classes: GroupTotals[];
  /** The time spent with 0, 1, 2, … jobs of any class present. */
  timeAt: Float64Array;
  /** Of each server. Empty for a single period. */
  busyTime: Float64Array;
  /** For each pool: the time that its servers worked, and that they were on duty. */
  pools: { busy: number; onDuty: number }[];
  /** The time spent at each length of each server's own queue. Empty if the policy assigns no jobs. */
  serverTimeAt: Float64Array[];
  shadowAreas: number[];
  /** With martingales: the same stretch cut into batches, and for the whole system their controls. */
  batches?: Sums[];
  controls?: number[][];
  periods?: Totals[];
  /** Of a network, whose other totals are end to end. */
  stations?: Totals[];
}

/** The integrals of N and N² over time, from the time spent at each N. */
export function areasOf(timeAt: Float64Array): [area: number, squaredArea: number] {
  let area = 0;
  let squaredArea = 0;
  for (let jobs = 1; jobs < timeAt.length; jobs++) {
    area += jobs * timeAt[jobs];
    squaredArea += jobs * jobs * timeAt[jobs];
  }
  return [area, squaredArea];
}

/** The totals of several groups together. Their times at each count do not add up, so those are given. */
export function addGroups(groups: readonly GroupSums[], timeAt: Float64Array): GroupSums {
  const counters = countersOf((name) => sum(groups.map((group) => group[name])));
  const bySize = groups[0].bySize.map((_, i) => sum(groups.map((group) => group.bySize[i])));
  return Object.assign(counters, { timeAt, bySize });
}

/** The totals of several stretches of time together. */
export function addStretches(parts: readonly Totals[]): Totals {
  const addTimes = (lists: readonly Float64Array[]): Float64Array => {
    const total = new Float64Array(largest(lists.map(({ length }) => length)));
    for (const list of lists) for (let jobs = 0; jobs < list.length; jobs++) total[jobs] += list[jobs];
    return total;
  };
  return {
    ...parts[0],
    duration: sum(parts.map(({ duration }) => duration)),
    classes: parts[0].classes.map((_, i) => {
      const groups = parts.map(({ classes }) => classes[i]);
      const pooled = (time: Time): Bins => sumOfBins(groups.map(({ times }) => times[time]));
      return {
        ...addGroups(groups, addTimes(groups.map(({ timeAt }) => timeAt))),
        times: { response: pooled('response'), wait: pooled('wait') },
      };
    }),
    timeAt: addTimes(parts.map(({ timeAt }) => timeAt)),
    pools: parts[0].pools.map((_, i) => ({
      busy: sum(parts.map(({ pools }) => pools[i].busy)),
      onDuty: sum(parts.map(({ pools }) => pools[i].onDuty)),
    })),
  };
}
