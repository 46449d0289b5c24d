/**
 * The choices of the method `auto`. `planOfAuto` says which routes to try, and solve.ts takes the first that is not too
 * large. `withSecondOpinion` may then run another: to add the metrics that the first lacks, to bound an error that is
 * unknown, or to do better where the error is large.
 */

import type { GroupResult } from '../model/result.js';
import type { System } from '../model/system.js';
import type { Assessed } from './accuracy.js';
import { filledFrom } from './fill.js';
import { entriesOf, gaps } from './fitting/conclude.js';
import { follow, followWithFits } from './follow.js';
import { AFFORDABLE_PHASES, unlessBeyondLimit } from './limits.js';
import { hasFittedSizes } from './markovian.js';
import type { SolveSettings } from './options.js';
import type { Route } from './solver.js';

/** An error in the mean response times up to which the first answer stands. */
const ACCEPTABLE = 0.02;
/** Pooling several higher classes seldom costs more than this. */
const POOLING_ERROR = 0.15;
/** The phases up to which `dr-deep` is tried before `dr-pooled`, where sizes are fitted. */
const SMALL_CHAIN = 800;

export function withSecondOpinion(
  first: Assessed,
  all: readonly Route[],
  system: System,
  settings: SolveSettings,
): Assessed {
  const next = all[all.findLastIndex(({ method }) => method === 'chain') + 1];
  if (first.method === 'chain' && next && (settings.percentiles || settings.tail.length > 0))
    return filledFrom(first, () => follow(next, all, system, settings, AFFORDABLE_PHASES));
  const chain = all.findLast(({ method }) => method === 'exact');
  const pooled = all.find(({ method }) => method === 'dr-pooled');
  const better = unlessBeyondLimit(() => {
    if (first.method === 'reduced-state' && first.methodError === 'unknown' && !first.fit && chain)
      return checkedByFit(first, followWithFits(chain, system, settings, AFFORDABLE_PHASES, true));
    if (
      pooled &&
      first.fit &&
      typeof first.methodError === 'number' &&
      first.methodError + (first.fit.errors.meanResponse ?? 0) > ACCEPTABLE
    )
      return withMeansOf(first, follow(pooled, all, system, settings, AFFORDABLE_PHASES));
    return first;
  });
  return better ?? first;
}

/**
 * The routes for `auto` to try, each with the most phases that it may take. Where sizes must be fitted, `dr-pooled`
 * has room for finer fits than the DR methods before it, and so is better than any but a small chain of `dr-deep`.
 */
export function planOfAuto(all: readonly Route[], system: System): { route: Route; maxPhases?: number }[] {
  const pooled = all.findIndex(({ method }) => method === 'dr-pooled');
  const prefersPooled = pooled >= 0 && hasFittedSizes(system);
  return all.flatMap((route, i) => {
    // One busy period for all makes dr-ci far worse under priority than pooling the higher classes does.
    if (pooled >= 0 && route.method === 'dr-ci') return [];
    if (!prefersPooled || i >= pooled || route.method === 'exact') return { route };
    return route.method === 'dr-deep' ? { route, maxPhases: SMALL_CHAIN } : [];
  });
}

/**
 * Checks a `reduced-state` answer, whose error is unknown, against the whole chain with one fit for all classes, whose
 * error is known. The second replaces the first if it shows that to be off.
 */
function checkedByFit(first: Assessed, second: Assessed): Assessed {
  const gap = gaps(first.report, second.report).meanResponse ?? 0;
  const error = second.fit?.errors.meanResponse ?? 0;
  if (gap > Math.max(error, 0.01)) return second;
  first.warnings.add(
    'The estimated error is that of the mean response times, and comes from a second solution with one fit for all sizes. Delays and other metrics can be further off: use simulate where they matter.',
  );
  return { ...first, methodError: gap + error };
}

/** `dr-pooled` has room for finer fits, but gives only means. They are taken if they should be the nearer. */
function withMeansOf(first: Assessed, second: Assessed): Assessed {
  const error = Number(first.methodError) + (first.fit?.errors.meanResponse ?? 0);
  if (error <= (typeof second.methodError === 'number' ? second.methodError : POOLING_ERROR)) return first;
  const { classes, overall, servers } = first.report;
  const meansOf = ({ meanResponse, meanDelay, meanWait, meanJobs }: GroupResult): GroupResult => ({
    meanResponse,
    meanDelay,
    meanWait,
    meanJobs,
  });
  const means = second.report;
  const merged = {
    classes: classes.map((group, i) => ({ ...group, ...meansOf(means.classes[i]) })),
    overall: { ...overall, ...meansOf(means.overall), weightedResponse: means.overall.weightedResponse },
    servers,
  };
  const { description = '', errors = {} } = first.fit ?? {};
  const others = entriesOf(errors).map(([name, error]) => [name, error + Number(first.methodError)]);
  const { meanDelay, meanResponse = 0 } = gaps(first.report, means);
  first.warnings.add(
    `The means come from dr-pooled, which has room for finer fits. The other metrics come from ${first.method}.`,
  );
  return {
    ...first,
    method: second.method,
    report: merged,
    methodError: second.methodError === 'unknown' ? meanResponse + error : second.methodError,
    fit: { description, errors: { ...Object.fromEntries(others), meanResponse: 0, meanJobs: 0, meanDelay } },
  };
}
