import type { Index, Job } from '../policy.js';
import { Dispatch } from './dispatch.js';

/** The servers take the admitted jobs in turn. */
export class RoundRobin extends Dispatch {
  private last: Index = -1;

  protected choose(_job: Job): Index {
    this.last = (this.last + 1) % this.cluster.serverCount;
    return this.last;
  }
}
