import { type Cluster, type Index, type Job, type JobQueue, NONE, type Settings } from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

/**
 * A free server takes the first job of the highest class that waits. With preemption, an arrival that finds no
 * idle server displaces the lowest class in service, its latest arrival first, to the head of its queue.
 */
export class Priority extends BuiltIn {
  private readonly preemptive: boolean;
  private readonly queues: JobQueue[];
  // A ring for each class of the servers that run it, closed by node serverCount + class. A class's jobs
  // start in order of arrival, so the node before the closing one holds its latest arrival.
  private readonly before: Int32Array;
  private readonly after: Int32Array;

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    const nodes = cluster.serverCount + cluster.classCount;
    this.preemptive = settings.flag('preemptive');
    this.queues = makeQueues(cluster, cluster.classCount);
    this.before = new Int32Array(nodes);
    this.after = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) this.before[node] = this.after[node] = node;
  }

  onArrival(job: Job): void {
    const jobClass = this.cluster.classOf(job);
    let server = this.cluster.idleServer();
    if (server === NONE && this.preemptive) server = this.displaceBelow(jobClass);
    if (server === NONE) this.queues[jobClass].push(job);
    else this.run(job, server);
  }

  onCompletion(_job: Job, server: Index): void {
    this.unlink(server);
    const queues = this.queues;
    for (let jobClass = 0; jobClass < queues.length; jobClass++) {
      const queue = queues[jobClass];
      if (queue.length === 0) continue;
      this.run(queue.shift(), server);
      return;
    }
  }

  private displaceBelow(jobClass: Index): Index {
    const cluster = this.cluster;
    for (let lower = cluster.classCount - 1; lower > jobClass; lower--) {
      const server = this.before[cluster.serverCount + lower];
      if (server >= cluster.serverCount) continue;
      this.unlink(server);
      this.queues[lower].pushFront(cluster.preempt(server));
      return server;
    }
    return NONE;
  }

  private run(job: Job, server: Index): void {
    const cluster = this.cluster;
    const before = this.before;
    const after = this.after;
    const end = cluster.serverCount + cluster.classOf(job);
    const latest = before[end];
    cluster.start(job, server);
    before[server] = latest;
    after[server] = end;
    after[latest] = server;
    before[end] = server;
  }

  private unlink(server: Index): void {
    const previous = this.before[server];
    const next = this.after[server];
    this.after[previous] = next;
    this.before[next] = previous;
  }
}
