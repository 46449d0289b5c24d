import { Place } from '../boundary.js';
import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import { JobHeap } from './job-heap.js';
import { type Job, type JobRecord, NONE, recordOf } from './jobs.js';
import type { Station } from './station.js';

/**
 * Processor sharing in virtual time. `progress` is the work that each member has had since the pool opened, so
 * a job ends at a fixed progress whatever the speed does meanwhile, and an event costs O(log n).
 */
export class SharedPool extends Alarm {
  readonly members: JobHeap = new JobHeap(offsetof<JobRecord>('heapIndex'));
  private speed: f64 = 0;
  private progress: f64 = 0;
  /** The time that each member has lost against having the fastest server to itself. */
  private lag: f64 = 0;
  private workDone: f64 = 0;
  private updatedAt: f64 = 0;

  constructor(private readonly station: Station) {
    super(Rank.Completion);
  }

  get length(): i32 {
    return this.members.length;
  }

  add(job: Job): void {
    this.catchUp();
    this.station.beginService(job, Place.Pooled);
    recordOf(job).delay -= this.lag;
    this.members.push(job, this.progress + recordOf(job).workLeft);
    this.schedule();
  }

  setSpeed(speed: f64): void {
    if (speed === this.speed) return;
    this.catchUp();
    this.speed = speed;
    this.schedule();
  }

  workLeft(job: Job): f64 {
    this.catchUp();
    return max<f64>(0, this.members.keyOf(job) - this.progress);
  }

  /** The work done since the last call. */
  collect(): f64 {
    this.catchUp();
    const work = this.workDone;
    this.workDone = 0;
    return work;
  }

  override shiftBack(span: f64): void {
    this.updatedAt -= span;
    this.members.shiftBack(this.progress);
    this.progress = 0;
  }

  fire(): void {
    const job = this.members.peek();
    this.catchUp();
    this.members.remove(job);
    recordOf(job).delay += this.lag;
    recordOf(job).place = Place.Loose;
    if (this.members.length === 0) this.progress = this.lag = 0;
    this.schedule();
    this.station.finish(job, NONE);
  }

  @inline
  private catchUp(): void {
    const elapsed = this.members.length === 0 ? 0.0 : Clock.time - this.updatedAt;
    this.updatedAt = Clock.time;
    this.progress += elapsed * this.speed;
    this.lag += elapsed * (1 - this.speed / this.station.topSpeed);
    this.workDone += elapsed * this.speed * f64(this.members.length);
  }

  private schedule(): void {
    const left = this.members.smallestKey() - this.progress;
    Calendar.set(this.slot, this.updatedAt + (left > 0 ? left / this.speed : 0));
  }
}
