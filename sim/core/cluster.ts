import { Calendar } from './calendar.js';
import { Clock } from './clock.js';
import { Event, Floor } from './floor.js';
import { type Job, POOLED, QUEUED, recordOf } from './jobs.js';
import { Lanes } from './lanes.js';
import { SharedPool } from './pool.js';
import { JobQueue, SortedQueue } from './queues.js';
import { Random } from './random.js';
import { Servers } from './servers.js';
import { Timer } from './timer.js';

/** What a policy can see and do. sim/policy.ts documents each member. */
export class Cluster {
  private readonly stream: Random = new Random('policy', 0);
  private timerCount: i32 = 0;

  get serverCount(): i32 {
    return Servers.count;
  }

  get classCount(): i32 {
    return Lanes.count;
  }

  get now(): f64 {
    return Clock.origin + Clock.time;
  }

  speedOf(server: i32): f64 {
    return Servers.at(server).speed;
  }

  @inline
  jobOn(server: i32): Job {
    return Servers.at(server).job;
  }

  @inline
  idleServer(): i32 {
    return Servers.firstIdle();
  }

  @inline
  jobsOf(jobClass: i32): i32 {
    return Lanes.at(jobClass).present.count;
  }

  @inline
  jobsAt(server: i32): i32 {
    return Servers.at(server).assigned.count;
  }

  classOf(job: Job): i32 {
    return recordOf(job).jobClass;
  }

  sizeOf(job: Job): f64 {
    return recordOf(job).size;
  }

  workLeft(job: Job): f64 {
    const place = recordOf(job).place;
    if (place >= 0) return Floor.timeLeft(place) * Servers.at(place).pace;
    for (let i = 0; place === POOLED && i < Floor.pools.length; i++) {
      if (Floor.pools[i].members.has(job)) return Floor.pools[i].workLeft(job);
    }
    return recordOf(job).workLeft;
  }

  arrivalNumber(job: Job): f64 {
    return recordOf(job).number;
  }

  assignedServer(job: Job): i32 {
    return recordOf(job).assignedTo;
  }

  @inline
  start(job: Job, server: i32, factor: f64 = 1): void {
    const state = Servers.at(server);
    const pace = state.speed * factor;
    const duration = recordOf(job).workLeft / pace;
    Calendar.set(server, Clock.time + duration);
    state.pace = pace;
    state.booked += duration;
    state.job = job;
    Servers.toggleIdle(state);
    Floor.beginService(job, server);
  }

  preempt(server: i32): Job {
    const state = Servers.at(server);
    const left = Floor.timeLeft(server);
    const job = Floor.vacate(server);
    state.booked -= left;
    recordOf(job).workLeft = left * state.pace;
    recordOf(job).stoppedAt = Clock.time;
    Floor.report(Event.Stop, job);
    return job;
  }

  kill(server: i32): Job {
    const job = this.preempt(server);
    const record = recordOf(job);
    record.workLeft = record.size;
    record.delay = Clock.time - record.arrivedAt;
    return job;
  }

  assign(job: Job, server: i32): void {
    Floor.hasAssigned = true;
    Floor.unassign(job);
    Servers.at(server).assigned.increase();
    recordOf(job).assignedTo = server;
  }

  queue(): JobQueue {
    const queue = new JobQueue(QUEUED - Floor.rooms.length);
    Floor.rooms.push(queue);
    return queue;
  }

  sortedQueue(): SortedQueue {
    const queue = new SortedQueue(QUEUED - Floor.rooms.length);
    Floor.rooms.push(queue);
    return queue;
  }

  pool(): SharedPool {
    const pool = new SharedPool();
    Floor.pools.push(pool);
    return pool;
  }

  timer(): Timer {
    return new Timer(this.timerCount++);
  }

  random(): f64 {
    return this.stream.uniform();
  }
}
