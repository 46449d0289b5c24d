/** Chooses a solver for a system, and runs it. */
import { z } from 'zod';
import { QueuelabError } from '../model/errors.js';
import { record } from '../model/fields.js';
import { checkOptions } from '../model/options.js';
import type { Result } from '../model/result.js';
import { checkStability } from '../model/stability.js';
import type { System } from '../model/system.js';
import { stated } from './accuracy.js';
import { planOfAuto, withSecondOpinion } from './auto.js';
import { follow } from './follow.js';
import { AFFORDABLE_PHASES, MAX_PHASES, TooLarge } from './limits.js';
import { type Route, routesFor } from './registry.js';
import { AGGREGATIONS, METHODS, type Method, type MetricErrors } from './solver.js';

export interface SolveOptions {
  /** Default `auto`: the most accurate method that is affordable for the model. */
  method?: Method | 'auto';
  /** For `dr-deep`: the estimated relative error at which to stop. Default 1e-4. */
  tolerance?: number;
  /** For the DR methods: how many moments of each busy period to match. Default 3. */
  busyMoments?: 1 | 2 | 3;
  /** For `reduced-state`: how the classes after the first are merged. Default: exactly, up to 64 phases. */
  aggregation?: (typeof AGGREGATIONS)[number];
  /** For `dr-a`: keeps the mixture of the higher classes' sizes as it is. Default false: three moments are fitted. */
  exactMixture?: boolean;
  /** Whether to find the response time's percentiles, and its second moment where that costs as much. Default true. */
  percentiles?: boolean;
  /** Adds each class's `jobsDistribution`. */
  distribution?: boolean;
  /** Adds each class's `responseTail` at these times. */
  tail?: number[];
}

export interface AnalyticResult extends Result {
  /** The method that was used, also when `auto` chose it. */
  method: Method;
  /** Whether the means are exact but for rounding. */
  exact: boolean;
  /**
   * The estimated relative error of every class's `meanResponse` and `meanJobs`, from all sources. Without a fit it
   * covers the second moments of queue lengths too. If it is absent and the result is not exact, a warning gives the
   * worst error seen with the method.
   */
  estimatedError?: number;
  /** Where a distribution was fitted and there is an `estimatedError`: the same for each metric. */
  metricErrors?: MetricErrors;
  /** From the DR methods: the level κ from which busy periods stand in for the background. */
  aggregationLevel?: number;
}

export const solveOptionsShape = {
  method: z.enum(['auto', ...METHODS]).default('auto'),
  tolerance: z.number().min(1e-9).lt(1).default(1e-4),
  busyMoments: z.literal([1, 2, 3]).default(3),
  aggregation: z.enum(AGGREGATIONS).optional(),
  exactMixture: z.boolean().optional(),
  percentiles: z.boolean().default(true),
  distribution: z.boolean().default(false),
  tail: z.array(z.number().nonnegative()).default([]),
};

const schema = record(solveOptionsShape);
export type SolveSettings = z.output<typeof schema>;

export function solveSettings(options: SolveOptions): SolveSettings {
  return checkOptions(schema, options);
}

export function solveSystem(system: System, settings: SolveSettings): AnalyticResult {
  checkStability(system);
  const { method } = settings;
  const all = routesFor(system);
  const routes: { route: Route; maxPhases?: number }[] =
    method === 'auto'
      ? planOfAuto(all, system)
      : all.flatMap((route) => (route.method === method ? { route } : []));
  if (routes.length === 0) {
    const subject =
      method === 'auto' ? 'no method covers this model' : `the method ${method} does not cover this model`;
    throw new QueuelabError('unsupported', `${subject}. ${advice(all)}`);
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
      const result = stated(method === 'auto' ? withSecondOpinion(first, all, system, settings) : first);
      if (skipped.length > 0 && result.method !== routes[0].route.method)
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
  throw new QueuelabError('limit', `the model is too large: with ${skipped[0]}. ${advice(cheaper)}`);
}

function advice(routes: readonly Route[]): string {
  const methods = [...new Set(routes.map(({ method }) => method))];
  return methods.length === 0
    ? 'Use simulate, which runs every model'
    : `Use --method ${methods.join(' | ')}, or simulate`;
}
