import {
  type Index,
  type InnerCluster,
  type Job,
  type JobQueue,
  NONE,
  type SortedQueue,
} from '../../policy.js';
import { Discipline } from '../discipline.js';

/**
 * The jobs of the lowest ranks run, and ties go to the earlier arrival. A waiting job's rank stands still, so those jobs
 * are kept sorted. The running ones are searched only when all servers are busy.
 */
export abstract class ByRank extends Discipline {
  protected readonly waiting: SortedQueue;
  /** Without preemption: the jobs that have lost their servers. They go first. */
  private readonly interrupted: JobQueue;
  /** The rank that each server's job had when it started. */
  protected readonly ranks: Float64Array;

  constructor(
    cluster: InnerCluster,
    only: Index,
    private readonly preemptive: boolean,
  ) {
    super(cluster, only);
    this.waiting = cluster.sortedQueue();
    this.interrupted = cluster.queue();
    this.ranks = new Float64Array(only === NONE ? cluster.serverCount : 1);
  }

  /** The rank of an arrival. */
  protected abstract rankOf(job: Job): number;

  /** The rank of a running job, now. */
  protected rankOn(server: Index, _job: Job): number {
    return this.ranks[server - this.first];
  }

  /** How near to a rank another may be, and tie with it. */
  protected rounding(_rank: number): number {
    return 0;
  }

  onArrival(job: Job): void {
    this.place(job, this.rankOf(job));
  }

  onCompletion(_job: Job, server: Index): void {
    if (server !== NONE) this.startNext(server);
  }

  override onServerOff(server: Index, job: Job): void {
    if (job === NONE) return;
    if (this.preemptive || this.idleServer() !== NONE) this.place(job, this.rankOn(server, job));
    else this.interrupted.pushFront(job);
  }

  override onServerOn(server: Index): void {
    this.startNext(server);
  }

  /** Starts the waiting job whose turn it is. There is one. */
  protected startFirst(server: Index): void {
    const rank = this.waiting.firstKey;
    this.run(this.waiting.shift(), rank, server);
  }

  protected run(job: Job, rank: number, server: Index): void {
    this.ranks[server - this.first] = rank;
    this.cluster.start(job, server);
  }

  /** If a job outranks the worst of those that run, puts that one back in the queue, and gives its server. Else NONE. */
  protected displaceFor(job: Job, rank: number): Index {
    const cluster = this.cluster;
    let worst = NONE;
    let worstJob = job;
    let worstRank = rank;
    for (let server = this.first; server < this.end; server++) {
      const running = cluster.jobOn(server);
      if (running === NONE) continue;
      const own = this.rankOn(server, running);
      const isTie = own === worstRank || Math.abs(own - worstRank) <= this.rounding(worstRank);
      if (isTie ? cluster.arrivalNumber(running) < cluster.arrivalNumber(worstJob) : own < worstRank)
        continue;
      worst = server;
      worstJob = running;
      worstRank = own;
    }
    if (worst !== NONE) this.waiting.push(cluster.preempt(worst), worstRank);
    return worst;
  }

  private place(job: Job, rank: number): void {
    let server = this.idleServer();
    if (server === NONE && this.preemptive && this.leads(job, rank)) server = this.displaceFor(job, rank);
    if (server === NONE) this.waiting.push(job, rank);
    else this.run(job, rank, server);
  }

  /** A job that would not be the first to wait can displace none. */
  private leads(job: Job, rank: number): boolean {
    const first = this.waiting.firstKey;
    if (rank !== first || this.waiting.length === 0) return rank <= first;
    return this.cluster.arrivalNumber(job) < this.cluster.arrivalNumber(this.waiting.peek());
  }

  private startNext(server: Index): void {
    if (this.interrupted.length > 0) this.cluster.start(this.interrupted.shift(), server);
    else if (this.waiting.length > 0) this.startFirst(server);
  }
}
