import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import { JobHeap } from './job-heap.js';
import type { Job, JobRecord } from './jobs.js';

/** The jobs that have yet to start, by the time at which each gives up. */
export abstract class Deadlines extends Alarm {
  readonly jobs: JobHeap = new JobHeap(offsetof<JobRecord>('deadlineIndex'));

  constructor() {
    super(Rank.Abandonment);
  }

  protected abstract expire(job: Job): void;

  watch(job: Job, patience: f64): void {
    this.jobs.push(job, Clock.time + patience);
    this.schedule();
  }

  /** The slot is not moved when its job starts, so it may fire with no deadline due. */
  fire(): void {
    if (this.jobs.smallestKey() <= Calendar.timeOf(this.slot)) {
      const job = this.jobs.peek();
      this.jobs.remove(job);
      this.expire(job);
    }
    this.schedule();
  }

  override shiftBack(span: f64): void {
    this.jobs.shiftBack(span);
  }

  private schedule(): void {
    Calendar.set(this.slot, max<f64>(0, this.jobs.smallestKey()));
  }
}
