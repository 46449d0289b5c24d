// How jobs move through a network. Station 0 is the gate, where a job is present from its arrival until it leaves, and
// which measures it end to end. Each visit is a job of its own at its station, whose `parent` is the record at the gate.
// That record's `workLeft` sums the job's service times, and its `estimate` holds the longest part of a fork.

import { wholeNumbers } from '../arrays.js';
import { Calendar } from '../calendar.js';
import { Clock } from '../clock.js';
import type { Cluster } from '../cluster.js';
import { EventLoop } from '../event-loop.js';
import type { Exit, Policy } from '../handlers.js';
import { type Job, NONE, recordOf } from '../jobs.js';
import type { Settings } from '../settings.js';
import { tallyOf } from '../station.js';
import type { Timer } from '../timer.js';
import type { Timetable } from '../timetable.js';
import { Blocking } from './blocking.js';
import { Step } from './step.js';

/** The policy of the gate: it sends each arrival to its first step. */
export class Routing implements Policy {
  readonly steps: StaticArray<Step>;
  readonly doors: StaticArray<Door>;
  private readonly firstSteps: StaticArray<i32>;
  private readonly gate: Cluster;
  /** So far. A visit's number orders it among those of its station. */
  private visits: f64 = 0;

  constructor(
    setup: Settings,
    private readonly timetable: Timetable | null,
  ) {
    const steps = setup.get('steps');
    this.steps = new StaticArray<Step>(steps.length);
    this.doors = new StaticArray<Door>(EventLoop.stations.length);
    this.firstSteps = wholeNumbers(setup.get('stations').at(0).numbers('steps'));
    this.gate = EventLoop.stations[0];
    for (let i = 0; i < steps.length; i++) this.steps[i] = new Step(steps.at(i), i);
    for (let i = 0; i < this.doors.length; i++) {
      this.doors[i] = new Door(this, EventLoop.stations[i], setup.get('stations').at(i));
      if (i > 0) EventLoop.stations[i].exit = this.doors[i];
    }
  }

  onArrival(job: Job): void {
    const record = recordOf(job);
    const first = this.firstSteps[record.jobClass];
    const step = this.steps[first];
    if (record.wait === Infinity) record.workLeft = 0;
    // Jobs that go round for ever must all get in at the start.
    if (step.beginsPass && this.doors[step.stations[0]].isClosed) this.doors[0].block(job, NONE, first);
    else this.send(job, step);
  }

  onCompletion(_job: Job, _server: i32): void {}
  onAbandon(_job: Job): void {}
  onTimer(_timer: Timer): void {}
  onServerOff(_server: i32, _job: Job): void {}
  onServerOn(_server: i32): void {}

  /** A job has got through a step, and goes on to another or, with −1, leaves. */
  @inline
  forward(job: Job, next: i32): void {
    if (next < 0 || this.steps[next].beginsPass) this.endPass(job, next < 0);
    if (next >= 0) this.send(job, this.steps[next]);
  }

  send(job: Job, step: Step): void {
    const stops = step.stations.length;
    recordOf(job).parts = stops;
    recordOf(job).estimate = 0;
    for (let i = 0; i < stops; i++) {
      const station = this.doors[step.stations[i]].station;
      const index = step.classes[i];
      const jobClass = station.jobClass(index);
      if (this.timetable !== null) {
        const periods = changetype<Timetable>(this.timetable).stations;
        jobClass.tally = periods[station.index].tallyOfVisit(index, periods[0].isOfBacklog(job));
      }
      const size = jobClass.sizes.next();
      const visit = station.newJob(jobClass, index, size, ++this.visits);
      recordOf(visit).parent = job;
      station.enter(visit, jobClass, index, size);
    }
  }

  fail(job: Job, isLost: bool): void {
    this.gate.fail(job, isLost);
  }

  private endPass(job: Job, leaves: bool): void {
    const record = recordOf(job);
    const tally = tallyOf(job);
    const response = Clock.time - record.arrivedAt;
    const delay = response - record.workLeft;
    record.delay = Math.abs(delay) > Calendar.tick ? delay : 0;
    tally.counters.waited += f64(i32(record.wait > 0));
    if (leaves) {
      this.gate.leave(job, NONE);
      return;
    }
    tally.complete(response, record.delay, record.wait, 0);
    tally.counters.arrivals += 1;
    record.arrivedAt = Clock.time;
    record.wait = Infinity;
    record.workLeft = 0;
    EventLoop.countReturn();
  }
}

/** The way into a station, and out of it. */
class Door implements Exit {
  readonly blocking: Blocking;
  /** The step of each of the station's classes. */
  private readonly steps: StaticArray<i32>;
  private readonly blocks: bool;
  private readonly canBeBlocked: bool;

  constructor(
    private readonly routing: Routing,
    readonly station: Cluster,
    layout: Settings,
  ) {
    this.blocking = new Blocking(station);
    this.steps = wholeNumbers(layout.numbers('steps'));
    this.blocks = layout.flag('blocks');
    this.canBeBlocked = layout.flag('canBeBlocked');
  }

  /** Whether a job from another station must wait there. */
  get isClosed(): bool {
    return this.blocks && this.station.isFull;
  }

  finished(job: Job, server: i32): void {
    const routing = this.routing;
    const step = routing.steps[this.steps[recordOf(job).jobClass]];
    if (step.isFork && --recordOf(recordOf(job).parent).parts > 0) {
      this.book(job);
      this.station.leave(job, server);
      return;
    }
    const next = step.drawNext();
    if (this.canBeBlocked && next >= 0 && this.doorOf(next) !== this && this.doorOf(next).isClosed)
      this.block(job, server, next);
    else this.pass(job, server, next, NONE);
  }

  failed(parent: Job, isLost: bool): void {
    this.routing.fail(parent, isLost);
    this.letIn();
  }

  /**
   * A job must wait for room at its next step, and its server is off until it moves on. Meanwhile its record keeps that
   * server in `previous`, the step in `parts`, and its station in `heapIndex`.
   */
  block(job: Job, server: i32, next: i32): void {
    const record = recordOf(job);
    record.previous = server;
    record.parts = next;
    record.heapIndex = this.station.index;
    record.changedAt = Clock.time;
    if (server !== NONE) this.station.dismiss(server, false);
    this.blocking.add(job, server, this.doorOf(next).blocking);
  }

  /**
   * Moves a job on. `kept` is the server that it held while blocked, or NONE. A job that returns to the same station
   * takes its own place again, before any that is blocked can.
   */
  private pass(job: Job, server: i32, next: i32, kept: i32): void {
    const parent = recordOf(job).parent;
    this.book(job);
    recordOf(parent).workLeft += recordOf(parent).estimate;
    this.station.leave(job, server);
    if (kept !== NONE) this.station.recall(kept);
    this.routing.forward(parent, next);
    if (this.blocks) this.letIn();
  }

  private letIn(): void {
    while (this.blocking.first !== NONE && !this.station.isFull) {
      const job = this.blocking.first;
      const record = recordOf(job);
      const from = this.routing.doors[record.heapIndex];
      record.heapIndex = 0;
      record.delay += Clock.time - record.changedAt;
      from.blocking.remove(record.previous, this.blocking);
      if (from.station.index === 0) this.routing.send(job, this.routing.steps[record.parts]);
      else from.pass(job, NONE, record.parts, record.previous);
    }
  }

  /** Adds a visit's first start and service time to its parent's. */
  @inline
  private book(job: Job): void {
    const visit = recordOf(job);
    const whole = recordOf(visit.parent);
    const wait = visit.arrivedAt - whole.arrivedAt + visit.wait;
    const service = Clock.time - visit.arrivedAt - visit.delay;
    if (wait < whole.wait) whole.wait = wait;
    if (service > whole.estimate) whole.estimate = service;
  }

  private doorOf(step: i32): Door {
    return this.routing.doors[this.routing.steps[step].stations[0]];
  }
}
