import type { Index, Job } from '../policy.js';
import { Dispatch } from './dispatch.js';

/** Class i runs on server i alone. */
export class Dedicated extends Dispatch {
  protected choose(job: Job): Index {
    return this.cluster.classOf(job);
  }
}
