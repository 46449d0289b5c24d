/**
 * Solves a model with finer and finer fits, until the answer settles or the chain gets too large. The coarser
 * solutions then tell how far off the finest may be.
 */
import { largest, sum } from '../../model/numbers.js';
import { AFFORDABLE_PHASES, unlessBeyondLimit } from '../limits.js';
import type { Request, Route, Solution } from '../solver.js';
import { type Fineness, Fitting } from './fitting.js';

/** The solution with the fits of one fineness. */
export interface Rung {
  solution: Solution;
  fitting: Fitting;
  warnings: Set<string>;
}

/** A solution with other fits. `weight` times its distance from the best is an estimate of the best's error. */
export interface Rival extends Rung {
  weight: number;
}

export interface Ladder {
  best: Rung;
  /** They differ from the best in the fits that follow a shape. */
  rivals: Rival[];
  /** It differs in the Erlangs that stand in for more regular distributions. */
  shorterErlangs?: Rival;
}

/** The phases of each fit after the first, which has 2. */
const RUNGS = [3, 4, 5, 6, 8, 10, 12, 16, 24, 32];
/** Once the mean response times move by less than `ROUGH`, a finer fit may cost only a chain of `QUICK_PHASES`. */
const ROUGH = 0.03;
const QUICK_PHASES = 500;
/** The change in the mean delays at which a finer fit has nothing to add. */
const SETTLED = 0.003;
/** A fit is never as near as `dr-deep` can get, so that may stop this much earlier, and at smaller chains. */
const LOOSER = 20;
const DEEP_PHASES = 250;
const MOST_STEPS_TO_GO = 10;

export function climb(route: Route, request: Omit<Request, 'method'>, poolsAll: boolean): Ladder {
  const solveWith = (fineness: Fineness, maxPhases = request.maxPhases, deepPhases = DEEP_PHASES): Rung => {
    const own = { fitting: new Fitting(fineness, poolsAll), warnings: new Set<string>() };
    const tolerance = Math.min(0.5, LOOSER * request.tolerance);
    return { ...own, solution: route.solve({ ...request, ...own, maxPhases, tolerance, deepPhases }) };
  };
  const rungs = [solveWith({ phases: 2 })];
  // Percentiles settle later than means, and only a chain that is solved whole is cheap enough to follow them.
  const enough = route.method === 'exact' ? 8 : 4;
  for (const phases of RUNGS) {
    const [last, before] = rungs;
    if (before && last.fitting.fineness.phases >= enough && change(last, before, 'meanDelay') < SETTLED)
      break;
    // Finer fits leave dr-deep less room to deepen, so they are of no use once its own error is the larger.
    if (phases > 4 && (last.solution.estimatedError ?? 0) > change(last, before, 'meanResponse') / 3) break;
    if (phases > 12 && excessOf(last) === 0) break;
    const isRough = !before || change(last, before, 'meanResponse') > ROUGH;
    const room = isRough && (phases === 3 || route.method === 'exact') ? AFFORDABLE_PHASES : QUICK_PHASES;
    const next = unlessBeyondLimit(() => solveWith({ phases }, Math.min(request.maxPhases, room)));
    if (!next) break;
    rungs.unshift(next);
  }

  const [best, ...coarser] = rungs;
  const { phases } = best.fitting.fineness;
  const standIns = [...best.fitting.standIns.values()];
  const hasErlangs = excessOf(best) > 0;
  // A rival changes one kind of stand-in, and keeps the other as the best has it.
  const rivalWith = (fineness: Fineness, weight: number): Rival => ({
    ...solveWith(fineness, request.maxPhases, 0),
    weight,
  });
  const rivals = standIns.every(({ excess }) => excess > 0)
    ? []
    : coarser.length === 0
      ? (['body', 'moments'] as const).map((style) => rivalWith({ phases, style }, 1))
      : coarser.slice(0, 2).map((rung, i) => {
          const weight = Math.max(i === 0 ? 1 : 0.2, stillToGo(best, rung));
          return hasErlangs
            ? rivalWith({ ...rung.fitting.fineness, erlangPhases: phases }, weight)
            : { ...rung, weight };
        });
  if (!hasErlangs) return { best, rivals };
  const shorter = solveWith({ phases, erlangPhases: Math.floor(phases / 2) });
  return {
    best,
    rivals,
    shorterErlangs: { ...shorter, weight: excessOf(best) / (excessOf(shorter) - excessOf(best)) },
  };
}

/**
 * The error that is left, as a multiple of the step from a coarser fit, if it falls as the misfit does. That is large
 * where each phase gains little, as with sharp edges and repeated values.
 */
function stillToGo(best: Rung, coarser: Rung): number {
  const [left, before] = [best, coarser].map(({ fitting }) =>
    sum([...fitting.standIns.values()].map(({ excess, misfit }) => (excess > 0 ? 0 : misfit))),
  );
  return before > left ? Math.min(MOST_STEPS_TO_GO, left / (before - left)) : 0;
}

function excessOf({ fitting }: Rung): number {
  return sum([...fitting.standIns.values()].map(({ excess }) => excess));
}

/**
 * The largest relative change in a class's metric. A delay far below the response time is held to the response time's
 * scale.
 */
function change(one: Rung, other: Rung, metric: 'meanResponse' | 'meanDelay'): number {
  return largest(
    one.solution.classes.map(
      ({ [metric]: value = 0, meanResponse = 0 }, i) =>
        Math.abs(value - (other.solution.classes[i][metric] ?? 0)) / (value + 1e-3 * meanResponse),
    ),
  );
}
