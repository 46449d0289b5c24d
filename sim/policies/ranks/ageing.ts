import { type Index, type InnerCluster, type Job, NONE, type Timer } from '../../policy.js';
import { ByRank } from './by-rank.js';

/** A rank that changes in steps as a job ages. */
export abstract class AgeRank {
  abstract at(job: Job, age: number): number;

  /** The first age after `age`, and before the job's end, at which its rank is above `limit` or ties with it. Else Infinity. */
  abstract reaches(job: Job, age: number, limit: number, countsTies: boolean): number;
}

/** An age is read off the clock. Within this share of the job's size, it has reached a step. */
const ROUNDING = 1e-9;

/**
 * Ranks that change with age. A running job's rank can rise past a waiting one's, and the first that it passes is that
 * of the job at the head of the queue, its rival. The age at which it does so is its turn. One timer is set, for the
 * earliest turn, so the steps of a rank before then are no events.
 */
export class Ageing extends ByRank {
  private readonly timer: Timer;
  /** For each server: the age at which its job passes `rival`. NaN if that is still to be worked out. */
  private readonly turns: Float64Array;
  private rival: number = Number.NaN;
  private rivalNumber: number = 0;
  /** The server for which the timer is set. */
  private next: Index = NONE;
  /** While the timer fires: that server, whose job counts as having reached its turn whatever the rounding. */
  private due: Index = NONE;

  constructor(
    cluster: InnerCluster,
    only: Index,
    private readonly rank: AgeRank,
  ) {
    super(cluster, only, true);
    this.timer = cluster.timer();
    this.turns = new Float64Array(only === NONE ? cluster.serverCount : 1);
  }

  protected rankOf(job: Job): number {
    return this.rank.at(job, 0);
  }

  protected override rankOn(server: Index, job: Job): number {
    return this.rank.at(job, this.ageOn(server, job));
  }

  protected override run(job: Job, rank: number, server: Index): void {
    super.run(job, rank, server);
    this.turns[server - this.first] = Number.NaN;
    if (server === this.due) this.due = NONE;
  }

  override onArrival(job: Job): void {
    super.onArrival(job);
    this.watch();
  }

  override onCompletion(job: Job, server: Index): void {
    super.onCompletion(job, server);
    this.watch();
  }

  override onServerOff(server: Index, job: Job): void {
    super.onServerOff(server, job);
    this.watch();
  }

  override onServerOn(server: Index): void {
    super.onServerOn(server);
    this.watch();
  }

  override onAbandon(_job: Job): void {
    this.watch();
  }

  override onTimer(_timer: Timer): void {
    const cluster = this.cluster;
    const job = this.waiting.peek();
    const rank = this.waiting.firstKey;
    const due = this.next;
    this.due = due;
    const server = this.displaceFor(job, rank);
    if (server !== NONE) {
      this.waiting.remove(job);
      this.run(job, rank, server);
    }
    // The turn was for a better rival, which has left the queue since.
    if (server === NONE) this.turns[due - this.first] = this.turnOf(due, cluster.jobOn(due));
    this.due = NONE;
    this.watch();
  }

  private ageOn(server: Index, job: Job): number {
    const size = this.cluster.sizeOf(job);
    const age = Math.max(0, size - this.cluster.workLeft(job) + ROUNDING * size);
    return server === this.due ? Math.max(age, this.turns[server - this.first]) : age;
  }

  private turnOf(server: Index, job: Job): number {
    const age = this.ageOn(server, job);
    return this.rank.reaches(job, age, this.rival, this.rivalNumber < this.cluster.arrivalNumber(job));
  }

  /** Sets the timer for the earliest turn. */
  private watch(): void {
    const cluster = this.cluster;
    if (this.waiting.length === 0) {
      if (this.next !== NONE) this.timer.cancel();
      this.next = NONE;
      this.rival = Number.NaN;
      return;
    }
    const rival = this.waiting.firstKey;
    const rivalNumber = cluster.arrivalNumber(this.waiting.peek());
    // A turn that is too early only fires the timer in vain. So the turns are kept while the rival gets no better.
    const isSame = rival > this.rival || (rival === this.rival && rivalNumber >= this.rivalNumber);
    this.rival = rival;
    this.rivalNumber = rivalNumber;
    let soonest = Infinity;
    this.next = NONE;
    for (let server = this.first; server < this.end; server++) {
      const job = cluster.jobOn(server);
      const i = server - this.first;
      if (job === NONE) continue;
      if (!isSame || !(this.turns[i] >= 0)) this.turns[i] = this.turnOf(server, job);
      if (this.turns[i] === Infinity) continue;
      const delay = (this.turns[i] - cluster.sizeOf(job) + cluster.workLeft(job)) / cluster.speedOf(server);
      if (delay >= soonest) continue;
      soonest = delay;
      this.next = server;
    }
    this.timer.set(Math.max(0, soonest));
  }
}
