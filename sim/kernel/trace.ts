import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { EventLoop } from './event-loop.js';
import type { Settings } from './settings.js';

/** Given jobs, in order of arrival, for the first station, in place of the arrival streams. */
export class Trace extends Alarm {
  private readonly times: Float64Array;
  private readonly classes: Float64Array;
  private readonly sizes: Float64Array;
  private position: i32 = 0;

  constructor(settings: Settings) {
    super(Rank.Arrival);
    this.times = settings.numbers('times');
    this.classes = settings.numbers('classes');
    this.sizes = settings.numbers('sizes');
    this.schedule();
  }

  fire(): void {
    const i = this.position++;
    this.schedule();
    EventLoop.admit(EventLoop.stations[0], i32(this.classes[i]), this.sizes[i]);
  }

  private schedule(): void {
    Calendar.set(this.slot, this.position < this.times.length ? this.times[this.position] : Infinity);
  }
}
