/**
 * Checks a custom policy as it runs. The kernel trusts its callers, so each argument is checked here first. Most
 * methods take a value and the name of the call that it came from, and return the value or fail.
 */
import { messageOf, QueuelabError } from '../../model/errors.js';
import { brief, grouped, sum } from '../../model/numbers.js';
import { Place } from '../boundary.js';
import type { Exports, Pointer } from '../host/kernel.js';
import { type Job, NONE } from '../policy.js';
import type { StationView } from './station-view.js';

/** More calls than this at one instant, and a few hundred for each job and server, is a loop. */
const CALLS_PER_INSTANT = 2_000_000;

/** A job's record is more than 64 bytes long, so no two share a slot. */
function slotOf(job: Job): number {
  return job >>> 6;
}

/** Knows the rules that a policy must keep, and says which one it broke and when. */
export class Referee {
  /** The job that has just finished or abandoned. The policy may still read it. */
  private leaving: Job = NONE;
  /** The jobs that the current handler has had in its hands. */
  private readonly handled: Job[] = [];
  private handledCount = 0;
  private calls = 0;
  private instant = Number.NaN;
  /** Every handle that a job has had, at its `slotOf`. Any other number must not reach the kernel, where it would be an address. */
  private handles = new Int32Array(0);
  readonly pools: { readonly length: number; speed: number }[] = [];

  constructor(
    private readonly kernel: Exports,
    private readonly station: Pointer,
    readonly view: StationView,
    private readonly speeds: readonly number[],
    private readonly name: string,
  ) {}

  fail(deed: string): never {
    throw new QueuelabError(
      'policy',
      `at time ${brief(this.kernel.now(), 10)}, the policy ${this.name} ${deed}`,
    );
  }

  label(job: Job): string {
    return `job ${this.kernel.arrivalNumber(job)}`;
  }

  /** Notes the handle of a job that has arrived, and hands the job to the policy. */
  meet(job: Job): Job {
    if (slotOf(job) >= this.handles.length) {
      const known = this.handles;
      this.handles = new Int32Array(Math.ceil(1.25 * slotOf(job)) + 1);
      this.handles.set(known);
    }
    this.handles[slotOf(job)] = job;
    return this.hand(job);
  }

  /** Before a handler is told that a job or a server came or went, which starts the count of calls afresh. */
  begin(leaving: Job): void {
    this.calls = 0;
    this.leaving = leaving;
  }

  /** Before a timer's handler. Timers that fire at one instant share a count of calls, so that a loop of them is caught. */
  beginTimer(): void {
    const now = this.kernel.now();
    if (now !== this.instant) this.calls = 0;
    this.instant = now;
    this.leaving = NONE;
  }

  /** Reports an error that came out of a handler as the policy's, with its line if the stack shows one. */
  blame(error: unknown): never {
    if (error instanceof QueuelabError) throw error;
    const line = /:(\d+):\d+\)?$/.exec(
      String((error as Error)?.stack)
        .split('\n')
        .find((frame) => frame.includes(this.name)) ?? '',
    );
    return this.fail(`threw an error${line ? ` on line ${line[1]}` : ''}: ${messageOf(error)}`);
  }

  /** Checks what a handler has left behind. */
  end(): void {
    for (; this.handledCount > 0; this.handledCount--) {
      const job = this.handled[this.handledCount - 1];
      if (this.view.placeOf(job) !== Place.Loose) continue;
      this.fail(
        `lost ${this.label(job)}: it is neither running nor in a queue. Start it, or push it on a cluster.queue()`,
      );
    }
    if (this.pools.length > 0) this.checkPools();
  }

  countCall(): void {
    if (++this.calls < CALLS_PER_INSTANT) return;
    if (this.calls < CALLS_PER_INSTANT + 200 * (this.kernel.jobsPresent(this.station) + this.speeds.length))
      return;
    this.fail(
      `loops: it made ${grouped(this.calls)} calls while no time passed. Check its loops, and its timers with delay 0`,
    );
  }

  /** Notes a job that is in no place for now, and must be in one when the handler returns. */
  hand(job: Job): Job {
    if (job !== NONE) this.handled[this.handledCount++] = job;
    return job;
  }

  index(value: number, count: number, noun: string, call: string): number {
    this.countCall();
    if (Number.isInteger(value) && value >= 0 && value < count) return value;
    const given = value === NONE ? `no ${noun} (−1)` : `${noun} ${String(value)}`;
    return this.fail(`called ${call} with ${given}. Give a number from 0 to ${count - 1}`);
  }

  amount(value: number, noun: string, call: string): number {
    this.countCall();
    return typeof value === 'number' && value >= 0
      ? value
      : this.fail(`called ${call} with ${noun} ${String(value)}. Give a number of 0 or more`);
  }

  server(server: number, call: string): number {
    return this.index(server, this.speeds.length, 'server', call);
  }

  busyServer(server: number, call: string): number {
    if (this.view.jobOn(this.server(server, call)) !== NONE) return server;
    return this.fail(`called ${call} on server ${server}, which is idle. Check cluster.jobOn(server) first`);
  }

  /** A job that is present or is just leaving. */
  knownJob(job: Job, call: string): Job {
    this.countCall();
    if (this.isHandle(job) && this.view.placeOf(job) !== Place.Gone) return job;
    const given =
      job === NONE
        ? 'no job (−1), as an empty queue or an idle server gives'
        : `${String(job)}, which is no job now present`;
    return this.fail(`called ${call} with ${given}`);
  }

  presentJob(job: Job, call: string): Job {
    if (this.knownJob(job, call) !== this.leaving) return job;
    return this.fail(`called ${call} with ${this.label(job)}, which has already left`);
  }

  /** A job that is present and free to be placed. */
  looseJob(job: Job, call: string): Job {
    const place = this.view.placeOf(this.presentJob(job, call));
    if (place === Place.Loose) return job;
    const where =
      place <= Place.Queued
        ? 'is still in a queue. Take it out first'
        : place === Place.Pooled
          ? 'is already in a pool'
          : place === Place.Aside
            ? 'is already in service'
            : `is already running on server ${place}. Preempt it first`;
    return this.fail(`called ${call} with ${this.label(job)}, which ${where}`);
  }

  /** A loose job that can do without servers of its own. */
  narrowJob(job: Job, call: string): Job {
    if (this.view.needsOf(this.looseJob(job, call)) === 1) return job;
    return this.fail(`called ${call} with ${this.label(job)}, which needs several servers. Use start`);
  }

  private isHandle(job: Job): boolean {
    return (
      typeof job === 'number' &&
      job > 0 &&
      slotOf(job) < this.handles.length &&
      this.handles[slotOf(job)] === job
    );
  }

  private checkPools(): void {
    const idleSpeed = sum(this.speeds.filter((_, server) => this.view.isIdle(server)));
    const used = sum(this.pools.map((pool) => pool.length * pool.speed));
    if (used <= idleSpeed * (1 + 1e-9)) return;
    this.fail(
      `gave its pools a speed of ${brief(used)} in all, but the idle servers have ${brief(idleSpeed)}`,
    );
  }
}
