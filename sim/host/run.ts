/** One run on the kernel: a pilot, a replication or a replay. */

import { largest, normalize, sum } from '../../model/numbers.js';
import { type Allocation, allocationRule } from '../../model/policies/parts/allocation-rule.js';
import type { Snapshot } from './batches.js';
import { Collector } from './collector.js';
import { type Exports, type Handlers, type Host, Kernel, type Observer, type Pointer } from './kernel.js';
import type { Layout } from './layout.js';
import type { Totals } from './totals.js';

/** About 400 MB of jobs. */
export const MAX_JOBS_PRESENT = 2 ** 22;

/** Makes the handlers of a station's custom policy. */
export type Attach = (kernel: Exports, station: Pointer, index: number) => Handlers;

export interface RunOptions {
  /** All of the run's random numbers follow from this. */
  streamKey: string;
  attach?: Attach;
  observer?: Observer;
  /** Default: a spare one, or a new one. */
  kernel?: Kernel;
}

/** Kernels that have finished a run. One that has grown large is dropped instead, since its memory cannot shrink. */
const spareKernels: Kernel[] = [];
const LARGEST_SPARE = 2 ** 26;
const NO_LIMIT = 2 ** 31 - 1;

export class Run {
  readonly exports: Exports;
  private readonly kernel: Kernel;
  private readonly stations: {
    pointer: Pointer;
    isCustom: boolean;
    isWatched?: boolean;
    shadows: number;
    collector: Collector;
  }[];
  private readonly host: Host;
  private readonly attach: Attach | undefined;

  constructor(layout: Layout, { streamKey, attach, observer, kernel }: RunOptions) {
    this.host = {
      setup: { ...layout, maxJobs: MAX_JOBS_PRESENT, isObserved: observer !== undefined },
      streamKey,
      observe: observer,
      handlers: [],
      rules: layout.stations.map(({ policy, classes }) =>
        policy.type === 'allocation'
          ? { rule: allocationRule(policy as Allocation), jobs: classes.map(() => 0) }
          : undefined,
      ),
    };
    this.kernel = kernel ?? spareKernels.pop() ?? new Kernel();
    this.exports = this.kernel.exports;
    this.kernel.open(this.host);
    this.stations = layout.stations.map((station, i) => {
      const pointer = this.exports.station(i);
      return {
        pointer,
        isCustom: station.policy.type === 'custom',
        isWatched: station.isWatched,
        shadows: station.shadows.length,
        collector: new Collector(this.kernel, pointer, station),
      };
    });
    this.attach = attach;
    this.attachPolicies();
  }

  /** So far, lost ones included. */
  get arrivals(): number {
    return this.exports.arrivalCount();
  }

  get jobsPresent(): number {
    return this.exports.jobsPresent(this.stations[0].pointer);
  }

  /** At each station of a network. */
  get jobsByStation(): number[] {
    return this.stations.slice(1).map(({ pointer }) => this.exports.jobsPresent(pointer));
  }

  /** Runs until so many more arrivals or events, or until the clock shows `time`. False if no event is left. */
  advance({
    arrivals = NO_LIMIT,
    events = NO_LIMIT,
    time = Infinity,
  }: {
    arrivals?: number;
    events?: number;
    time?: number;
  }): boolean {
    return this.exports.advance(arrivals, events, time) !== 0;
  }

  /** Lets so many jobs arrive at the first station at once, of each class in proportion to its weight. */
  fill(jobs: number, weights: readonly number[]): void {
    const shares = normalize(weights);
    const owed = shares.map(() => 0);
    for (let job = 0; job < jobs; job++) {
      for (const [i, share] of shares.entries()) owed[i] += share;
      const jobClass = owed.indexOf(largest(owed));
      owed[jobClass]--;
      this.exports.admit(this.stations[0].pointer, jobClass);
    }
  }

  /** Each station's totals since the last call. */
  collect(): Totals[] {
    const duration = this.exports.collectDuration();
    return this.stations.map(({ collector }) => collector.totals(duration));
  }

  /** Ends a warm-up. */
  discard(): void {
    this.exports.collectDuration();
    for (const { collector } of this.stations) collector.discard();
  }

  /** For a run with martingales. It clears nothing. */
  snapshot(): Snapshot {
    const { exports, kernel } = this;
    const [{ pointer, shadows }] = this.stations;
    return {
      stations: this.stations.map(({ collector, isWatched }, i) =>
        i === 0 || isWatched ? collector.peek(exports.duration()) : [],
      ),
      martingales: Array.from(kernel.doubles(exports.martingaleSums())),
      features: Array.from(kernel.doubles(exports.martingaleFeatures())),
      shadowAreas: Array.from(kernel.doubles(exports.shadowAreas(pointer), shadows)),
    };
  }

  /** Since the last call: each class's mean number of jobs, and each shadow's mean workload or watched station's jobs. Cheaper than `collect`. */
  probe(): { jobs: number[]; workloads: number[] } {
    const duration = this.exports.collectDuration();
    const average = (area: number): number => (duration > 0 ? area / duration : 0);
    const { jobs, workloads } = this.stations[0].collector.areas();
    const watched = this.stations
      .filter(({ isWatched }) => isWatched)
      .map(({ collector }) => sum(collector.areas().jobs));
    return { jobs: jobs.map(average), workloads: [...workloads, ...watched].map(average) };
  }

  /** After a day has ended: the next, from time 0 and with new policies. The totals go on adding up. */
  beginDay(): void {
    this.exports.beginDay();
    this.attachPolicies();
  }

  /** Gives the kernel back. The run must not be used again. */
  close(): void {
    if (this.exports.memory.buffer.byteLength <= LARGEST_SPARE) spareKernels.push(this.kernel);
  }

  /** Makes each custom policy anew. The kernel forgets a policy's queues and timers when a run or a day begins. */
  private attachPolicies(): void {
    this.host.handlers = this.stations.map(({ isCustom, pointer }, index) =>
      isCustom ? this.attach?.(this.exports, pointer, index) : undefined,
    );
  }
}
