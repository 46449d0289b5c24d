import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Engine } from './engine.js';
import type { Spec } from './spec.js';

/** Given jobs, in order of arrival, in place of the arrival streams. */
export class Trace extends Alarm {
  private readonly times: Float64Array;
  private readonly classes: Float64Array;
  private readonly sizes: Float64Array;
  private position: i32 = 0;

  constructor(spec: Spec) {
    super(Rank.Arrival);
    this.times = spec.numbers('times');
    this.classes = spec.numbers('classes');
    this.sizes = spec.numbers('sizes');
    this.schedule();
  }

  fire(): void {
    const i = this.position++;
    this.schedule();
    Engine.admit(i32(this.classes[i]), this.sizes[i]);
  }

  private schedule(): void {
    Calendar.set(this.slot, this.position < this.times.length ? this.times[this.position] : Infinity);
  }
}
