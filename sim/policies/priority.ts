import { type Cluster, type Index, type Job, type JobQueue, NONE, type Settings } from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';
import { ServerLists } from './server-lists.js';

/**
 * A free server takes the first job of the highest class that waits. With preemption, an arrival that finds no
 * idle server displaces the lowest class in service, its latest arrival first, to the head of its queue.
 */
export class Priority extends BuiltIn {
  private readonly preemptive: boolean;
  private readonly queues: JobQueue[];
  /** For each class, the servers that run it, in the order in which their jobs arrived. */
  private readonly running: ServerLists;
  /** Until a server goes off, a class's jobs start in order of arrival. After that, preemption needs `running` kept sorted. */
  private hasLostServer: boolean = false;

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.preemptive = settings.flag('preemptive');
    this.queues = makeQueues(cluster, cluster.classCount);
    this.running = new ServerLists(cluster.serverCount, cluster.classCount);
  }

  onArrival(job: Job): void {
    if (!this.startAtOnce(job)) this.queues[this.cluster.classOf(job)].push(job);
  }

  onCompletion(_job: Job, server: Index): void {
    if (server === NONE) return;
    this.running.remove(server);
    this.takeNext(server);
  }

  override onServerOff(server: Index, job: Job): void {
    this.running.remove(server);
    this.hasLostServer = this.preemptive;
    if (job !== NONE && !this.startAtOnce(job)) this.queues[this.cluster.classOf(job)].pushFront(job);
  }

  override onServerOn(server: Index): void {
    this.takeNext(server);
  }

  private startAtOnce(job: Job): boolean {
    let server = this.cluster.idleServer();
    if (server === NONE && this.preemptive) server = this.displaceBelow(this.cluster.classOf(job));
    if (server !== NONE) this.run(job, server);
    return server !== NONE;
  }

  private takeNext(server: Index): void {
    const queues = this.queues;
    for (let jobClass = 0; jobClass < queues.length; jobClass++) {
      const queue = queues[jobClass];
      if (queue.length === 0) continue;
      this.run(queue.shift(), server);
      return;
    }
  }

  private displaceBelow(jobClass: Index): Index {
    for (let lower = this.cluster.classCount - 1; lower > jobClass; lower--) {
      const server = this.running.last(lower);
      if (server === NONE) continue;
      this.running.remove(server);
      this.queues[lower].pushFront(this.cluster.preempt(server));
      return server;
    }
    return NONE;
  }

  private run(job: Job, server: Index): void {
    this.cluster.start(job, server);
    this.running.append(this.cluster.classOf(job), server);
    if (this.hasLostServer) this.moveAheadOfLater(job, server);
  }

  private moveAheadOfLater(job: Job, server: Index): void {
    const cluster = this.cluster;
    for (let other = this.running.previous(server); other !== NONE; other = this.running.previous(server)) {
      if (cluster.arrivalNumber(cluster.jobOn(other)) < cluster.arrivalNumber(job)) return;
      this.running.remove(server);
      this.running.insertBefore(other, server);
    }
  }
}
