import {
  type Cluster,
  type Index,
  type Job,
  type JobQueue,
  NONE,
  type Sampler,
  type Settings,
  type Timer,
} from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

/** Each names a class and its server. */
const BENEFICIARY = 0;
const DONOR = 1;

enum Mode {
  Home = 0,
  Switching = 1,
  Helping = 2,
  SwitchingBack = 3,
}

/**
 * A donor with no jobs switches over to help once `beneficiaryThreshold` beneficiary jobs are present, and
 * switches back once `donorThreshold` of its own wait (Osogami 2005, section 6.2).
 */
export class CycleStealing extends BuiltIn {
  private readonly beneficiaryThreshold: number;
  private readonly donorThreshold: number;
  private readonly switchTime: Sampler | null;
  private readonly switchBackTime: Sampler | null;
  private readonly queues: JobQueue[];
  private readonly timer: Timer;
  private mode: Mode = Mode.Home;

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.beneficiaryThreshold = settings.number('beneficiaryThreshold');
    this.donorThreshold = settings.number('donorThreshold');
    this.switchTime = settings.has('switchTime') ? settings.sampler('switchTime') : null;
    this.switchBackTime = settings.has('switchBackTime') ? settings.sampler('switchBackTime') : null;
    this.queues = makeQueues(cluster, 2);
    this.timer = cluster.timer();
    this.apply();
  }

  onArrival(job: Job): void {
    this.queues[this.cluster.classOf(job)].push(job);
    this.apply();
  }

  onCompletion(_job: Job, _server: Index): void {
    this.apply();
  }

  override onTimer(_timer: Timer): void {
    this.mode = this.mode === Mode.Switching ? Mode.Helping : Mode.Home;
    this.apply();
  }

  private apply(): void {
    const cluster = this.cluster;
    const donorJobs = cluster.jobsOf(DONOR) as number;
    if (this.mode === Mode.Home) {
      const isNeeded = (cluster.jobsOf(BENEFICIARY) as number) >= this.beneficiaryThreshold;
      if (donorJobs === 0 && isNeeded) this.switchOver(this.switchTime, Mode.Switching, Mode.Helping);
    } else if (this.mode !== Mode.SwitchingBack && donorJobs >= this.donorThreshold) {
      if (cluster.jobOn(DONOR) !== NONE) this.queues[BENEFICIARY].pushFront(cluster.preempt(DONOR));
      this.switchOver(this.switchBackTime, Mode.SwitchingBack, Mode.Home);
    }
    this.serve(this.queues[BENEFICIARY], BENEFICIARY);
    if (this.mode === Mode.Home) this.serve(this.queues[DONOR], DONOR);
    else if (this.mode === Mode.Helping) this.serve(this.queues[BENEFICIARY], DONOR);
  }

  private switchOver(duration: Sampler | null, via: Mode, to: Mode): void {
    const delay: number = duration === null ? 0 : duration.next();
    this.mode = delay > 0 ? via : to;
    if (delay > 0) this.timer.set(delay);
    else this.timer.cancel();
  }
}
