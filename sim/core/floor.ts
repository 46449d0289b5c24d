import { Calendar } from './calendar.js';
import { Clock } from './clock.js';
import { observe } from './host.js';
import { JobHeap } from './job-heap.js';
import { type Job, type JobRecord, LOOSE, NONE, recordOf } from './jobs.js';
import { Lanes } from './lanes.js';
import { present } from './occupancy.js';
import type { SharedPool } from './pool.js';
import type { WaitingRoom } from './queues.js';
import { Servers } from './servers.js';

/** In the order of `EVENTS` in sim/engine/engine.ts. */
export enum Event {
  Start = 0,
  Stop = 1,
  Finish = 2,
  Lose = 3,
  Abandon = 4,
}

/** Where the jobs are, and the moves between those places that the engine and the cluster share. */
export class Floor {
  static rooms: WaitingRoom[] = [];
  static pools: SharedPool[] = [];
  /** The jobs that have yet to start, by the time at which they give up. */
  static deadlines: JobHeap = changetype<JobHeap>(0);
  static hasAssigned: bool = false;
  private static isObserved: bool = false;

  static open(isObserved: bool): void {
    Floor.rooms = [] as WaitingRoom[];
    Floor.pools = [] as SharedPool[];
    Floor.deadlines = new JobHeap(offsetof<JobRecord>('deadlineIndex'));
    Floor.hasAssigned = false;
    Floor.isObserved = isObserved;
  }

  @inline
  static beginService(job: Job, place: i32): void {
    const record = recordOf(job);
    record.place = place;
    record.delay += Clock.time - record.stoppedAt;
    if (record.deadlineIndex !== 0) Floor.deadlines.remove(job);
    Floor.report(Event.Start, job);
  }

  /** Makes a server idle and gives the job that was on it. Slot i of the calendar is server i's completion. */
  @inline
  static vacate(index: i32): Job {
    const server = Servers.at(index);
    const job = server.job;
    server.job = NONE;
    recordOf(job).place = LOOSE;
    Servers.toggleIdle(server);
    Calendar.set(index, Infinity);
    return job;
  }

  @inline
  static unassign(job: Job): void {
    const server = recordOf(job).assignedTo;
    if (server !== NONE) Servers.at(server).assigned.decrease();
  }

  @inline
  static timeLeft(server: i32): f64 {
    const left = Calendar.timeOf(server) - Clock.time;
    return left > 0 ? left : 0;
  }

  @inline
  static report(event: Event, job: Job): void {
    if (Floor.isObserved) observe(event, job);
  }

  /** Each server's busy time since the last call. Work done in pools is spread evenly. */
  static collectBusyTime(): StaticArray<f64> {
    const times = new StaticArray<f64>(Servers.count);
    let pooled: f64 = 0;
    for (let i = 0; i < Floor.pools.length; i++) pooled += Floor.pools[i].collect() / Servers.totalSpeed;
    for (let index = 0; index < Servers.count; index++) {
      const server = Servers.at(index);
      const ahead = server.job === NONE ? 0.0 : Floor.timeLeft(index);
      times[index] = server.booked - ahead + pooled;
      server.booked = ahead;
    }
    return times;
  }

  static shiftBack(span: f64): void {
    Floor.deadlines.shiftBack(span);
    present.shiftBack(span);
    for (let i = 0; i < Lanes.count; i++) Lanes.at(i).present.shiftBack(span);
    for (let i = 0; i < Servers.count; i++) Servers.at(i).assigned.shiftBack(span);
    for (let i = 0; i < Floor.pools.length; i++) Floor.pools[i].shiftBack(span);
  }
}
