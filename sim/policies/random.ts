import type { Index, Job } from '../policy.js';
import { Dispatch } from './dispatch.js';

/** Every server is equally likely. */
export class RandomDispatch extends Dispatch {
  protected choose(_job: Job): Index {
    return Math.floor(this.cluster.random() * (this.cluster.serverCount as number)) as Index;
  }
}
