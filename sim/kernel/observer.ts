import type { JobEvent } from '../boundary.js';
import { observe } from './imports.js';
import type { Job } from './jobs.js';

/** Tells the host of each step of each job. Only replays and tests ask for that, since it is slow. */
export class Observer {
  static isListening: bool = false;

  @inline
  static report(event: JobEvent, job: Job): void {
    if (Observer.isListening) observe(event, job);
  }
}
