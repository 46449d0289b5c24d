/** Chooses a solver for a system, and runs it. */

import { QueuelabError } from '../model/errors.js';
import { featuresOf } from '../model/features.js';
import { withStations } from '../model/network/result.js';
import { checkStability } from '../model/stability.js';
import type { System } from '../model/system.js';
import type { AnalyticResult } from './accuracy.js';
import { withStatedErrors } from './accuracy.js';
import { planOfAuto, withSecondOpinion } from './auto.js';
import { addBySize } from './by-size.js';
import { follow } from './follow.js';
import { AFFORDABLE_PHASES, MAX_PHASES, TooLarge } from './limits.js';
import { solveNetwork } from './networks/index.js';
import type { SolveSettings } from './options.js';
import { watchedSolve } from './progress.js';
import { routesFor } from './registry.js';
import type { Route } from './solver.js';
import { adviceToUse, METHODS } from './solver.js';

export function solveSystem(system: System, settings: SolveSettings): AnalyticResult {
  const result = watchedSolve(settings.onProgress, () => solveAny(system, settings));
  return { ...result, warnings: [...result.warnings, ...(system.dataWarnings ?? [])] };
}

function solveAny(system: System, settings: SolveSettings): AnalyticResult {
  checkStability(system);
  if (system.network) return withStations(system, solveNetwork(system, system.network, settings, solveAny));
  // A lone station is its own decomposition.
  const method = system.loneStation && settings.method === 'decomposition' ? 'auto' : settings.method;
  return withStations(system, solvePlain(system, { ...settings, method }));
}

function solvePlain(system: System, settings: SolveSettings): AnalyticResult {
  const { method } = settings;
  const all = routesFor(system);
  const routes: { route: Route; maxPhases?: number }[] =
    method === 'auto'
      ? planOfAuto(all, system)
      : all.flatMap((route) => (route.method === method ? { route } : []));
  if (routes.length === 0) {
    const subject =
      method === 'auto' ? 'no method covers this model' : `the method ${method} does not cover this model`;
    throw new QueuelabError('unsupported', `${subject} (${describe(system)}). ${advice(all)}`);
  }

  const skipped: string[] = [];
  for (const [i, { route, maxPhases }] of routes.entries()) {
    const isLast = i === routes.length - 1;
    try {
      const first = follow(
        route,
        all,
        system,
        settings,
        maxPhases ?? (isLast ? MAX_PHASES : AFFORDABLE_PHASES),
      );
      const best = method === 'auto' ? withSecondOpinion(first, all, system, settings) : first;
      if (settings.bySize && !system.periods)
        addBySize(best.report, system, best.bySize ?? [], best.warnings);
      const result = withStatedErrors(best);
      if (skipped.length > 0 && result.method !== routes[0].route.method && result.method !== 'chain')
        result.warnings.unshift(`Solved by ${result.method}, since with ${skipped[0]}.`);
      return result;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      skipped.push(`${route.method} ${error.message}`);
    }
  }
  // dr-deep shares out its busy periods as DR-PI does, so it can fit where dr cannot.
  const cheaper =
    method === 'auto'
      ? []
      : all.filter(
          (route) =>
            METHODS.indexOf(route.method) > METHODS.indexOf(method) ||
            (method === 'dr' && route.method === 'dr-deep'),
        );
  const remedy = skipped[0].startsWith('chain')
    ? `Raise --max-states or --tolerance. ${advice(cheaper).replace('Use', 'Or use')}`
    : advice(cheaper);
  throw new QueuelabError(
    'limit',
    `the model is too large: with ${skipped[0].replace(/^chain the chain /, 'chain it ')}. ${remedy}`,
  );
}

function describe(system: System): string {
  const features = featuresOf(system);
  return `policy ${system.policy.type}${features.length > 0 ? `, with ${features.join(', ')}` : ''}`;
}

function advice(routes: readonly Route[]): string {
  return adviceToUse([...new Set(routes.map(({ method }) => method))]);
}
