import { zeroed } from './arrays.js';
import { Clock } from './clock.js';
import type { Settings } from './settings.js';

/**
 * Single FCFS servers that are fed copies of a station's jobs. Theory knows their mean workloads, so they serve as
 * control variates.
 *
 * Every job goes to every shadow, two shadows to an instruction, and takes no time where its class is not
 * wanted. A loop whose length depended on the class would mispredict.
 */
@final
export class Shadows {
  /** The size of a row with a double for each shadow, rounded up to a pair. */
  private readonly rowBytes: i32;
  /** A row: the integral of each workload over time, as owed to the jobs fed so far. The host reads and clears it. */
  readonly areas: usize;
  /** A row: when each shadow runs out of work. */
  private readonly emptyAt: usize;
  /** A row for each class: each shadow's time for a unit of its work. */
  private readonly slowness: usize;

  constructor(shadows: Settings, classCount: i32) {
    const rowBytes = ((shadows.length + 1) & ~1) << 3;
    this.rowBytes = rowBytes;
    this.areas = zeroed(rowBytes);
    this.emptyAt = zeroed(rowBytes);
    this.slowness = zeroed(classCount * rowBytes);
    for (let shadow = 0; shadow < shadows.length; shadow++) {
      const classes = shadows.at(shadow).numbers('classes');
      const slowness = 1 / shadows.at(shadow).number('speed');
      for (let i = 0; i < classes.length; i++)
        store<f64>(this.slowness + i32(classes[i]) * rowBytes + shadow * 8, slowness);
    }
  }

  /**
   * Each shadow starts the job when it runs out of earlier work (Lindley's recursion), and books all the area under
   * its workload that the job will add.
   */
  @inline
  feed(jobClass: i32, size: f64): void {
    const now = f64x2.splat(Clock.time);
    const rowBytes = this.rowBytes;
    const emptyAts = this.emptyAt;
    const areas = this.areas;
    const slowness = this.slowness + jobClass * rowBytes;
    for (let offset = 0; offset < rowBytes; offset += 16) {
      const emptyAt = emptyAts + offset;
      const area = areas + offset;
      const service = f64x2.mul(f64x2.splat(size), v128.load(slowness + offset));
      const start = f64x2.pmax(now, v128.load(emptyAt));
      const end = f64x2.add(start, service);
      const meanAhead = f64x2.mul(f64x2.add(f64x2.sub(start, now), f64x2.sub(end, now)), f64x2.splat(0.5));
      v128.store(emptyAt, end);
      v128.store(area, f64x2.add(v128.load(area), f64x2.mul(service, meanAhead)));
    }
  }

  shiftBack(span: f64): void {
    for (let at = this.emptyAt; at < this.emptyAt + this.rowBytes; at += 8)
      store<f64>(at, load<f64>(at) - span);
  }
}
