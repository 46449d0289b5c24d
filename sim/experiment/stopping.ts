/**
 * When to stop adding replications: once every interval is narrow enough, a budget is spent, or the precision is out
 * of reach. A half-width falls with the square root of the run's length, which tells how much more is needed.
 */
import { brief, grouped } from '../../model/numbers.js';
import type { Estimate } from '../../model/result.js';
import type { RunSettings } from '../options.js';

/** The rule may not stop earlier: with fewer, the spread itself is too uncertain. */
export const MIN_REPLICATIONS = 32;
/** A target that needs this many time budgets is given up. After one budget, its interval would still be 5 times too wide. */
const HOPELESS_BUDGETS = 25;

/** Something that must reach the precision. */
export interface Target {
  label: string;
  /** The half-width relative to what it is measured against. Undefined if nothing has been seen yet. */
  relativeWidth: number | undefined;
}

export function targetOf(
  label: string,
  estimate: Estimate | undefined,
  against = estimate?.value ?? 0,
): Target {
  const halfWidth = estimate?.halfWidth;
  return { label, relativeWidth: halfWidth === undefined || against === 0 ? undefined : halfWidth / against };
}

export type StopReason = 'precision' | 'replications' | 'time' | 'jobs' | 'hopeless' | 'interrupt';

/** Whether a run that stopped for this reason did all that it was asked to. */
export function isComplete(reason: StopReason): reason is 'precision' | 'replications' {
  return reason === 'precision' || reason === 'replications';
}

export class StoppingRule {
  /** How many replications to run, where that is known in advance. */
  readonly replications: number | undefined;
  /** The estimated share of the work that is done. */
  fraction = 0;
  private readonly began = performance.now();
  private nextLookAt = 0;

  /** A system that never settled gets only the fewest replications: more would not make it right. */
  constructor(
    private readonly settings: RunSettings,
    private readonly systems: number,
    settled: boolean,
  ) {
    this.replications = settings.replications ?? (settled ? undefined : MIN_REPLICATIONS);
  }

  /** After each replication: why to stop, if it is time to. */
  review(
    { replications, jobs }: { replications: number; jobs: number },
    targetsNow: () => Target[],
  ): StopReason | undefined {
    const { maxJobs = Infinity } = this.settings;
    const spent = jobs / this.systems / maxJobs;
    if (replications === this.settings.replications) return 'replications';
    if (this.replications || replications < MIN_REPLICATIONS) {
      this.fraction = replications / (this.replications ?? 2 * MIN_REPLICATIONS);
    } else if (jobs >= this.nextLookAt || spent >= 1) {
      const targets = targetsNow();
      const growth = this.growthNeeded(this.worst(targets));
      if (growth <= 1) return 'precision';
      if (this.isHopeless(targets)) return 'hopeless';
      // Every look is a chance to stop on a spread that is low by luck, so look only part of the way to the aim.
      this.nextLookAt = jobs * Math.min(1.25, Math.max(1.02, Math.sqrt(growth)));
      this.fraction = Math.max(1 / growth, spent);
    }
    return spent >= 1 && replications >= MIN_REPLICATIONS / 4 ? 'jobs' : undefined;
  }

  isMet(targets: readonly Target[]): boolean {
    return targets.every((target) => this.growthNeeded(target) <= 1);
  }

  /** Why a run ended short of its aim, and what to do about it. */
  explain(reason: StopReason, targets: readonly Target[]): string[] {
    const { precision, maxSeconds, maxJobs = 0, metric } = this.settings;
    if (isComplete(reason)) return [];
    const opening = {
      time: `Stopped at the limit of ${maxSeconds} s.`,
      jobs: `Stopped at the limit of ${grouped(maxJobs)} jobs.`,
      hopeless: `Stopped early, since ${maxSeconds} s cannot reach a precision of ${brief(100 * precision)}%.`,
      interrupt: 'Interrupted.',
    }[reason];
    if (this.isMet(targets))
      return [`${opening} The intervals rest on fewer replications than were planned.`];
    const worst = this.worst(targets);
    if (worst.relativeWidth === undefined) {
      return [
        `${opening} The ${worst.label} is 0 or too rare to have been seen, so it has no relative precision. Choose another --metric.`,
      ];
    }
    const growth = this.growthNeeded(worst);
    const [need, flag] =
      reason === 'jobs'
        ? [`${brief(growth, 2)} times as many`, '--max-jobs']
        : [`${brief(growth * this.seconds, 1)} s`, '--max-seconds'];
    const remedy = `Raise ${flag} or --precision${metric === 'meanResponse' ? '' : ', or choose another --metric'}.`;
    return [
      `${opening} The ${worst.label} is within ${brief(100 * worst.relativeWidth, 2)}%, and would need about ${need}. ${remedy}`,
    ];
  }

  private get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  /** By what factor the run must grow. Having seen no event is, at best, like having seen a few. */
  private growthNeeded({ relativeWidth = 1 }: Target): number {
    return (relativeWidth / this.settings.precision) ** 2;
  }

  private worst(targets: readonly Target[]): Target {
    const none: Target = { label: 'result', relativeWidth: 0 };
    return targets.reduce((a, b) => (this.growthNeeded(b) > this.growthNeeded(a) ? b : a), none);
  }

  /** A budget of jobs is there to make runs repeatable, so under one the clock has no say. */
  private isHopeless(targets: readonly Target[]): boolean {
    const { maxSeconds, maxJobs } = this.settings;
    const isBeyondReach = (growth: number): boolean =>
      growth <= 1 || growth * this.seconds > HOPELESS_BUDGETS * maxSeconds;
    return (
      maxJobs === undefined &&
      this.seconds >= 1 &&
      targets.every((target) => isBeyondReach(this.growthNeeded(target)))
    );
  }
}
