import { type Cluster, type Index, type Job, type JobQueue, NONE, type Settings } from '../policy.js';
import { BuiltIn, makeQueues } from './built-in.js';

/** Each names a class and its server. */
const BENEFICIARY = 0;
const DONOR = 1;

/**
 * The donor server works on the beneficiary's class whenever the rule says so and there is a job for it
 * (Osogami 2005, definitions 16–19). The rule is applied at every event, and moves jobs mid-service.
 */
export class BeneficiaryDonor extends BuiltIn {
  private readonly helpSpeed: number;
  private readonly isT2: boolean;
  private readonly isAdaptive: boolean;
  /** A rule without `t1` acts as if it were 1, and one without `t2` as if it were infinite. */
  private readonly t1: Float64Array;
  private readonly t2: number;
  private readonly queues: JobQueue[];

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.helpSpeed = settings.number('helpSpeed');
    this.isT2 = settings.is('rule', 't2');
    this.isAdaptive = settings.is('rule', 'adt');
    this.t1 = settings.has('t1') ? settings.numbers('t1') : new Float64Array(1).fill(1);
    this.t2 = settings.has('t2') ? settings.number('t2') : Infinity;
    this.queues = makeQueues(cluster, 2);
  }

  onArrival(job: Job): void {
    this.queues[this.cluster.classOf(job)].push(job);
    this.apply();
  }

  onCompletion(_job: Job, _server: Index): void {
    this.apply();
  }

  override onAbandon(_job: Job): void {
    this.apply();
  }

  /** `n1` and `n2` are the beneficiary's and the donor's jobs. model/policies/beneficiary-donor.ts lists the rules. */
  private donorHelps(n1: number, n2: number): boolean {
    if (n1 === 0 || (n2 >= this.t2 && !this.isAdaptive)) return false;
    if (n2 > 0 && n1 < this.t1[this.isAdaptive && n2 > this.t2 ? 1 : 0]) return false;
    return n1 > 1 || this.helpSpeed > 1 || (this.isT2 && n2 > 0);
  }

  private apply(): void {
    const cluster = this.cluster;
    const n1 = cluster.jobsOf(BENEFICIARY);
    const helps = this.donorHelps(n1 as number, cluster.jobsOf(DONOR) as number);
    const wanted = helps ? BENEFICIARY : DONOR;
    const current = cluster.jobOn(DONOR);
    if (current !== NONE && cluster.classOf(current) !== wanted) {
      this.queues[cluster.classOf(current)].pushFront(cluster.preempt(DONOR));
    }

    if (!helps || n1 > 1) this.serve(this.queues[BENEFICIARY], BENEFICIARY);
    else if (cluster.jobOn(BENEFICIARY) !== NONE)
      this.queues[BENEFICIARY].pushFront(cluster.preempt(BENEFICIARY));
    if (cluster.jobOn(DONOR) === NONE && this.queues[wanted].length > 0) {
      cluster.start(this.queues[wanted].shift(), DONOR, helps ? this.helpSpeed : 1);
    }
  }
}
