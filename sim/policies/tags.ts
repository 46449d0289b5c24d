import {
  type Cluster,
  type Index,
  type Job,
  type JobQueue,
  NONE,
  type Settings,
  type Timer,
} from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

/**
 * Task assignment by guessing size. Every job starts at the first server; one that has had `cutoffs[i]` of work
 * at server i is killed, and starts afresh in the next server's queue.
 */
export class Tags extends BuiltIn {
  private readonly cutoffs: Float64Array;
  private readonly queues: JobQueue[];
  /** One for each server but the last. */
  private readonly timers: Timer[] = [];

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.cutoffs = settings.numbers('cutoffs');
    this.queues = makeQueues(cluster, cluster.serverCount);
    for (let server = 0; server < this.cutoffs.length; server++) this.timers.push(cluster.timer());
  }

  onArrival(job: Job): void {
    this.join(job, 0);
  }

  onCompletion(_job: Job, server: Index): void {
    // A size a rounding above the cutoff ends at the same instant as the timer, and completions come first.
    if (server < this.timers.length) this.timers[server].cancel();
    this.startNext(server);
  }

  override onTimer(timer: Timer): void {
    this.join(this.cluster.kill(timer.index), timer.index + 1);
    this.startNext(timer.index);
  }

  private join(job: Job, server: Index): void {
    this.cluster.assign(job, server);
    this.queues[server].push(job);
    if (this.cluster.jobOn(server) === NONE) this.startNext(server);
  }

  private startNext(server: Index): void {
    const job = this.queues[server].shift();
    if (job === NONE) return;
    this.cluster.start(job, server);
    if (server < this.cutoffs.length && this.cluster.sizeOf(job) > this.cutoffs[server]) {
      this.timers[server].set(this.cutoffs[server] / this.cluster.speedOf(server));
    }
  }
}
