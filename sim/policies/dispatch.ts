import { type Cluster, type Index, type Job, type JobQueue, NONE, type Timer } from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

/** Sends each job on arrival to one of the servers. Each runs its own first come, first served, or by its `local` policy. */
export abstract class Dispatch extends BuiltIn {
  /** Empty, or a policy for each server. Each makes one timer at most, so a timer's index is its server's. */
  readonly locals: BuiltIn[] = [];
  private readonly queues: JobQueue[];

  constructor(cluster: Cluster) {
    super(cluster);
    this.queues = makeQueues(cluster, cluster.serverCount);
  }

  /** The server for an arriving job. */
  protected abstract choose(job: Job): Index;

  /** A job has left a server, finished or not. */
  protected onLeave(_server: Index): void {}

  onArrival(job: Job): void {
    const server = this.choose(job);
    this.cluster.assign(job, server);
    if (this.locals.length > 0) this.locals[server].onArrival(job);
    else if (this.cluster.isIdle(server)) this.cluster.start(job, server);
    else this.queues[server].push(job);
  }

  onCompletion(job: Job, server: Index): void {
    const own = this.cluster.assignedServer(job);
    if (this.locals.length > 0) this.locals[own].onCompletion(job, server);
    else this.serve(this.queues[own], own);
    this.onLeave(own);
  }

  override onAbandon(job: Job): void {
    const server = this.cluster.assignedServer(job);
    if (this.locals.length > 0) this.locals[server].onAbandon(job);
    this.onLeave(server);
  }

  override onTimer(timer: Timer): void {
    this.locals[timer.index].onTimer(timer);
  }

  override onServerOff(server: Index, job: Job): void {
    if (this.locals.length > 0) this.locals[server].onServerOff(server, job);
    else if (job !== NONE) this.queues[server].pushFront(job);
  }

  override onServerOn(server: Index): void {
    if (this.locals.length > 0) this.locals[server].onServerOn(server);
    else this.serve(this.queues[server], server);
  }
}
