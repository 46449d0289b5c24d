import { type Index, type Job, NONE } from '../policy.js';
import { Dispatch } from './dispatch.js';

/** An arrival of class i runs on server i + 1 if that is idle, else joins server i (Osogami 2005, section 5.3). */
export class SbcsImmediateDispatch extends Dispatch {
  protected choose(job: Job): Index {
    const own = this.cluster.classOf(job);
    return own + 1 < this.cluster.serverCount && this.cluster.jobOn(own + 1) === NONE ? own + 1 : own;
  }
}
