import { type Cluster, type Index, type Job, NONE } from '../../policy.js';
import { BuiltIn } from '../built-in.js';
import { type Line, Lines } from './lines.js';

/**
 * EASY backfilling. The first waiting job is promised the time at which, by the estimates, enough servers will be free.
 * Another may start now if it should end by then, or takes only servers that the first will not need. A job that has
 * outlasted its estimate is expected to end at once.
 */
export class Backfill extends BuiltIn {
  private readonly waiting: Lines;
  /** The running jobs, by when they should end. */
  private readonly running: Int32Array;
  private count: Index = 0;

  constructor(cluster: Cluster) {
    super(cluster);
    this.waiting = new Lines(cluster);
    this.running = new Int32Array(cluster.serverCount);
  }

  onArrival(job: Job): void {
    this.waiting.push(job);
    this.startAll();
  }

  onCompletion(job: Job, _server: Index): void {
    let i = 0;
    while (this.running[i] !== job) i++;
    for (this.count--; i < this.count; i++) this.running[i] = this.running[i + 1];
    this.startAll();
  }

  override onAbandon(_job: Job): void {
    this.startAll();
  }

  private startAll(): void {
    const cluster = this.cluster;
    for (;;) {
      const first = this.waiting.firstWithin(cluster.serverCount);
      if (first === NONE) return;
      if (cluster.needsOf(first) <= cluster.serversIdle) this.start(first);
      else {
        if (this.waiting.firstWithin(cluster.serversIdle) !== NONE) this.fillAround(first);
        return;
      }
    }
  }

  private fillAround(first: Job): void {
    const cluster = this.cluster;
    // The work that a server can do until the promised time, and the servers that are then left over.
    let room = 0 as number;
    let spare = cluster.serversIdle - cluster.needsOf(first);
    for (let i = 0; i < this.count; i++) {
      const left = this.expectedWork(this.running[i]);
      if (spare >= 0 && left > room) break;
      room = Math.max(room, left * (1 + 1e-9));
      spare += cluster.needsOf(this.running[i]);
    }
    for (;;) {
      let next = NONE;
      const lines = this.waiting.all;
      for (let i = 0; i < lines.length; i++) {
        const line = lines[i];
        if (line.needs > cluster.serversIdle) continue;
        next = this.waiting.earlier(
          next,
          line.needs <= spare ? line.jobs.peek() : this.firstWithin(line, room),
        );
      }
      if (next === NONE) return;
      if (cluster.estimateOf(next) > room) spare -= cluster.needsOf(next);
      this.start(next);
    }
  }

  private firstWithin(line: Line, room: number): Job {
    if (line.shortest > room) return NONE;
    let shortest = Infinity;
    for (let job = line.jobs.peek(); job !== NONE; job = line.jobs.after(job)) {
      const estimate = this.cluster.estimateOf(job);
      if (estimate <= room) return job;
      shortest = Math.min(shortest, estimate);
    }
    line.shortest = shortest;
    return NONE;
  }

  private expectedWork(job: Job): number {
    const cluster = this.cluster;
    return cluster.workLeft(job) + (cluster.estimateOf(job) - cluster.sizeOf(job));
  }

  private start(job: Job): void {
    const estimate = this.cluster.estimateOf(job);
    let i = this.count++;
    for (; i > 0 && this.expectedWork(this.running[i - 1]) > estimate; i--)
      this.running[i] = this.running[i - 1];
    this.running[i] = job;
    this.waiting.start(job);
  }
}
