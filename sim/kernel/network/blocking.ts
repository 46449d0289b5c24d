// Blocking after service: a job whose next station is full keeps its server until there is room. Whenever that halts a
// station, the stations that it waits for are searched in turn. If all of them are halted too, that is a deadlock.
import type { Cluster } from '../cluster.js';
import { deadlock, isDeadlocked } from '../imports.js';
import { type Job, NONE, recordOf } from '../jobs.js';

/** Of one station: the jobs that wait elsewhere for room here, and those of its own that wait for room elsewhere. */
export class Blocking {
  /** Linked by their records' `next`, the first blocked first. */
  first: Job = NONE;
  private last: Job = NONE;
  private jobs: i32 = 0;
  private servers: i32 = 0;
  /** The stations for which its own jobs wait, and how many do for each. */
  private readonly awaited: Blocking[] = [];
  private readonly counts: i32[] = [];
  /** For the search for a deadlock, which must not allocate. */
  private readonly seen: Blocking[] = [];
  private isSeen: bool = false;

  constructor(private readonly station: Cluster) {}

  /** One of its own jobs, which keeps a server or NONE, begins to wait for `other`. */
  add(job: Job, server: i32, other: Blocking): void {
    recordOf(job).next = NONE;
    if (other.first === NONE) other.first = job;
    else recordOf(other.last).next = job;
    other.last = job;
    this.count(server, other, 1);
    if (!this.isHalted) return;
    const seen = this.seen;
    seen.length = 0;
    const isStuck = this.isStuck(seen);
    for (let i = 0; i < seen.length; i++) {
      seen[i].isSeen = false;
      if (isStuck) isDeadlocked(seen[i].station.index);
    }
    if (isStuck) deadlock(this.station.now);
  }

  /** The first job that waits for `other`, which is one of its own, stops waiting. */
  remove(server: i32, other: Blocking): void {
    other.first = recordOf(other.first).next;
    this.count(server, other, -1);
  }

  private count(server: i32, other: Blocking, change: i32): void {
    this.jobs += change;
    if (server !== NONE) this.servers += change;
    if (!this.awaited.includes(other)) {
      this.awaited.push(other);
      this.counts.push(0);
    }
    this.counts[this.awaited.indexOf(other)] += change;
  }

  /** No job can leave here until a blocked one moves. */
  private get isHalted(): bool {
    const station = this.station;
    if (this.jobs === station.present.count) return true;
    if (station.hasImpatient) return false;
    // Jobs may wait beside idle servers that are not for them.
    return (
      this.servers === station.serverCount ||
      (station.isFull &&
        !station.hasTimersOrPools &&
        this.servers + station.serversIdle === station.serverCount)
    );
  }

  private isStuck(seen: Blocking[]): bool {
    if (this.isSeen) return true;
    if (!this.isHalted) return false;
    this.isSeen = true;
    seen.push(this);
    for (let i = 0; i < this.awaited.length; i++)
      if (this.counts[i] > 0 && !this.awaited[i].isStuck(seen)) return false;
    return true;
  }
}
