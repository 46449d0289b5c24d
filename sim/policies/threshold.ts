import { type Cluster, type Index, type Job, type JobQueue, NONE, type Settings } from '../policy.js';
import { BuiltIn } from './built-in.js';

/**
 * Idle server i takes the head job when at least `thresholds[i]` jobs wait, that one included. Earlier servers
 * choose first (Nelson and Towsley 1987). Before an event no idle server wanted a job, so after it at most one does.
 */
export class Threshold extends BuiltIn {
  private readonly thresholds: Float64Array;
  private readonly queue: JobQueue;

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.thresholds = settings.numbers('thresholds');
    this.queue = cluster.queue();
  }

  onArrival(job: Job): void {
    this.queue.push(job);
    if (this.cluster.idleServer() === NONE) return;
    for (let server = 0; server < this.thresholds.length; server++) if (this.offer(server)) return;
  }

  onCompletion(_job: Job, server: Index): void {
    this.offer(server);
  }

  private offer(server: Index): boolean {
    const takes =
      this.cluster.jobOn(server) === NONE && (this.queue.length as number) >= this.thresholds[server];
    if (takes) this.serve(this.queue, server);
    return takes;
  }
}
