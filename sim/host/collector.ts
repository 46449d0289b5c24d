/** Takes what a station has measured out of the kernel's memory, and clears it there. */
import { range, sum } from '../../model/numbers.js';
import { type Bins, binsOf, NO_BINS } from './histogram.js';
import type { Exports, Kernel, Pointer } from './kernel.js';
import type { StationLayout } from './layout.js';
import {
  addStretches,
  areasOf,
  COUNTERS,
  countersOf,
  type GroupTotals,
  type Sums,
  type Totals,
} from './totals.js';

export class Collector {
  private readonly exports: Exports;
  private passes = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly station: Pointer,
    private readonly layout: StationLayout,
  ) {
    this.exports = kernel.exports;
  }

  /** Since the last call, which was `duration` ago. With periods, it is called between passes. */
  totals(duration: number, hasTimes = true): Totals {
    const { exports, station } = this;
    const { classes, speeds, shadows, poolSizes, periods } = this.layout;
    if (periods) return this.periodTotals(periods);
    const busyTime = this.kernel.doubles(exports.collectBusyTime(station)).slice();
    let first = 0;
    return {
      duration,
      classes: classes.map((_, i) =>
        this.group(exports.tallyOfClass(station, i), exports.timeAtOfClass(station, i), hasTimes),
      ),
      timeAt: this.takeOccupied(exports.timeAtTotal(station)),
      busyTime,
      pools: poolSizes.map((size) => {
        first += size;
        return { busy: sum(busyTime.subarray(first - size, first)), onDuty: size * duration };
      }),
      serverTimeAt: exports.hasAssigned(station)
        ? speeds.map((_, i) => this.takeOccupied(exports.timeAtOfServer(station, i)))
        : [],
      shadowAreas: this.take(exports.shadowAreas(station), shadows.length),
    };
  }

  /** Forgets what `totals` would give. The histograms are large, so they are cleared first and not copied. */
  discard(): void {
    const { exports, station, kernel, layout } = this;
    for (let i = 0; !layout.periods && i < layout.classes.length; i++) {
      const tally = exports.tallyOfClass(station, i);
      kernel.doubles(exports.responseHistogram(tally)).fill(0);
      kernel.doubles(exports.waitHistogram(tally)).fill(0);
    }
    this.totals(0, false);
  }

  /** What `totals` would hold of these, without clearing them. With periods there is a row for each. */
  peek(duration: number): Sums[] {
    const { exports, station } = this;
    const { classes, periods } = this.layout;
    const row = (time: number, all: Pointer, partsOf: (jobClass: number) => Pointer[]): Sums => {
      const sums = [time, ...areasOf(this.kernel.doubles(all))];
      for (let i = 0; i < classes.length; i++) {
        const [timeAt, tally] = partsOf(i);
        sums.push(...areasOf(this.kernel.doubles(timeAt)));
        for (const total of this.kernel.doubles(exports.counters(tally), COUNTERS.length)) sums.push(total);
      }
      return sums;
    };
    if (!periods)
      return [
        row(duration, exports.timeAtTotal(station), (i) => [
          exports.timeAtOfClass(station, i),
          exports.tallyOfClass(station, i),
        ]),
      ];
    return range(periods.count).map((period) => {
      const book = exports.periodBook(station, period);
      return row(
        (exports.passCount() - this.passes) * periods.length,
        exports.timeAtInBook(book, classes.length),
        (i) => [exports.timeAtInBook(book, i), exports.tallyInBook(book, i)],
      );
    });
  }

  /** The integrals over time of each class's number of jobs, and of each shadow's workload. Cheaper than `totals`. */
  areas(): { jobs: number[]; workloads: number[] } {
    const { exports, station } = this;
    const { classes, shadows, periods } = this.layout;
    const areaOf = (i: number): number =>
      periods
        ? sum(
            range(periods.count).map((period) =>
              this.takeArea(exports.timeAtInBook(exports.periodBook(this.station, period), i)),
            ),
          )
        : this.takeArea(exports.timeAtOfClass(station, i));
    return {
      jobs: range(classes.length).map(areaOf),
      workloads: this.take(exports.shadowAreas(station), shadows.length),
    };
  }

  private periodTotals({ count, length, hasPercentiles }: NonNullable<StationLayout['periods']>): Totals {
    const { exports } = this;
    const { classes, speeds, poolSizes, shifts } = this.layout;
    const duration = (exports.passCount() - this.passes) * length;
    this.passes = exports.passCount();
    const periods = range(count).map((period): Totals => {
      const book = exports.periodBook(this.station, period);
      // Periods that share their histograms have them all in the first.
      const hasTimes = hasPercentiles || period === 0;
      return {
        duration,
        classes: classes.map((_, i) =>
          this.group(exports.tallyInBook(book, i), exports.timeAtInBook(book, i), hasTimes),
        ),
        timeAt: this.takeOccupied(exports.timeAtInBook(book, classes.length)),
        busyTime: new Float64Array(0),
        pools: this.take(exports.busyTimeInBook(book), poolSizes.length).map((busy, pool) => ({
          busy,
          onDuty: (shifts?.counts[pool][period] ?? poolSizes[pool]) * duration,
        })),
        serverTimeAt: [],
        shadowAreas: [],
      };
    });
    const busyTime = Float64Array.from(this.take(exports.busyTimeInPeriods(this.station), speeds.length));
    return { ...addStretches(periods), busyTime, periods };
  }

  private group(tally: Pointer, timeAt: Pointer, hasTimes: boolean): GroupTotals {
    const { exports } = this;
    const sums = this.take(exports.counters(tally), COUNTERS.length);
    const binsIn = (histogram: Pointer): Bins => (hasTimes ? this.takeBins(histogram) : NO_BINS);
    // The first bin holds the waits of 0.
    this.take(exports.waitHistogram(tally), 1);
    const counters = countersOf((_, i) => sums[i]);
    return Object.assign(counters, {
      timeAt: this.takeOccupied(timeAt),
      bySize: this.take(exports.totalsBySize(tally)),
      times: {
        response: binsIn(exports.responseHistogram(tally)),
        wait: binsIn(exports.waitHistogram(tally)),
      },
    });
  }

  /** Reads an array, and clears it. So do the other methods that take. */
  private take(pointer: Pointer, length?: number): number[] {
    const view = this.kernel.doubles(pointer, length);
    const values: number[] = [];
    for (let i = 0; i < view.length; i++) values.push(view[i]);
    view.fill(0);
    return values;
  }

  /** Takes the times spent at each number of jobs, and gives the integral of that number. */
  private takeArea(pointer: Pointer): number {
    const timeAt = this.kernel.doubles(pointer);
    const [area] = areasOf(timeAt);
    timeAt.fill(0);
    return area;
  }

  /** Takes an array without its trailing zeros. */
  private takeOccupied(pointer: Pointer): Float64Array {
    const view = this.kernel.doubles(pointer, this.exports.usedLength(pointer));
    const values = view.slice();
    view.fill(0);
    return values;
  }

  private takeBins(pointer: Pointer): Bins {
    const end = this.exports.usedLength(pointer);
    if (end === 0) return NO_BINS;
    const start = this.exports.firstUsed(pointer);
    const view = this.kernel.doubles(pointer + 8 * start, end - start);
    const bins = binsOf(this.layout.bins.first + start, view);
    view.fill(0);
    return bins;
  }
}
