import { Clock } from './clock.js';
import { MAX_CLASSES } from './lanes.js';
import type { Spec } from './spec.js';

const ROW_BYTES = (MAX_CLASSES + 2) * 8;
/** The integral of each workload over time, as owed to the jobs fed so far. The host reads and clears it. */
export const AREAS = memory.data(ROW_BYTES, 16);
const EMPTY_AT = memory.data(ROW_BYTES, 16);
/** For each class, a row of the shadows' times per unit of work. */
const SLOWNESS = memory.data(MAX_CLASSES * ROW_BYTES, 16);

/**
 * Single FCFS servers that are fed copies of the jobs. Theory knows their mean workloads.
 *
 * Every job goes to every shadow, two shadows to an instruction, and takes no time where its class is not
 * wanted. A loop whose length depended on the class would mispredict.
 */
export class Shadows {
  private static count: i32 = 0;

  static open(specs: Spec, classCount: i32): void {
    Shadows.count = specs.length;
    memory.fill(AREAS, 0, ROW_BYTES);
    memory.fill(EMPTY_AT, 0, ROW_BYTES);
    memory.fill(SLOWNESS, 0, classCount * ROW_BYTES);
    for (let shadow = 0; shadow < Shadows.count; shadow++) {
      const classes = specs.at(shadow).numbers('classes');
      const slowness = 1 / specs.at(shadow).number('speed');
      for (let i = 0; i < classes.length; i++)
        store<f64>(i32(classes[i]) * ROW_BYTES + shadow * 8, slowness, SLOWNESS);
    }
  }

  /** Lindley's recursion. */
  @inline
  static feed(jobClass: i32, size: f64): void {
    const now = f64x2.splat(Clock.time);
    for (let offset = 0; offset < Shadows.count << 3; offset += 16) {
      const service = f64x2.mul(f64x2.splat(size), v128.load(jobClass * ROW_BYTES + offset, SLOWNESS));
      const start = f64x2.pmax(now, v128.load(offset, EMPTY_AT));
      const end = f64x2.add(start, service);
      const meanAhead = f64x2.mul(f64x2.add(f64x2.sub(start, now), f64x2.sub(end, now)), f64x2.splat(0.5));
      v128.store(offset, end, EMPTY_AT);
      v128.store(offset, f64x2.add(v128.load(offset, AREAS), f64x2.mul(service, meanAhead)), AREAS);
    }
  }

  static shiftBack(span: f64): void {
    for (let offset = 0; offset <= Shadows.count << 3; offset += 8)
      store<f64>(offset, load<f64>(offset, EMPTY_AT) - span, EMPTY_AT);
  }
}
