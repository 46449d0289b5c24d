import { BIN_SHIFT, type Counters } from '../boundary.js';
import { Generator } from './generator.js';
import type { Occupancy } from './occupancy.js';
import { samplerOf } from './samplers/index.js';
import type { Sampler } from './samplers/sampler.js';
import type { Settings } from './settings.js';

/**
 * One class of jobs at one station: what it draws, and what is measured of it. Every job touches all of this, so the
 * counters and the count of jobs present lie right behind the fields, and cost no pointer to reach.
 */
@unmanaged
export class JobClass {
  sizes: Sampler;
  patience: Sampler | null;
  /** The number of response times in each bin. */
  histogram: StaticArray<f64>;
  private firstBin: i32;
  private binCount: i32;

  /** `classNumber` counts among the classes of all stations, and picks the class's random streams. */
  open(settings: Settings, classNumber: i32, bins: Settings): void {
    this.present.open();
    this.firstBin = i32(bins.number('first'));
    this.binCount = i32(bins.number('count'));
    this.histogram = new StaticArray<f64>(this.binCount);
    this.sizes = samplerOf(settings.get('size'), new Generator('sizes', classNumber));
    if (settings.has('patience'))
      this.patience = samplerOf(settings.get('patience'), new Generator('patience', classNumber));
  }

  @inline
  get counters(): Counters {
    return changetype<Counters>(changetype<usize>(this) + COUNTERS_AT);
  }

  @inline
  get present(): Occupancy {
    return changetype<Occupancy>(changetype<usize>(this) + PRESENT_AT);
  }

  /**
   * Counts a job that has finished. A double's leading bits are its logarithmic bin. Values outside the histogram
   * count in the bin at its end.
   */
  @inline
  complete(response: f64, delay: f64): void {
    const counters = this.counters;
    counters.completed += 1;
    counters.response += response;
    counters.responseSquared += response * response;
    counters.delay += delay;
    let bin = i32(reinterpret<i64>(response) >> BIN_SHIFT) - this.firstBin;
    if (u32(bin) >= u32(this.binCount)) bin = bin < 0 ? 0 : this.binCount - 1;
    const cell = changetype<usize>(this.histogram) + (usize(bin) << 3);
    store<f64>(cell, load<f64>(cell) + 1);
  }
}

const COUNTERS_AT: i32 = (offsetof<JobClass>() + 7) & ~7;
const PRESENT_AT: i32 = COUNTERS_AT + offsetof<Counters>();
export const JOB_CLASS_BYTES: i32 = (PRESENT_AT + offsetof<Occupancy>() + 7) & ~7;
