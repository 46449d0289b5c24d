import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import { Engine } from './engine.js';

export class Timer extends Alarm {
  constructor(readonly index: i32) {
    super(Rank.Timer);
  }

  set(delay: f64): void {
    Calendar.set(this.slot, Clock.time + delay);
  }

  cancel(): void {
    this.set(Infinity);
  }

  fire(): void {
    this.cancel();
    Engine.policy.onTimer(this);
  }
}
