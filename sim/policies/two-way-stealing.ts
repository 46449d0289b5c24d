import { type Cluster, type Index, type Job, type JobQueue, NONE } from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

/**
 * Class i owns server i. A server with no job of its own runs the other's first waiting job, and hands it back
 * as soon as one of its own arrives.
 */
export class TwoWayStealing extends BuiltIn {
  private readonly queues: JobQueue[];

  constructor(cluster: Cluster) {
    super(cluster);
    this.queues = makeQueues(cluster, 2);
  }

  onArrival(job: Job): void {
    const cluster = this.cluster;
    const own = cluster.classOf(job);
    const current = cluster.jobOn(own);
    if (current !== NONE && cluster.classOf(current) !== own)
      this.queues[1 - own].pushFront(cluster.preempt(own));
    this.queues[own].push(job);
    this.apply();
  }

  onCompletion(_job: Job, _server: Index): void {
    this.apply();
  }

  private apply(): void {
    for (let own = 0; own < 2; own++) this.serve(this.queues[own], own);
    for (let own = 0; own < 2; own++) this.serve(this.queues[own], 1 - own);
  }
}
