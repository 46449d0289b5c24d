/** One solver's work at one point, as plain data for a worker thread. */
import type { SolveSettings } from '../../analytic/options.js';
import { solveSystem } from '../../analytic/solve.js';
import { type Accuracy, type Answer, answerOf, failureOf, weightedResponseIn } from '../../design/answer.js';
import { hasKind } from '../../model/errors.js';
import type { Scope } from '../../model/expression.js';
import type { ModelFiles } from '../../model/fields.js';
import { bisect, smallest, sum } from '../../model/numbers.js';
import { ModelError } from '../../model/problems.js';
import type { Reading } from '../../model/result.js';
import { checkStability } from '../../model/stability.js';
import type { System } from '../../model/system.js';
import { type StudyPlan, searchStart, systemAt } from './plan.js';
import { withPolicyLoss } from './policy-loss.js';
import { POLICY_LOSS, SOLVE_SECONDS } from './schema.js';

export type SolveTask = { settings: SolveSettings } & (
  | { system: System; isTimed?: boolean; hasLoss?: boolean }
  | { plan: StudyPlan; point: Scope }
);

/** The metrics that a solver's one `estimatedError` is about. `dr-deep` watches the mean delay as well. */
const ESTIMATED = ['meanResponse', 'weightedResponse', 'meanJobs', 'jobsSecondMoment'];

/** A solver's estimate of its relative error in one metric, if it has one. */
export function relativeErrorOf(answer: { method: string } & Accuracy, metric: string): number | undefined {
  const { method, exact, estimatedError, metricErrors } = answer;
  if (exact) return 0;
  if (metricErrors) return (metricErrors as Record<string, number | undefined>)[metric];
  return ESTIMATED.includes(metric) || (metric === 'meanDelay' && method === 'dr-deep')
    ? estimatedError
    : undefined;
}

export function solveAtPoint(task: SolveTask, files: ModelFiles): Answer {
  if ('plan' in task)
    return task.plan.spec.optimize
      ? localOptimum(task.plan, task.point, task.settings, files)
      : stabilityLimit(task.plan, task.point, files);
  const began = performance.now();
  const answer = answerOf(task);
  const first = (performance.now() - began) / 1000;
  const whole = task.hasLoss ? withPolicyLoss(answer, task.system, task.settings) : answer;
  if (!task.isTimed || 'failure' in whole) return whole;
  return { ...whole, readings: [...whole.readings, timeToSolve(task.system, task.settings, first)] };
}

/** The least of a few solves, since compiling and other work on the machine only add to the time. */
function timeToSolve(system: System, settings: SolveSettings, first: number): Reading {
  const times = [first];
  while (times.length < 5 && sum(times) < 1) {
    const began = performance.now();
    solveSystem(system, settings);
    times.push((performance.now() - began) / 1000);
  }
  return { of: 'search', class: 'overall', metric: SOLVE_SECONDS, value: smallest(times) };
}

/** The steps that a search tries for each parameter: a long one to get near, then all the short ones. */
const STRIDES = [8, -8, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5];

/** Changes one parameter at a time, until no change of up to 5 lowers the weighted mean response time. */
function localOptimum(plan: StudyPlan, point: Scope, settings: SolveSettings, files: ModelFiles): Answer {
  const known = new Map<string, Answer>();
  const tryAt = (
    values: Record<string, number>,
  ): { values: Record<string, number>; result: Answer; cost: number } => {
    let result: Answer;
    try {
      const system = systemAt(plan, { ...point, ...values }, files);
      const key = JSON.stringify(system.source);
      result = known.get(key) ?? answerOf({ system, settings });
      known.set(key, result);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      result = failureOf(error);
    }
    return {
      values,
      result,
      cost: 'readings' in result ? weightedResponseIn(result.readings) : Infinity,
    };
  };

  let best = tryAt(searchStart(plan.spec));
  for (let before: typeof best | undefined; before !== best; ) {
    before = best;
    for (const [name, { from, to }] of Object.entries(plan.spec.optimize ?? {})) {
      for (const stride of STRIDES) {
        for (let value = best.values[name] + stride; value >= from && value <= to; value += stride) {
          const next = tryAt({ ...best.values, [name]: value });
          if (!(next.cost < best.cost * (1 - 1e-12))) break;
          best = next;
        }
      }
    }
  }
  if ('failure' in best.result) return best.result;
  const found = Object.entries(best.values).map(
    ([name, value]): Reading => ({ of: 'search', class: name, metric: 'best', value }),
  );
  const answer = { ...best.result, readings: [...best.result.readings, ...found] };
  return plan.spec.metrics.includes(POLICY_LOSS)
    ? withPolicyLoss(answer, systemAt(plan, { ...point, ...best.values }, files), settings)
    : answer;
}

/** The largest value of a parameter at which theory shows the model to be stable. */
function stabilityLimit(plan: StudyPlan, point: Scope, files: ModelFiles): Answer {
  const { of, from, to } = plan.spec.stabilityLimit as NonNullable<StudyPlan['spec']['stabilityLimit']>;
  let isProven = true;
  const isUnstable = (value: number): boolean => {
    try {
      isProven = checkStability(systemAt(plan, { ...point, [of]: value }, files)) && isProven;
      return false;
    } catch (error) {
      if (hasKind(error, 'unstable')) return true;
      throw error;
    }
  };
  try {
    if (isUnstable(from))
      return { failure: { kind: 'unstable', message: `the model is unstable already at ${of} ${from}` } };
    if (!isUnstable(to))
      return {
        failure: { kind: 'limit', message: `the model is still stable at ${of} ${to}. Raise that end` },
      };
    const value = Number(bisect(isUnstable, from, to, 1e-9).toPrecision(8));
    const warnings = isProven
      ? []
      : ['Theory gives only an upper bound on the stability limit of this model.'];
    return {
      method: 'theory',
      readings: [{ of: 'search', class: of, metric: 'stabilityLimit', value }],
      warnings,
    };
  } catch (error) {
    return failureOf(error);
  }
}
