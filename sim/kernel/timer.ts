import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';

/** A policy's timer. sim/policy.ts documents each member. */
export abstract class Timer extends Alarm {
  constructor(readonly index: i32) {
    super(Rank.Timer);
  }

  set(delay: f64): void {
    Calendar.set(this.slot, Clock.time + delay);
  }

  cancel(): void {
    this.set(Infinity);
  }
}
