import type { InnerCluster, Job, Settings } from '../../policy.js';
import { AgeRank } from './ageing.js';
import { Ranges } from './ranges.js';
import { rounded } from './rounding.js';

/** The formula of the policy `rank`. Ages are counted in quanta. Whole ranges of them are ruled out at once, so a small quantum costs little. */
export class ExpressionRank extends AgeRank {
  private readonly programs: Ranges[] = [];
  private readonly quantum: number;

  constructor(
    private readonly cluster: InnerCluster,
    settings: Settings,
  ) {
    super();
    // A rank that never changes has one step, which no job outlasts.
    this.quantum = Math.min(settings.number('quantum'), 1e200);
    for (let i = 0; i < cluster.classCount; i++)
      this.programs.push(new Ranges(settings.part('programs', i).numbers('steps')));
  }

  at(job: Job, age: number): number {
    let step = this.stepAt(age);
    if (step > 0 && step * this.quantum > 0.999 * this.cluster.sizeOf(job))
      step = Math.min(step, this.lastStep(job));
    const rank = this.over(job, step, step);
    if (rank.low !== rank.high) this.cluster.refuseRank(job, step * this.quantum);
    return rounded(rank.high);
  }

  reaches(job: Job, age: number, limit: number, countsTies: boolean): number {
    const last = this.lastStep(job);
    let width = last;
    for (let from = this.stepAt(age) + 1, isFirst = true; from <= last; isFirst = false) {
      const to = Math.min(last, from + width - 1);
      const highest = rounded(this.over(job, from, to).high);
      if (countsTies ? highest < limit : highest <= limit) {
        from = to + 1;
        width *= 2;
      } else if (from === to) return from * this.quantum;
      // If the first range, of all ages, cannot be ruled out, the turn is often at the very next step.
      else width = isFirst ? 1 : Math.ceil((to - from + 1) / 4);
    }
    return Infinity;
  }

  private stepAt(age: number): number {
    return Math.floor((age / this.quantum) * (1 + 1e-14));
  }

  /** A job whose size is a multiple of the quantum ends before it reaches that step. */
  private lastStep(job: Job): number {
    return Math.min(1e13, Math.floor((this.cluster.sizeOf(job) / this.quantum) * (1 - 1e-14)));
  }

  private over(job: Job, from: number, to: number): Ranges {
    const cluster = this.cluster;
    const ranges = this.programs[cluster.classOf(job)];
    ranges.run(cluster.sizeOf(job), cluster.estimateOf(job), from * this.quantum, to * this.quantum);
    return ranges;
  }
}
