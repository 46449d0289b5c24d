import { enlarged } from './arrays.js';
import { Clock } from './clock.js';

/** A count of jobs, and the time that it has spent at each value: its mean, moments and distribution at once. */
@unmanaged
export class Occupancy {
  private since: f64;
  count: i32;
  private room: i32;
  private cells: usize;

  open(): void {
    this.since = 0;
    this.count = 0;
    this.room = 8;
    this.cells = changetype<usize>(new StaticArray<f64>(8));
  }

  @inline
  increase(): void {
    this.settle();
    if (++this.count === this.room) this.grow();
  }

  @inline
  decrease(): void {
    this.settle();
    this.count--;
  }

  /** The time at each count, up to now. The host reads and clears it. */
  timeAt(): StaticArray<f64> {
    this.settle();
    return changetype<StaticArray<f64>>(this.cells);
  }

  shiftBack(span: f64): void {
    this.since -= span;
  }

  @inline
  private settle(): void {
    const cell = this.cells + (usize(this.count) << 3);
    store<f64>(cell, load<f64>(cell) + (Clock.time - this.since));
    this.since = Clock.time;
  }

  private grow(): void {
    this.room *= 2;
    this.cells = changetype<usize>(enlarged(changetype<StaticArray<f64>>(this.cells), this.room));
  }
}

/** The jobs present, of all classes. */
export const present = changetype<Occupancy>(memory.data(offsetof<Occupancy>(), 8));
