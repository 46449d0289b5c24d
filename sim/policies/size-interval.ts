import type { Cluster, Index, Job, Settings } from '../policy.js';
import { Dispatch } from './dispatch.js';

/** The first server whose cutoff the job's size does not exceed, else the last. */
export class SizeInterval extends Dispatch {
  private readonly cutoffs: Float64Array;

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.cutoffs = settings.numbers('cutoffs');
  }

  protected choose(job: Job): Index {
    let server = 0;
    while (server < this.cutoffs.length && this.cluster.sizeOf(job) > this.cutoffs[server]) server++;
    return server;
  }
}
