// The life of a job at a station: it is admitted or lost, starts and stops at the policy's word, and finishes or
// gives up, for good or to try again. These are the event loop's hot paths. Nothing here may allocate for a job.

import { JobEvent, Place } from '../boundary.js';
import { Agenda } from './agenda.js';
import { zeroed } from './arrays.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import type { Exit, Follower, Policy } from './handlers.js';
import { JOB_CLASS_BYTES, type JobClass } from './job-class.js';
import { type Job, JobStore, NONE, recordOf } from './jobs.js';
import { Observer } from './observer.js';
import type { Occupancy } from './occupancy.js';
import type { WaitingRoom } from './queues.js';
import type { Retry } from './retry.js';
import type { Sampler } from './samplers/sampler.js';
import { ServerGroup, serverInSlot } from './servers.js';
import type { Settings } from './settings.js';
import { Shadows } from './shadows.js';
import type { Tally } from './tally.js';

/** Servers, with the policy that runs them, the jobs that are there, and all that is measured of those. */
export class Station extends ServerGroup {
  /** Set once the station is made, since a policy is made from its station. */
  policy: Policy = changetype<Policy>(0);
  exit: Exit | null = null;
  readonly classCount: i32;
  /** The jobs of all classes. */
  readonly present: Occupancy = changetype<Occupancy>(zeroed(offsetof<Occupancy>()));
  readonly shadows: Shadows;
  /** The policy's queues, each at the index that its jobs' `place` gives. */
  protected readonly rooms: WaitingRoom[] = [];
  /** Of the jobs present, those that are away until they try again. They take no place. */
  away: i32 = 0;
  private readonly capacity: i32;
  private readonly classes: usize;
  /** The waiting jobs by when they give up, and those that are away by when they come back. */
  private impatient: Agenda | null = null;
  private orbit: Agenda | null = null;
  private followers: Follower[] | null = null;

  constructor(settings: Settings) {
    super(settings.numbers('speeds'), settings.numbers('preference'));
    const classes = settings.get('classes');
    this.classCount = classes.length;
    this.capacity = i32(min<f64>(settings.number('capacity'), i32.MAX_VALUE));
    this.classes = zeroed(classes.length * JOB_CLASS_BYTES);
    this.shadows = new Shadows(settings.get('shadows'), classes.length);
    this.present.open();
    const classOffset = i32(settings.number('firstClass'));
    for (let i = 0; i < classes.length; i++)
      this.jobClass(i).open(classes.at(i), classOffset + i, settings.get('bins'));
  }

  /** Takes the calendar slots that its classes need. So it must come after those of all servers and streams. */
  openAgendas(): void {
    for (let i = 0; i < this.classCount; i++) {
      if (this.impatient === null && this.jobClass(i).patience !== null) this.impatient = new Impatient(this);
      if (this.orbit === null && this.jobClass(i).retry !== null) this.orbit = new Orbit(this);
    }
  }

  addFollower(follower: Follower): void {
    if (this.followers === null) this.followers = [] as Follower[];
    changetype<Follower[]>(this.followers).push(follower);
  }

  @inline
  jobClass(index: i32): JobClass {
    assert(u32(index) < u32(this.classCount));
    return changetype<JobClass>(this.classes + usize(index) * JOB_CLASS_BYTES);
  }

  /** A job arrives, as the run's arrival `number`. */
  @inline
  admit(classIndex: i32, size: f64, number: f64): void {
    const jobClass = this.jobClass(classIndex);
    this.enter(this.newJob(jobClass, classIndex, size, number), jobClass, classIndex, size);
  }

  @inline
  newJob(jobClass: JobClass, classIndex: i32, size: f64, number: f64): Job {
    const now = Clock.time;
    const job = JobStore.take();
    const record = recordOf(job);
    record.number = number;
    record.arrivedAt = now;
    record.changedAt = now;
    record.size = size;
    record.workLeft = size;
    record.delay = 0;
    record.wait = Infinity;
    record.tally = changetype<usize>(jobClass.tally);
    record.jobClass = classIndex;
    record.classAddress = changetype<usize>(jobClass);
    record.place = Place.Loose;
    record.assignedTo = NONE;
    record.needs = jobClass.needs;
    record.estimate = size;
    if (jobClass.estimates !== null) record.estimate = size * changetype<Sampler>(jobClass.estimates).next();
    return job;
  }

  /** The job's class and size are passed along, since reading them back would keep the policy waiting. */
  @inline
  enter(job: Job, jobClass: JobClass, classIndex: i32, size: f64): void {
    const record = recordOf(job);
    const counters = jobClass.tally.counters;
    const present = this.present;
    if (present.count - this.away < this.capacity) {
      present.increase();
      jobClass.present.increase();
      if (this.followers !== null) this.tellFollowers(NONE);
      this.policy.onArrival(job);
      counters.waited += f64(i32(record.place <= Place.Queued));
    } else {
      present.increase();
      jobClass.present.increase();
      counters.waited += 1;
      this.turnAway(job, jobClass);
    }
    // This comes last, so that the processor can do it while it works out which event is next.
    counters.arrivals += 1;
    counters.work += size;
    jobClass.work += size;
    this.shadows.feed(classIndex, size);
    if (jobClass.patience !== null) this.drawPatience(job, changetype<Sampler>(jobClass.patience));
  }

  /** A job starts or resumes. `place` is a server, `Place.Pooled` or `Place.Aside`. */
  @inline
  beginService(job: Job, place: i32): void {
    const record = recordOf(job);
    record.place = place;
    const delay = record.delay + (Clock.time - record.changedAt);
    record.delay = delay;
    // Times order as their bits do, and integers compare without a branch.
    record.wait = reinterpret<f64>(min(reinterpret<i64>(record.wait), reinterpret<i64>(delay)));
    record.changedAt = Clock.time;
    if (record.agendaIndex !== 0) changetype<Agenda>(this.impatient).jobs.remove(job);
    Observer.report(JobEvent.Start, job);
  }

  /** Makes the server in a slot idle, and gives the job that was on it. */
  @inline
  vacate(slot: i32): Job {
    const server = serverInSlot(slot);
    const job = server.job;
    server.job = NONE;
    recordOf(job).place = Place.Loose;
    this.toggleIdle(server);
    Calendar.clear(slot);
    if (recordOf(job).needs > 1) this.freePartners(slot - this.firstSlot);
    return job;
  }

  /** A job has finished. `server` is the one that it has just left, or NONE. */
  @inline
  finish(job: Job, server: i32): void {
    if (this.exit === null) this.leave(job, server);
    else changetype<Exit>(this.exit).finished(job, server);
  }

  @inline
  leave(job: Job, server: i32): void {
    const record = recordOf(job);
    const jobClass = changetype<JobClass>(record.classAddress);
    this.countOut(JobEvent.Finish, job, jobClass);
    this.policy.onCompletion(job, server);
    tallyOf(job).complete(Clock.time - record.arrivedAt, record.delay, record.wait, record.size);
    JobStore.release(job);
  }

  /** A waiting job has run out of patience. */
  abandon(job: Job): void {
    const jobClass = this.jobClass(recordOf(job).jobClass);
    this.rooms[Place.Queued - recordOf(job).place].remove(job);
    if (jobClass.triesAgain()) {
      this.countAway(jobClass, 1);
      this.unassign(job);
      this.policy.onAbandon(job);
      this.sendIntoOrbit(job, jobClass);
    } else {
      tallyOf(job).counters.abandoned += 1;
      this.countOut(JobEvent.Abandon, job, jobClass);
      this.policy.onAbandon(job);
      this.release(job, false);
    }
  }

  /** At a network's gate: a job was lost, or gave up, at one of the stations. */
  fail(job: Job, isLost: bool): void {
    const jobClass = this.jobClass(recordOf(job).jobClass);
    if (jobClass.triesAgain()) {
      this.countAway(jobClass, 1);
      this.sendIntoOrbit(job, jobClass);
      return;
    }
    const counters = tallyOf(job).counters;
    if (isLost) counters.lost += 1;
    else counters.abandoned += 1;
    counters.waited += f64(i32(!isLost && recordOf(job).wait > 0));
    this.countOut(isLost ? JobEvent.Lose : JobEvent.Abandon, job, jobClass);
    JobStore.release(job);
  }

  get isFull(): bool {
    return this.present.count - this.away >= this.capacity;
  }

  /** Whether any waiting job will give up in time. */
  get hasImpatient(): bool {
    return this.impatient !== null && changetype<Agenda>(this.impatient).jobs.length > 0;
  }

  /** A job tries again. It has counted as present all along. */
  comeBack(job: Job): void {
    const record = recordOf(job);
    const jobClass = this.jobClass(record.jobClass);
    record.delay += Clock.time - record.changedAt;
    record.changedAt = Clock.time;
    record.place = Place.Loose;
    record.assignedTo = NONE;
    const hasRoom = this.present.count - this.away < this.capacity;
    this.countAway(jobClass, -1);
    if (hasRoom) this.policy.onArrival(job);
    else this.turnAway(job, jobClass);
    if (jobClass.patience !== null) this.drawPatience(job, changetype<Sampler>(jobClass.patience));
  }

  shiftBack(span: f64): void {
    this.shadows.shiftBack(span);
    this.present.shiftBack(span);
    for (let i = 0; i < this.classCount; i++) this.jobClass(i).present.shiftBack(span);
    for (let i = 0; i < this.serverCount; i++) this.server(i).assigned.shiftBack(span);
  }

  @inline
  protected unassign(job: Job): void {
    const server = recordOf(job).assignedTo;
    if (server !== NONE) this.server(server).assigned.decrease();
  }

  @inline
  private countOut(event: JobEvent, job: Job, jobClass: JobClass): void {
    Observer.report(event, job);
    this.present.decrease();
    jobClass.present.decrease();
    jobClass.work -= recordOf(job).workLeft;
    this.unassign(job);
    if (this.followers !== null) this.tellFollowers(recordOf(job).jobClass);
  }

  /** Every job draws, waiting or not, so that it has the same patience under every policy. */
  private drawPatience(job: Job, sampler: Sampler): void {
    const time = sampler.next();
    if (recordOf(job).place <= Place.Queued) changetype<Agenda>(this.impatient).add(job, Clock.time + time);
  }

  /** A job finds no room. It has been counted as present and as having waited, and both are undone if it is lost for good. */
  private turnAway(job: Job, jobClass: JobClass): void {
    if (jobClass.triesAgain()) {
      this.countAway(jobClass, 1);
      this.sendIntoOrbit(job, jobClass);
    } else {
      tallyOf(job).counters.lost += 1;
      tallyOf(job).counters.waited -= 1;
      this.countOut(JobEvent.Lose, job, jobClass);
      this.release(job, true);
    }
  }

  private release(job: Job, isLost: bool): void {
    JobStore.release(job);
    if (this.exit !== null) changetype<Exit>(this.exit).failed(recordOf(job).parent, isLost);
  }

  private countAway(jobClass: JobClass, change: i32): void {
    this.away += change;
    jobClass.away += change;
    if (this.followers !== null) this.tellFollowers(NONE);
  }

  private sendIntoOrbit(job: Job, jobClass: JobClass): void {
    Observer.report(JobEvent.Retry, job);
    recordOf(job).place = Place.Gone;
    changetype<Agenda>(this.orbit).add(job, Clock.time + changetype<Retry>(jobClass.retry).delays.next());
  }

  private tellFollowers(leaver: i32): void {
    const followers = changetype<Follower[]>(this.followers);
    for (let i = 0; i < followers.length; i++) followers[i].follow(leaver);
  }
}

export function setWorkLeft(job: Job, work: f64): void {
  const record = recordOf(job);
  changetype<JobClass>(record.classAddress).work += work - record.workLeft;
  record.workLeft = work;
}

export function tallyOf(job: Job): Tally {
  return changetype<Tally>(recordOf(job).tally);
}

class Impatient extends Agenda {
  constructor(private readonly station: Station) {
    super(Rank.Abandonment);
  }

  protected onDue(job: Job): void {
    this.station.abandon(job);
  }
}

class Orbit extends Agenda {
  constructor(private readonly station: Station) {
    super(Rank.Arrival);
  }

  protected onDue(job: Job): void {
    this.station.comeBack(job);
  }
}
