/**
 * Runs a system's reductions by the chosen DR method. DR errs only where busy periods stand in for the background's
 * levels from κ up. So `dr-deep` raises κ step by step until the answer settles, and estimates its error from the last
 * step.
 */
import { brief, largest } from '../../model/numbers.js';
import { AFFORDABLE_PHASES, TooLarge, unlessBeyondLimit } from '../limits.js';
import type { Chain } from '../qbd/chain.js';
import type { GroupSolution, Method, Request, ResponseTime, ServerSolution, Solution } from '../solver.js';
import type { Plan, Reduction } from './reduction.js';

export const DR_METHODS: readonly Method[] = ['dr-deep', 'dr', 'dr-pi', 'dr-ci'];

/** What one reduction gives: some of the classes and servers, by index. */
export interface Part {
  reduction: Reduction;
  classes: Record<number, GroupSolution>;
  servers?: Record<number, ServerSolution>;
}

/** One of a system's reductions, to be run under any plan. With many classes, each stage builds on another. */
export type Stage = (plan: Plan) => Part;

/** One class's reduction, with the chain that is its background. */
export interface Layer {
  background: Chain;
  reduction: Reduction;
}

type LayerOf = (jobClass: number, plan: Plan) => Layer;

/** Remembers each class's layer at each depth, for systems in which one class's layer is built on another's. */
export function keptLayers(build: LayerOf): LayerOf {
  const byDepth = new Map<number, Layer[]>();
  return (jobClass, plan) => {
    const layers = byDepth.get(plan.depth) ?? [];
    byDepth.set(plan.depth, layers);
    layers[jobClass] ??= build(jobClass, plan);
    return layers[jobClass];
  };
}

const PERIODS: Partial<Record<Method, Plan['periods']>> = {
  'dr-pi': 'by exit',
  'dr-ci': 'one',
  'dr-deep': 'heaviest',
};
/** `Plan.ownPhases` for a solve that takes no step deeper. */
const QUICK_OWN_PHASES = 150;
/** A percentile has been off by up to this share of the probability that the busy periods replace. */
const ERROR_BY_MASS = 0.4;
/**
 * For percentiles: if the busy periods replace more probability than `MUCH_MASS`, κ rises until it is below
 * `LITTLE_MASS`.
 */
const MUCH_MASS = 0.125;
const LITTLE_MASS = 0.05;
/** For percentiles, κ stops rising once a level has more phases than this. */
const RESPONSE_PHASES = 120;
/** The metrics that must settle. */
const WATCHED = ['meanResponse', 'jobsSecondMoment', 'meanDelay'] as const;

export function planOf({
  method,
  moments,
  maxPhases,
}: Pick<Request, 'method' | 'moments' | 'maxPhases'>): Plan {
  return { periods: PERIODS[method] ?? 'each', depth: 0, moments, maxPhases };
}

/** Adds each stage's part to `solution`, which holds whatever is known exactly. */
export function solveStages(
  stages: readonly Stage[],
  request: Request,
  solution: Solution = { classes: [] },
): Solution {
  // The last stage has the largest chain. If that is too large, the refusal comes before any time is spent.
  for (const stage of stages.toReversed()) {
    const { result, error } =
      request.method === 'dr-deep'
        ? deepenStage(stage, request)
        : { result: stage(planOf(request)), error: undefined };
    Object.assign(solution.classes, result.classes);
    if (result.servers) solution.servers = Object.assign(solution.servers ?? [], result.servers);
    solution.aggregationLevel = Math.max(solution.aggregationLevel ?? 0, result.reduction.survey.kappa);
    if (error !== undefined) solution.estimatedError = Math.max(solution.estimatedError ?? 0, error);
  }
  // With a fit, the warning about the fit gives the whole error.
  if ((solution.estimatedError ?? 0) > request.tolerance && !request.fitting) {
    request.warnings.add(
      `dr-deep reached its limit on phases before its tolerance. Its estimated error is ${brief(100 * (solution.estimatedError as number), 2)}%.`,
    );
  }
  return solution;
}

function deepenStage(stage: Stage, request: Request): { result: Part; error: number } {
  const { results, error } = deepen(planOf(request), request, stage, (part) => ({
    reduction: part.reduction,
    values: [...Object.values(part.classes), ...Object.values(part.servers ?? {})].flatMap(
      (group: GroupSolution) =>
        // A delay far below the response time is held to the response time's scale.
        WATCHED.map(
          (metric) => (group[metric] ?? 0) + (metric === 'meanDelay' ? 1e-3 * (group.meanResponse ?? 0) : 0),
        ),
    ),
  }));
  const result = results[results.length - 1];
  // A response time's distribution costs far more than its mean. The step before the last is as good, once settled.
  const start = error <= request.tolerance ? results[0] : result;
  const classes = Object.entries(result.classes).map(([i, group]) => [
    i,
    group.response ? { ...group, response: () => deepResponse(stage, start, Number(i), request) } : group,
  ]);
  return { result: { ...result, classes: Object.fromEntries(classes) }, error };
}

/**
 * The means can settle while the busy periods still stand in for much of the time: on one server they are exact from
 * the start. The percentiles cannot, so for them κ rises until little is replaced, as far as that is cheap.
 */
function deepResponse(stage: Stage, start: Part, jobClass: number, request: Request): ResponseTime {
  const parts = [start];
  const room =
    start.reduction.replacedMass > MUCH_MASS ? Math.min(request.deepPhases ?? Infinity, RESPONSE_PHASES) : 0;
  for (let { reduction } = start; reduction.replacedMass > LITTLE_MASS && mostPhasesOf(reduction) <= room; ) {
    const { plan } = reduction;
    const next = unlessBeyondLimit(() => stage({ ...plan, depth: Math.ceil(1.5 * plan.depth + 1) }));
    if (!next) break;
    parts.unshift(next);
    reduction = next.reduction;
  }
  const responseOf = ({ classes, reduction }: Part): ResponseTime => ({
    ...classes[jobClass].response?.(),
    percentileError: ERROR_BY_MASS * reduction.replacedMass,
  });
  for (const part of parts.slice(0, -1)) {
    const response = unlessBeyondLimit(() => responseOf(part));
    if (response) return response;
  }
  return responseOf(start);
}

interface Watched {
  values: number[];
  reduction: Reduction;
}

/** Doubling, until the chain is so large that going too far would cost more than another step. */
function deeper(depth: number, reduction: Reduction): number {
  return Math.ceil(depth * (mostPhasesOf(reduction) > 300 ? 1.25 : 2));
}

function mostPhasesOf({ distribution }: Reduction): number {
  return largest(distribution.qbd.levels.map(({ phases }) => phases.size));
}

/** Solves at depths 0, 1, 2, 4, 8, …, and gives the last two results with the estimated relative error of the last. */
export function deepen<T>(
  first: Plan,
  { tolerance, deepPhases = AFFORDABLE_PHASES }: Pick<Request, 'tolerance' | 'deepPhases'>,
  solve: (plan: Plan) => T,
  read: (result: T) => Watched,
): { results: T[]; error: number } {
  const plan = {
    ...first,
    maxPhases: Math.min(first.maxPhases, AFFORDABLE_PHASES),
    ...(deepPhases === 0 && { ownPhases: QUICK_OWN_PHASES }),
  };
  let results = [solve(plan)];
  let before = read(results[0]);
  let error = before.reduction.replacedMass === 0 ? 0 : Infinity;
  for (
    let depth = 1;
    error > tolerance || (depth <= 2 && error > 0);
    depth = deeper(depth, before.reduction)
  ) {
    try {
      if (deepPhases === 0 || (depth > 1 && mostPhasesOf(before.reduction) > deepPhases)) break;
      results = [results[results.length - 1], solve({ ...plan, depth })];
    } catch (failure) {
      if (failure instanceof TooLarge && depth > 1) break;
      throw failure;
    }
    const after = read(results[1]);
    const change = Math.max(
      ...after.values.map((value, i) =>
        value === before.values[i] ? 0 : Math.abs(before.values[i] / value - 1),
      ),
    );
    // The error shrinks at least as fast as the mass that is replaced. While that mass falls slowly, the changes
    // still to come add up to more than the last.
    const ratio = Math.min(0.999, after.reduction.replacedMass / before.reduction.replacedMass || 0);
    error = change * Math.max(1, ratio / (1 - ratio));
    before = after;
  }
  return { results, error: Math.max(error, 1e-9) };
}
