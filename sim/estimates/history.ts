/** What is kept of the replications as they come in. Every estimate is made from this. */

import { TIMES, type Time } from '../../model/metrics.js';
import { type Bins, NO_BINS, sumOfBins } from '../host/histogram.js';
import {
  addGroups,
  areasOf,
  COUNTERS,
  type GroupSums,
  type GroupTotals,
  type Sums,
  type Totals,
} from '../host/totals.js';

/** The history of a count of jobs. Each list has an entry for each replication. */
export class CountHistory {
  /** The integrals of N and N² over time. */
  readonly area: number[] = [];
  readonly squaredArea: number[] = [];
  /** The time at each N, over all replications. */
  timeAt: Float64Array = new Float64Array(0);

  addTimes(timeAt: Float64Array): void {
    if (timeAt.length > this.timeAt.length) {
      const shorter = this.timeAt;
      this.timeAt = new Float64Array(timeAt.length);
      this.timeAt.set(shorter);
    }
    for (let jobs = 0; jobs < timeAt.length; jobs++) this.timeAt[jobs] += timeAt[jobs];
    const [area, squaredArea] = areasOf(timeAt);
    this.area.push(area);
    this.squaredArea.push(squaredArea);
  }
}

/** The distribution of a time. Histograms are large, so the replications are dealt into batches, and each keeps one. */
export interface TimeHistory {
  /** Of all replications. */
  pooled: Bins;
  /** For each class of the group, that of each batch. */
  byClass: Bins[][];
}

/** The history of one class, or of all together. */
export abstract class GroupHistory extends CountHistory {
  readonly counters = listsFor(COUNTERS);
  readonly bySize: number[][] = [];
  private times: Partial<Record<Time, TimeHistory>> = {};

  /** It keeps at most `batchCount` histograms of each time. */
  constructor(protected readonly batchCount: number) {
    super();
  }

  /** The totals of each batch, from those of each replication. */
  byBatch(totals: readonly number[]): number[] {
    const sums = totals.slice(0, this.batchCount);
    for (let i = this.batchCount; i < totals.length; i++) sums[i % this.batchCount] += totals[i];
    return sums;
  }

  /** Most runs need this only at their end, so nothing is pooled before it is asked for. */
  timesOf(time: Time): TimeHistory {
    this.times[time] ??= this.pool(time);
    return this.times[time];
  }

  addSums(totals: GroupSums): void {
    this.addTimes(totals.timeAt);
    for (const name of COUNTERS) this.counters[name].push(totals[name]);
    if (totals.bySize.length > 0) this.bySize.push(totals.bySize);
    this.times = {};
  }

  protected abstract pool(time: Time): TimeHistory;
}

class ClassHistory extends GroupHistory {
  private readonly batches = listsFor<Time, Bins>(TIMES);

  add(totals: GroupTotals): void {
    const batch = this.area.length % this.batchCount;
    for (const time of TIMES)
      this.batches[time][batch] = sumOfBins([this.batches[time][batch] ?? NO_BINS, totals.times[time]]);
    this.addSums(totals);
  }

  protected pool(time: Time): TimeHistory {
    return { pooled: sumOfBins(this.batches[time]), byClass: [this.batches[time]] };
  }
}

/** Several classes together. It has no histograms of its own. */
class OverallHistory extends GroupHistory {
  constructor(
    batchCount: number,
    private readonly classes: readonly GroupHistory[],
  ) {
    super(batchCount);
  }

  protected pool(time: Time): TimeHistory {
    const parts = this.classes.map((each) => each.timesOf(time));
    return {
      pooled: sumOfBins(parts.map(({ pooled }) => pooled)),
      byClass: parts.flatMap(({ byClass }) => byClass),
    };
  }
}

/** The totals from which the means of a class, or of all together, are made. */
export type GroupSeries = Pick<GroupHistory, 'counters' | 'area' | 'squaredArea'>;

/** Those totals for a whole system. Each list has an entry for each replication, or for each batch. */
export interface Series {
  durations: number[];
  classes: GroupSeries[];
  overall: GroupSeries;
}

/** With martingales, each replication is cut into batches of time. These are not the batches that keep histograms. */
class BatchHistory implements Series {
  readonly durations: number[] = [];
  readonly classes: GroupSeries[];
  readonly overall: GroupSeries;

  constructor(classCount: number) {
    const empty = (): GroupSeries => ({ counters: listsFor(COUNTERS), area: [], squaredArea: [] });
    this.classes = Array.from({ length: classCount }, empty);
    this.overall = empty();
  }

  add(sums: Sums): void {
    const { counters, area, squaredArea } = this.overall;
    const batch = this.durations.push(sums[0]) - 1;
    area.push(sums[1]);
    squaredArea.push(sums[2]);
    let at = 3;
    for (const group of this.classes) {
      group.area.push(sums[at++]);
      group.squaredArea.push(sums[at++]);
      for (const name of COUNTERS) {
        group.counters[name].push(sums[at]);
        counters[name][batch] = (counters[name][batch] ?? 0) + sums[at++];
      }
    }
  }
}

/** All that is kept of one system's replications: a few numbers each, and a bounded number of histograms. */
export class History implements Series {
  readonly durations: number[] = [];
  readonly classes: ClassHistory[];
  readonly overall: GroupHistory;
  readonly busyTimes: Float64Array[] = [];
  readonly pools: Totals['pools'][] = [];
  /** Empty unless each server has a queue of its own. */
  readonly servers: CountHistory[] = [];
  readonly shadowAreas: number[][] = [];
  batches: BatchHistory | undefined;

  constructor(classCount: number, batchCount: number) {
    this.classes = Array.from({ length: classCount }, () => new ClassHistory(batchCount));
    this.overall = classCount === 1 ? this.classes[0] : new OverallHistory(batchCount, this.classes);
  }

  /** The measured arrivals of each replication. */
  get lengths(): number[] {
    return this.overall.counters.arrivals;
  }

  /** How much each replication counts: by its arrivals or, if some had none, by its time. */
  get weights(): number[] {
    return this.lengths.includes(0) ? this.durations : this.lengths;
  }

  add(totals: Totals): void {
    for (const [i, group] of totals.classes.entries()) this.classes[i].add(group);
    if (this.classes.length > 1) this.overall.addSums(addGroups(totals.classes, totals.timeAt));

    // A policy that assigns rarely may have assigned no job in some replications.
    while (this.servers.length < totals.serverTimeAt.length) this.servers.push(new CountHistory());
    this.durations.push(totals.duration);
    for (const [i, server] of this.servers.entries()) {
      while (server.area.length < this.durations.length - 1)
        server.addTimes(Float64Array.of(this.durations[server.area.length]));
      server.addTimes(totals.serverTimeAt[i] ?? Float64Array.of(totals.duration));
    }
    this.pools.push(totals.pools);
    this.busyTimes.push(totals.busyTime);
    this.shadowAreas.push(totals.shadowAreas);
    for (const sums of totals.batches ?? []) {
      this.batches ??= new BatchHistory(this.classes.length);
      this.batches.add(sums);
    }
  }
}

function listsFor<Name extends string, Entry = number>(names: readonly Name[]): Record<Name, Entry[]> {
  return Object.fromEntries(names.map((name) => [name, [] as Entry[]])) as Record<Name, Entry[]>;
}
