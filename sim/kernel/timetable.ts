// The periods of a run: at each boundary the rates, the servers on duty and the book of measurements change.
// The run pauses after each pass through them, so that the host can count passes and begin the next day.

import { Alarm } from './alarm.js';
import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import type { Cluster } from './cluster.js';
import { EventLoop } from './event-loop.js';
import { Generator } from './generator.js';
import { samplerOf } from './samplers/index.js';
import type { Sampler } from './samplers/sampler.js';
import type { Settings } from './settings.js';
import { StationPeriods } from './station-periods.js';

export class Timetable extends Alarm {
  readonly stations: StationPeriods[] = [];
  /** The passes that have ended. A day ends once its last job has left. */
  passes: i32 = 0;
  private readonly length: f64;
  private readonly isCyclic: bool;
  private readonly count: i32;
  private readonly backlogs: Float64Array;
  private factors: Sampler | null = null;
  private busyness: f64 = 1;
  private passBegan: f64 = 0;
  private nextPeriod: i32 = 0;

  /** `station` is where jobs arrive. */
  constructor(
    private readonly station: Cluster,
    layouts: Settings,
  ) {
    super(Rank.Timer);
    const periods = layouts.at(0).get('periods');
    this.length = periods.number('length');
    this.count = i32(periods.number('count'));
    this.isCyclic = periods.flag('cyclic');
    this.backlogs = periods.numbers('backlogs');
    for (let i = 0; i < layouts.length; i++)
      this.stations.push(new StationPeriods(EventLoop.stations[i], layouts.at(i)));
    if (periods.has('busyness'))
      this.factors = samplerOf(periods.get('busyness'), new Generator('busyness', 0));
    this.beginPass();
  }

  /** The first period begins now. */
  beginPass(): void {
    this.passBegan = Clock.time;
    this.nextPeriod = 0;
    Calendar.set(this.slot, Clock.time);
  }

  /** Every server comes on, as a new policy expects. */
  endShifts(): void {
    for (let i = 0; i < this.stations.length; i++) this.stations[i].changeShift(-1);
  }

  fire(): void {
    if (this.nextPeriod < this.count) this.enter(this.nextPeriod++);
    else this.endPass();
  }

  override shiftBack(span: f64): void {
    this.passBegan -= span;
  }

  private enter(period: i32): void {
    Calendar.set(this.slot, this.passBegan + this.length * f64(period + 1));
    for (let i = 0; i < this.stations.length; i++) this.stations[i].changeShift(period);
    if (period === 0) {
      if (this.factors) this.busyness = changetype<Sampler>(this.factors).next();
      for (let i = 0; i < this.backlogs.length; i++)
        EventLoop.admitSeveral(this.station, i, i32(this.backlogs[i]));
    }
    for (let i = 0; i < this.stations.length; i++) this.stations[i].turnTo(period);
    for (let i = 0; i < EventLoop.sources.length; i++)
      EventLoop.sources[i].enterPeriod(period, this.busyness);
  }

  private endPass(): void {
    for (let i = 0; i < this.stations.length; i++) this.stations[i].turnTo(-1);
    for (let i = 0; i < EventLoop.sources.length; i++) EventLoop.sources[i].setRate(0);
    if (!this.isCyclic && this.station.present.count > 0) {
      // Looking again after as long as the clearing has taken so far spares the event loop a check at every job.
      const overrun = Clock.time - this.passBegan - this.length * f64(this.count);
      Calendar.set(this.slot, Clock.time + max(this.length, overrun));
      return;
    }
    this.passes++;
    EventLoop.pause();
    if (this.isCyclic) this.beginPass();
    else Calendar.clear(this.slot);
  }
}
