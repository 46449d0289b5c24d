import type { Job } from './jobs.js';
import type { Timer } from './timer.js';

/** What a station tells its policy. sim/policy.ts documents each member. */
export interface Policy {
  onArrival(job: Job): void;
  onCompletion(job: Job, server: i32): void;
  onAbandon(job: Job): void;
  onTimer(timer: Timer): void;
}
