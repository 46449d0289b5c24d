/** What is kept of the replications as they come in. Every estimate is made from this. */
import { sum } from '../../model/numbers.js';
import type { Counters } from '../boundary.js';
import type { Bins } from '../host/histogram.js';
import { COUNTERS, type GroupTotals, type Totals } from '../host/totals.js';
import { addBins, NO_BINS, withoutLowEnd } from './bins.js';

/** Histograms are large, so the replications are dealt into at most this many batches, and each keeps one. */
const BATCHES = 64;

/** The totals of each batch, from those of each replication. */
export function byBatch(totals: readonly number[]): number[] {
  const batches = totals.slice(0, BATCHES);
  for (let i = BATCHES; i < totals.length; i++) batches[i % BATCHES] += totals[i];
  return batches;
}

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
    let area = 0;
    let squaredArea = 0;
    for (let jobs = 0; jobs < timeAt.length; jobs++) {
      area += jobs * timeAt[jobs];
      squaredArea += jobs * jobs * timeAt[jobs];
      this.timeAt[jobs] += timeAt[jobs];
    }
    this.area.push(area);
    this.squaredArea.push(squaredArea);
  }
}

/** The history of one class, or of all together. */
export class GroupHistory extends CountHistory {
  readonly counters = listsFor(COUNTERS);
  /** The response times of all replications. */
  responses = NO_BINS;
  /** Those of each batch, exact from its tenth percentile up. */
  readonly batches: Bins[] = [];

  add(totals: GroupTotals): void {
    const batch = this.area.length % BATCHES;
    this.addTimes(totals.timeAt);
    for (const name of COUNTERS) this.counters[name].push(totals[name]);
    const upper = withoutLowEnd(totals.responses, totals.completed / 10);
    this.batches[batch] = addBins(this.batches[batch] ?? NO_BINS, upper);
    this.responses = addBins(this.responses, totals.responses);
  }
}

/** All that is kept of one system's replications: a few numbers each, and the pooled histograms. */
export class History {
  readonly durations: number[] = [];
  readonly classes: GroupHistory[];
  readonly overall = new GroupHistory();
  readonly busyTimes: Float64Array[] = [];
  /** Empty unless each server has a queue of its own. */
  readonly servers: CountHistory[] = [];
  readonly shadowAreas: number[][] = [];

  constructor(classCount: number) {
    this.classes = Array.from({ length: classCount }, () => new GroupHistory());
  }

  /** The measured arrivals of each replication. */
  get lengths(): number[] {
    return this.overall.counters.arrivals;
  }

  add(totals: Totals): void {
    for (const [i, group] of totals.classes.entries()) this.classes[i].add(group);
    const pooled = COUNTERS.map((name) => [name, sum(totals.classes.map((group) => group[name]))]);
    const responses = totals.classes.map((group) => group.responses).reduce(addBins, NO_BINS);
    this.overall.add({
      ...(Object.fromEntries(pooled) as Record<keyof Counters, number>),
      timeAt: totals.timeAt,
      responses,
    });

    // A policy that assigns rarely may have assigned no job in some replications.
    while (this.servers.length < totals.serverTimeAt.length) this.servers.push(new CountHistory());
    this.durations.push(totals.duration);
    for (const [i, server] of this.servers.entries()) {
      while (server.area.length < this.durations.length - 1)
        server.addTimes(Float64Array.of(this.durations[server.area.length]));
      server.addTimes(totals.serverTimeAt[i] ?? Float64Array.of(totals.duration));
    }
    this.busyTimes.push(totals.busyTime);
    this.shadowAreas.push(totals.shadowAreas);
  }
}

function listsFor<Name extends string>(names: readonly Name[]): Record<Name, number[]> {
  return Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
}
