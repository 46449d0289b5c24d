import type { Occupancy } from './occupancy.js';
import { Random } from './random.js';
import { type Sampler, samplerOf } from './samplers.js';
import type { Spec } from './spec.js';

export const MAX_CLASSES = 256;
const LANE_BYTES = 128;
const TABLE = memory.data(MAX_CLASSES * LANE_BYTES, 64);
/** As in sim/engine/histogram.ts. */
const BIN_SHIFT = 45;

/** One class's samplers and running sums. */
@unmanaged
export class Lane {
  // The host reads and clears these, in the order of `COUNTERS` in sim/engine/totals.ts.
  arrivals: f64;
  work: f64;
  lost: f64;
  waited: f64;
  abandoned: f64;
  completed: f64;
  response: f64;
  responseSquared: f64;
  delay: f64;

  histogram: StaticArray<f64>;
  sizes: Sampler;
  patience: Sampler | null;

  /** The class's jobs, kept behind its own fields. */
  @inline
  get present(): Occupancy {
    return changetype<Occupancy>(changetype<usize>(this) + 96);
  }

  /** A double's leading bits are its logarithmic bin. Values outside the histogram count in the bin at its end. */
  @inline
  complete(response: f64, delay: f64): void {
    this.completed += 1;
    this.response += response;
    this.responseSquared += response * response;
    this.delay += delay;
    let index = i32(reinterpret<i64>(response) >> BIN_SHIFT) - Lanes.firstBin;
    if (u32(index) >= u32(Lanes.binCount)) index = index < 0 ? 0 : Lanes.binCount - 1;
    const cell = changetype<usize>(this.histogram) + (usize(index) << 3);
    store<f64>(cell, load<f64>(cell) + 1);
  }
}

export class Lanes {
  static count: i32 = 0;
  static firstBin: i32 = 0;
  static binCount: i32 = 0;
  static hasPatience: bool = false;

  static open(classes: Spec, bins: Spec): void {
    Lanes.count = classes.length;
    Lanes.firstBin = i32(bins.number('first'));
    Lanes.binCount = i32(bins.number('count'));
    Lanes.hasPatience = false;
    memory.fill(TABLE, 0, Lanes.count * LANE_BYTES);
    for (let i = 0; i < Lanes.count; i++) {
      const lane = Lanes.at(i);
      const spec = classes.at(i);
      lane.present.open();
      lane.histogram = new StaticArray<f64>(Lanes.binCount);
      lane.sizes = samplerOf(spec.get('size'), new Random('sizes', i));
      if (!spec.has('patience')) continue;
      lane.patience = samplerOf(spec.get('patience'), new Random('patience', i));
      Lanes.hasPatience = true;
    }
  }

  @inline
  static at(jobClass: i32): Lane {
    return changetype<Lane>(TABLE + usize(jobClass) * LANE_BYTES);
  }
}
