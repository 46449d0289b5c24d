// Jobs as records in the kernel's memory, which are used again once their jobs have left.
import { Place } from '../boundary.js';
import { tooManyJobs } from './imports.js';

export type Index = i32;
/** The address of a job's record. */
export type Job = i32;
export const NONE: i32 = -1;

@unmanaged
export class JobRecord {
  arrivedAt: f64;
  size: f64;
  estimate: f64;
  /** While the job runs, what was left when it started. */
  workLeft: f64;
  /** Time without service, up to `changedAt`. */
  delay: f64;
  /** The time to its first start. Infinity until then. */
  wait: f64;
  /** When the job last arrived, started or stopped. */
  changedAt: f64;
  number: f64;
  jobClass: i32;
  needs: i32;
  /** For a visit to a network's station: the job's record at the gate. */
  parent: Job;
  /** For a record at the gate: the parts of its fork that have not ended. */
  parts: i32;
  /** The address of its `JobClass`, which a completion needs at once. */
  classAddress: usize;
  /** The address of the `Tally` that counted its arrival. */
  tally: usize;
  /** One of its station's servers, or a `Place`. */
  place: i32;
  /** The server whose queue length counts the job, or NONE. */
  assignedTo: i32;
  /** Links within a queue or an `AgePool`. `next` also links the free records. */
  next: Job;
  previous: Job;
  /** Its index in the heap of a sorted queue or a pool, and in that of an `Agenda`; 0 if it is in none. */
  heapIndex: i32;
  agendaIndex: i32;
}

export function recordOf(job: Job): JobRecord {
  assert(job > 0);
  return changetype<JobRecord>(job);
}

/** Records are made so many at a time. */
const CHUNK = 256;
/** Rounded up, so that every record's doubles are aligned. */
const RECORD_BYTES: i32 = (offsetof<JobRecord>() + 7) & ~7;

/** Hands out job records and takes them back. Memory follows the jobs present, not the length of the run. */
export class JobStore {
  private static free: Job = NONE;
  private static chunks: Job[] = [];
  private static limit: i32 = 0;

  static open(limit: i32): void {
    JobStore.free = NONE;
    JobStore.chunks = [] as Job[];
    JobStore.limit = limit;
  }

  /** A record for a new job, whose fields the caller fills. */
  @inline
  static take(): Job {
    if (JobStore.free === NONE) JobStore.grow();
    const job = JobStore.free;
    JobStore.free = recordOf(job).next;
    return job;
  }

  @inline
  static release(job: Job): void {
    recordOf(job).place = Place.Gone;
    recordOf(job).next = JobStore.free;
    JobStore.free = job;
  }

  static shiftBack(span: f64): void {
    for (let chunk = 0; chunk < JobStore.chunks.length; chunk++) {
      for (let i = 0; i < CHUNK; i++) {
        const record = recordOf(JobStore.chunks[chunk] + i * RECORD_BYTES);
        record.arrivedAt -= span;
        record.changedAt -= span;
      }
    }
  }

  private static grow(): void {
    if (JobStore.chunks.length * CHUNK >= JobStore.limit) tooManyJobs();
    const chunk = changetype<i32>(new StaticArray<u8>(CHUNK * RECORD_BYTES));
    JobStore.chunks.push(chunk);
    for (let i = CHUNK - 1; i >= 0; i--) JobStore.release(chunk + i * RECORD_BYTES);
  }
}
