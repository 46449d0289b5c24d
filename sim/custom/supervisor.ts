/** The handlers through which the kernel calls a custom policy, each under the referee's eye. */
import type { System } from '../../model/system.js';
import type { Exports, Handlers, Pointer } from '../host/kernel.js';
import { type Cluster, type Job, NONE, type Policy, type Timer } from '../policy.js';
import { guardedCluster } from './guarded-cluster.js';
import { Referee } from './referee.js';
import { StationView } from './station-view.js';

export class Supervisor implements Handlers {
  private readonly referee: Referee;
  private readonly timers: Timer[] = [];
  private readonly policy: Policy;

  constructor(
    kernel: Exports,
    station: Pointer,
    system: System,
    name: string,
    create: (cluster: Cluster) => Policy,
  ) {
    const view = new StationView(kernel, station, system.speeds.length, system.classes.length);
    const referee = new Referee(kernel, station, view, system.speeds, name);
    this.referee = referee;
    const policy = this.supervise(NONE, () =>
      create(guardedCluster(kernel, station, system, referee, this.timers)),
    );
    if (typeof policy?.onArrival !== 'function' || typeof policy.onCompletion !== 'function')
      referee.fail('must return an object with the functions onArrival and onCompletion');
    const absences = system.shifts
      ? 'shifts'
      : system.failures
        ? 'failures'
        : system.role?.canBeBlocked && 'blocking';
    if (absences && !(policy.onServerOff && policy.onServerOn))
      referee.fail(`must have the functions onServerOff and onServerOn, since the model has ${absences}`);
    this.policy = policy;
  }

  // These two come with every job, so they do without `supervise` and its closure.

  onArrival(job: Job): void {
    const { referee } = this;
    referee.begin(NONE);
    try {
      this.policy.onArrival(referee.meet(job));
    } catch (error) {
      referee.blame(error);
    }
    referee.end();
  }

  onCompletion(job: Job, server: number): void {
    const { referee } = this;
    referee.begin(job);
    try {
      this.policy.onCompletion(job, server);
    } catch (error) {
      referee.blame(error);
    }
    referee.end();
  }

  onAbandon(job: Job): void {
    this.supervise(job, () => this.policy.onAbandon?.(job));
  }

  onTimer(index: number): void {
    if (!this.policy.onTimer)
      this.referee.fail('set a timer, but has no onTimer function to be told when it fires');
    this.supervise(undefined, () => this.policy.onTimer?.(this.timers[index]));
  }

  onServerOff(server: number, job: Job): void {
    this.supervise(NONE, () => this.policy.onServerOff?.(server, this.referee.hand(job)));
  }

  onServerOn(server: number): void {
    this.supervise(NONE, () => this.policy.onServerOn?.(server));
  }

  /** Runs a handler between the referee's checks. `leaving` is the job that has just left, NONE, or undefined for a timer. */
  private supervise<T>(leaving: Job | undefined, handler: () => T): T {
    const { referee } = this;
    if (leaving === undefined) referee.beginTimer();
    else referee.begin(leaving);
    let result: T;
    try {
      result = handler();
    } catch (error) {
      return referee.blame(error);
    }
    referee.end();
    return result;
  }
}
