import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import { Engine } from './engine.js';
import { Floor } from './floor.js';
import { type Job, QUEUED, recordOf } from './jobs.js';

/** Takes jobs out of their queues when they have waited too long for their first start. */
export class Patience extends Alarm {
  constructor() {
    super(Rank.Abandonment);
  }

  watch(job: Job, patience: f64): void {
    Floor.deadlines.push(job, Clock.time + patience);
    this.schedule();
  }

  /** The slot is not moved when its job starts, so it may fire with no deadline due. */
  fire(): void {
    if (Floor.deadlines.smallestKey() <= Calendar.timeOf(this.slot)) {
      const job = Floor.deadlines.peek();
      Floor.deadlines.remove(job);
      Floor.rooms[QUEUED - recordOf(job).place].remove(job);
      Engine.abandon(job);
    }
    this.schedule();
  }

  private schedule(): void {
    Calendar.set(this.slot, max<f64>(0, Floor.deadlines.smallestKey()));
  }
}
