// The event loop: it brings jobs in, lets them out, and tells the policy. Nothing here may allocate per event.
import type { BuiltIn } from '../policies/built-in.js';
import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import { Event, Floor } from './floor.js';
import { type Job, JobStore, LOOSE, NONE, QUEUED, recordOf } from './jobs.js';
import { Lanes } from './lanes.js';
import { present } from './occupancy.js';
import { Patience } from './patience.js';
import type { Sampler } from './samplers.js';
import { Servers } from './servers.js';
import { Shadows } from './shadows.js';
import { Source } from './source.js';
import type { Spec } from './spec.js';
import { Trace } from './trace.js';

// Set by `open`.
let sources = changetype<StaticArray<Source>>(0);
let patience = changetype<Patience>(0);

export class Engine {
  static policy: BuiltIn = changetype<BuiltIn>(0);
  /** So far, lost ones included. */
  static arrivals: f64 = 0;
  /** When the host last collected the totals. */
  static collectedAt: f64 = 0;
  private static capacity: i32 = 0;
  private static horizon: f64 = 0;
  private static isStateDependent: bool = false;

  /** Sets up everything but the policy. */
  static open(setup: Spec): void {
    const system = setup.get('system');
    const streams = system.get('streams');
    Clock.time = Clock.origin = Engine.arrivals = Engine.collectedAt = 0;
    Engine.capacity = i32(min<f64>(system.number('capacity'), i32.MAX_VALUE));
    Engine.horizon = setup.number('horizon');
    Engine.isStateDependent = false;
    Alarm.bySlot = [] as Alarm[];
    Calendar.open(setup.number('tick'));
    JobStore.open(i32(setup.number('maxJobs')));
    Servers.open(system.numbers('speeds'), setup.numbers('preference'));
    Lanes.open(system.get('classes'), setup.get('bins'));
    Shadows.open(setup.get('shadows'), Lanes.count);
    Floor.open(setup.flag('isObserved'));
    present.open();

    for (let server = 0; server < Servers.count; server++) Calendar.addSlot(Rank.Completion);
    sources = new StaticArray<Source>(streams.length);
    for (let i = 0; i < sources.length; i++) {
      sources[i] = new Source(i, streams.at(i), setup.get('firstPhases').at(i).toNumbers());
      sources[i].scheduleNext();
      sources[i].advanceBy(setup.get('headStarts').at(i).toNumbers()[0]);
      if (sources[i].isStateDependent) Engine.isStateDependent = true;
    }
    if (Lanes.hasPatience) patience = new Patience();
    if (setup.has('trace')) new Trace(setup.get('trace'));
  }

  /** Runs until `arrivals` more jobs have come or `events` have fired. False if no event is left. */
  static advance(arrivals: i32, events: i32): bool {
    const firstAlarm = Servers.count + sources.length;
    for (let eventsLeft = events, arrivalsLeft = arrivals; eventsLeft > 0 && arrivalsLeft > 0; eventsLeft--) {
      const slot = Calendar.first();
      const time = Calendar.timeOf(slot);
      if (time > f64.MAX_VALUE) return false;
      if (time >= Clock.time) Clock.time = time;

      if (slot < Servers.count) {
        Engine.finish(Floor.vacate(slot), slot);
      } else if (slot < firstAlarm) {
        Engine.generate(sources[slot - Servers.count]);
        arrivalsLeft--;
      } else {
        Alarm.bySlot[slot].fire();
      }
    }
    return true;
  }

  @inline
  private static generate(source: Source): void {
    if (Clock.time > Engine.horizon) Engine.restartClock();
    const jobClass = source.nextClass();
    source.scheduleNext();
    Engine.admit(jobClass, Lanes.at(jobClass).sizes.next());
  }

  @inline
  static admit(jobClass: i32, size: f64): void {
    const lane = Lanes.at(jobClass);
    const job = JobStore.take();
    const record = recordOf(job);
    Engine.arrivals += 1;
    record.number = Engine.arrivals;
    record.arrivedAt = record.stoppedAt = Clock.time;
    record.size = record.workLeft = size;
    record.delay = 0;
    record.jobClass = jobClass;
    record.place = LOOSE;
    record.assignedTo = NONE;
    lane.arrivals += 1;
    lane.work += size;
    Shadows.feed(jobClass, size);

    if (present.count < Engine.capacity) {
      present.increase();
      lane.present.increase();
      if (Engine.isStateDependent) Engine.retimeSources();
      Engine.policy.onArrival(job);
      lane.waited += f64(i32(record.place <= QUEUED));
    } else {
      lane.lost += 1;
      Floor.report(Event.Lose, job);
      JobStore.release(job);
    }
    if (lane.patience !== null) Engine.drawPatience(job, changetype<Sampler>(lane.patience));
  }

  @inline
  static finish(job: Job, server: i32): void {
    const record = recordOf(job);
    Engine.countOut(Event.Finish, job);
    Engine.policy.onCompletion(job, server);
    Lanes.at(record.jobClass).complete(Clock.time - record.arrivedAt, record.delay);
    JobStore.release(job);
  }

  static abandon(job: Job): void {
    Lanes.at(recordOf(job).jobClass).abandoned += 1;
    Engine.countOut(Event.Abandon, job);
    Engine.policy.onAbandon(job);
    JobStore.release(job);
  }

  @inline
  private static countOut(event: Event, job: Job): void {
    Floor.report(event, job);
    present.decrease();
    Lanes.at(recordOf(job).jobClass).present.decrease();
    Floor.unassign(job);
    if (Engine.isStateDependent) Engine.retimeSources();
  }

  /** Every job draws, waiting or not, so that it has the same patience under every policy. */
  private static drawPatience(job: Job, sampler: Sampler): void {
    const time = sampler.next();
    if (recordOf(job).place <= QUEUED) patience.watch(job, time);
  }

  private static retimeSources(): void {
    for (let i = 0; i < sources.length; i++) if (sources[i].isStateDependent) sources[i].followJobCount();
  }

  private static restartClock(): void {
    const span = Clock.time;
    Calendar.shiftBack(span);
    JobStore.shiftBack(span);
    Shadows.shiftBack(span);
    Floor.shiftBack(span);
    Engine.collectedAt -= span;
    Clock.origin += span;
    Clock.time = 0;
  }
}
