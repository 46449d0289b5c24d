import type { Cluster, Index, Job, JobQueue, Settings } from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

const SHORT = 0;
const LONG = 1;

/**
 * Short and long jobs wait centrally, and at most one long job runs (Osogami 2005, section 5.3). With renaming, either
 * server may take it. Without, only the second does, and the first has first choice of the short ones.
 */
export class SbcsCentralQueue extends BuiltIn {
  private readonly renaming: boolean;
  private readonly firstToChoose: Index;
  private readonly queues: JobQueue[];

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.queues = makeQueues(cluster, 2);
    this.renaming = settings.flag('renaming');
    this.firstToChoose = this.renaming && cluster.speedOf(1) > cluster.speedOf(0) ? 1 : 0;
  }

  onArrival(job: Job): void {
    this.queues[this.cluster.classOf(job)].push(job);
    this.offerBoth();
  }

  onCompletion(_job: Job, _server: Index): void {
    this.offerBoth();
  }

  private offerBoth(): void {
    this.offer(this.firstToChoose);
    this.offer(1 - this.firstToChoose);
  }

  private offer(server: Index): void {
    const longsWaiting = this.queues[LONG].length;
    const mayTakeLong = this.renaming ? this.cluster.jobsOf(LONG) === longsWaiting : server === 1;
    this.serve(this.queues[longsWaiting > 0 && mayTakeLong ? LONG : SHORT], server);
  }
}
