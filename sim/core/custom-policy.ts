import { BuiltIn } from '../policies/built-in.js';
import { onAbandon, onArrival, onCompletion, onTimer } from './host.js';
import type { Job } from './jobs.js';
import type { Timer } from './timer.js';

/** Passes every event on to a policy written in JavaScript. */
export class CustomPolicy extends BuiltIn {
  onArrival(job: Job): void {
    onArrival(job);
  }

  onCompletion(job: Job, server: i32): void {
    onCompletion(job, server);
  }

  override onAbandon(job: Job): void {
    onAbandon(job);
  }

  override onTimer(timer: Timer): void {
    onTimer(timer.index);
  }
}
