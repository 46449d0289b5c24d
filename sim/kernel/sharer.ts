import { Alarm } from './alarm.js';
import { Rank } from './calendar.js';
import { NONE } from './jobs.js';
import type { Station } from './station.js';

/** A pool of jobs in service with no server of their own. They share the server `home` or, if that is NONE, all servers. */
export abstract class Sharer extends Alarm {
  /** What a job would get by itself. */
  readonly fullSpeed: f64;
  protected workDone: f64 = 0;
  protected updatedAt: f64 = 0;

  constructor(
    protected readonly station: Station,
    readonly home: i32,
  ) {
    super(Rank.Completion);
    this.fullSpeed = home === NONE ? station.topSpeed : station.server(home).speed;
  }

  /** The servers' work since the last call. */
  abstract collect(): f64;
}
