/** A rota is a count for each crew in each period. This builds the system of one, and judges it period by period. */

import { TooLarge } from '../../analytic/limits.js';
import { type KeptCourses, PERIOD_METRICS, PeriodSolution } from '../../analytic/periods/index.js';
import { routesFor } from '../../analytic/registry.js';
import { buildSystem } from '../../model/build.js';
import { hasKind, QueuelabError } from '../../model/errors.js';
import { dot, range, sum } from '../../model/numbers.js';
import { ModelError } from '../../model/problems.js';
import { checkStability } from '../../model/stability.js';
import type { System } from '../../model/system.js';
import { type Crews, crewsOf, type Rota } from './crews.js';
import { type Goal, type Side, sideOf, valueIn } from './goals.js';
import type { Search } from './search.js';
import { judge } from './trial.js';
import type { Judged } from './verdict.js';

/** A goal that a rota is not shown to meet. */
export interface Shortfall {
  goal: Goal;
  side: Exclude<Side, 'meets'>;
}

/** A rough trial is this many times less precise. Its verdicts are as sure, but more of them are `unclear`. */
const ROUGH = 3;

export class RotaJudge {
  readonly crews: Crews;
  private readonly kept: KeptCourses = [];
  private readonly known = new Map<string, Judged>();
  private mayUseSolver: boolean;

  constructor(private readonly search: Search) {
    const { base, goals, instruments } = search;
    this.crews = crewsOf(base, search.hold);
    this.mayUseSolver =
      base.periods !== undefined &&
      !this.crews.stations &&
      ['auto', 'exact'].includes(instruments.method ?? 'auto') &&
      routesFor({ ...base, isUnlimited: false }, 'exact').length > 0 &&
      goals.every(
        ({ metric, jobClass }) =>
          PERIOD_METRICS.includes(metric) && (metric !== 'meanJobs' || jobClass === undefined),
      );
  }

  /** Whether judging a few periods costs much less than judging them all, as when a solver works through a day. */
  get isLazy(): boolean {
    return this.mayUseSolver && this.search.base.periods?.cyclic === false;
  }

  costOf(rota: Rota): number {
    return sum(rota.map((counts) => dot(counts, this.crews.costs)));
  }

  systemOf(rota: Rota): System {
    return buildSystem(this.crews.modelOf(rota), this.search.files);
  }

  /** The whole verdict, with every goal's value. */
  async trial(rota: Rota, isRough = false): Promise<Judged> {
    const { goals, instruments } = this.search;
    const { run } = instruments;
    const key = JSON.stringify(rota);
    const known = this.known.get(key);
    if (known) return known;
    const precision = isRough ? Math.min(0.5, ROUGH * run.precision) : run.precision;
    const judged = await judge(this.systemOf(rota), goals, {
      ...instruments,
      run: { ...run, precision },
      decidesAll: rota.length > 1,
    });
    if (!isRough || !judged.sides.includes('unclear')) this.known.set(key, judged);
    return judged;
  }

  /**
   * The goals that a rota is not shown to meet. With `near`, it may stop at the first that it finds, and looks around
   * that period first.
   */
  async shortfalls(
    rota: Rota,
    { isRough = false, near }: { isRough?: boolean; near?: number },
  ): Promise<Shortfall[]> {
    const { goals, instruments } = this.search;
    if (instruments.run.signal?.aborted)
      throw new QueuelabError('interrupted', 'stopped before the counts were found');
    try {
      if (this.mayUseSolver) return await this.bySolver(this.systemOf(rota), near);
      const { sides } = await this.trial(rota, isRough);
      return goals.flatMap((goal, i) => (sides[i] === 'meets' ? [] : { goal, side: sides[i] }));
    } catch (error) {
      // A rota that leaves a class with no server, or that the cycle's work outruns, misses everything.
      if (error instanceof ModelError || hasKind(error, 'unstable'))
        return goals.map((goal) => ({ goal, side: 'misses' }));
      if (!(error instanceof TooLarge) || instruments.method === 'exact') throw error;
      this.mayUseSolver = false;
      instruments.method = 'simulation';
      return this.shortfalls(rota, { isRough });
    }
  }

  private async bySolver(system: System, near: number | undefined): Promise<Shortfall[]> {
    const { goals, instruments } = this.search;
    checkStability(system);
    const solution = new PeriodSolution(system, [...new Set(goals.map(({ metric }) => metric))], this.kept);
    const all = range(system.periods?.count ?? 0);
    const order =
      near === undefined
        ? all
        : new Set([near, Math.max(0, near - 1), ...all.slice(near), ...all.toReversed()]);
    const found: Shortfall[] = [];
    for (const period of order) {
      for (const goal of goals.filter((each) => each.period === period)) {
        const value = valueIn(solution.over([period]), goal)?.value;
        // A period that has no one on duty is not overworked.
        if (value === undefined ? goal.metric !== 'utilization' : sideOf(value, value, goal) !== 'meets')
          found.push({ goal, side: 'misses' });
      }
      if (near !== undefined && found.length > 0) break;
    }
    // A solver never waits, so this lets an interrupt through.
    if (instruments.run.signal) await new Promise((resolve) => setTimeout(resolve));
    return found;
  }
}
