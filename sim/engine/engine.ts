/** One run of a system on the core. */
import { largest, normalize } from '../../src/numbers.js';
import type { Job } from '../policy.js';
import { Core, type Exports, type Handlers, type Host } from './core.js';
import { headStarts } from './head-starts.js';
import type { Setup } from './setup.js';
import { COUNTERS, type Counters, type GroupTotals, type Totals } from './totals.js';

/** About 340 MB of jobs. */
export const MAX_JOBS_PRESENT = 2 ** 22;

const EVENTS = ['start', 'stop', 'finish', 'lose', 'abandon'] as const;

/** Follows single jobs, for replays and tests. */
export type Observer = (event: (typeof EVENTS)[number], job: Job) => void;

export interface RunOptions {
  seed: number;
  replication: number | 'pilot' | 'full';
  /** Makes the handlers of a custom policy. */
  attach?: (core: Exports) => Handlers;
  observer?: Observer;
}

/** Cores that have finished a run. One that has grown large is dropped instead, since its memory cannot shrink. */
const spareCores: Core[] = [];
const LARGEST_SPARE = 2 ** 26;

export class Engine {
  readonly exports: Exports;
  private readonly core = spareCores.pop() ?? new Core();

  constructor(
    readonly setup: Setup,
    { seed, replication, attach, observer }: RunOptions,
  ) {
    const { speeds } = setup.system;
    const preference = [...speeds.keys()].sort((a, b) => speeds[b] - speeds[a] || a - b);
    const streamKey = `${seed}/${replication}`;
    const host: Host = {
      setup: {
        ...setup,
        preference,
        headStarts: headStarts(setup, streamKey),
        maxJobs: MAX_JOBS_PRESENT,
        isObserved: observer !== undefined,
      },
      streamKey,
      observe: (event, job) => observer?.(EVENTS[event], job),
    };
    this.exports = this.core.exports;
    this.core.open(host);
    host.handlers = attach?.(this.exports);
  }

  /** So far, lost ones included. */
  get arrivals(): number {
    return this.exports.arrivalCount();
  }

  /** Runs until `arrivals` more jobs have come or `events` have fired. False if no event is left. */
  advance(arrivals: number, events = 2 ** 31 - 1): boolean {
    return this.exports.advance(arrivals, events) !== 0;
  }

  /** Lets so many jobs arrive at once, of each class in proportion to its weight. */
  fill(jobs: number, weights: readonly number[]): void {
    const shares = normalize(weights);
    const owed = shares.map(() => 0);
    for (let job = 0; job < jobs; job++) {
      for (const [i, share] of shares.entries()) owed[i] += share;
      const jobClass = owed.indexOf(largest(owed));
      owed[jobClass]--;
      this.exports.admit(jobClass);
    }
  }

  /** The totals since the last call. */
  collect(): Totals {
    const { exports } = this;
    const { classes, speeds } = this.setup.system;
    return {
      duration: exports.collectDuration(),
      classes: classes.map((_, i) => this.collectClass(i)),
      timeAt: this.takeOccupied(exports.timeAtTotal()).counts,
      busyTime: this.core.doubles(exports.collectBusyTime()).slice(),
      serverTimeAt: exports.hasAssigned()
        ? speeds.map((_, i) => this.takeOccupied(exports.timeAtOfServer(i)).counts)
        : [],
      shadowAreas: this.take(exports.shadowAreas(), this.setup.shadows.length),
    };
  }

  /** Since the last call: each class's mean number of jobs, then each shadow's mean workload. Cheaper than `collect`. */
  probe(): number[] {
    const { exports } = this;
    const duration = exports.collectDuration();
    const areas = this.setup.system.classes.map((_, i) => {
      const timeAt = this.core.doubles(exports.timeAtOfClass(i));
      let area = 0;
      for (let jobs = 1; jobs < timeAt.length; jobs++) area += jobs * timeAt[jobs];
      timeAt.fill(0);
      return area;
    });
    areas.push(...this.take(exports.shadowAreas(), this.setup.shadows.length));
    return areas.map((area) => (duration > 0 ? area / duration : 0));
  }

  /** Gives the core back. The engine must not be used again. */
  close(): void {
    if (this.exports.memory.buffer.byteLength <= LARGEST_SPARE) spareCores.push(this.core);
  }

  private collectClass(jobClass: number): GroupTotals {
    const { exports } = this;
    const sums = this.take(exports.counters(jobClass), COUNTERS.length);
    const { from, counts } = this.takeOccupied(exports.histogram(jobClass), true);
    return {
      ...(Object.fromEntries(COUNTERS.map((name, i) => [name, sums[i]])) as Counters),
      timeAt: this.takeOccupied(exports.timeAtOfClass(jobClass)).counts,
      responses: { firstBin: this.setup.bins.first + from, counts },
    };
  }

  private take(pointer: number, length: number): number[] {
    const view = this.core.doubles(pointer, length);
    const values = Array.from(view);
    view.fill(0);
    return values;
  }

  /** Takes an array without its trailing zeros and, if asked, its leading ones. */
  private takeOccupied(pointer: number, trimsStart = false): { from: number; counts: Float64Array } {
    const view = this.core.doubles(pointer);
    let from = 0;
    let to = view.length;
    while (from < to && view[to - 1] === 0) to--;
    while (trimsStart && from < to && view[from] === 0) from++;
    const counts = view.slice(from, to);
    view.fill(0, from, to);
    return { from, counts };
  }
}
