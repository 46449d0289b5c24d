/** Whether a system meets the targets: by theory, by a solver whose error cannot matter, or by simulation. */

import type { AnalyticResult } from '../../analytic/accuracy.js';
import { percentilesFor, solveSettings } from '../../analytic/options.js';
import { solveSystem } from '../../analytic/solve.js';
import { hasKind, QueuelabError } from '../../model/errors.js';
import { finitenessOf } from '../../model/long-jobs.js';
import { sum } from '../../model/numbers.js';
import { checkStability } from '../../model/stability.js';
import { type System, stationsOf } from '../../model/system.js';
import { unservedOf } from '../losses.js';
import { statesInSearch } from '../options.js';
import { solverErrorOf } from '../solver-error.js';
import { type Goal, groupOf, sideOf, valueIn, verdictOf } from './goals.js';
import { bySimulation } from './simulated-trial.js';
import type { Instruments, Judged } from './verdict.js';

export async function judge(
  system: System,
  goals: readonly Goal[],
  instruments: Instruments,
): Promise<Judged> {
  try {
    checkStability(system);
    return (
      byTheory(system, goals) ??
      bySolver(system, goals, instruments) ??
      (await bySimulation(system, goals, instruments))
    );
  } catch (error) {
    if (hasKind(error, 'unstable'))
      return { verdict: 'unstable', sides: goals.map(() => 'misses'), warnings: [] };
    throw error;
  }
}

function byTheory(system: System, goals: readonly Goal[]): Judged | undefined {
  const finiteness = goals.map(({ metric, jobClass }) => finitenessOf(system, metric, jobClass));
  const worst = finiteness.includes('infinite') ? 'infinite' : 'unknown';
  const goal = goals[finiteness.indexOf(worst)];
  if (!goal) return undefined;
  const length = sum(stationsOf(system).map(({ speeds }) => speeds.length));
  const verdict = worst === 'infinite' ? 'misses' : 'unclear';
  return {
    verdict,
    sides: goals.map(() => verdict),
    method: 'theory',
    warnings: [
      `On ${length} ${length === 1 ? 'server' : 'servers'}, a Pareto tail ` +
        `${worst === 'infinite' ? 'makes' : 'may make'} the ${goal.metric} infinite.`,
    ],
  };
}

function bySolver(
  system: System,
  goals: readonly Goal[],
  { method, tolerance }: Instruments,
): Judged | undefined {
  if (method === 'simulation') return undefined;
  let result: AnalyticResult;
  try {
    const percentiles = percentilesFor(goals.map(({ metric }) => metric));
    result = solveSystem(
      system,
      solveSettings({
        // On a network, `auto` may use decomposition, which has no estimate of its error and could decide nothing.
        method: system.network && method === 'auto' ? 'exact' : method,
        tolerance,
        maxStates: statesInSearch(method),
        percentiles,
      }),
    );
  } catch (error) {
    if (method === 'auto' && error instanceof QueuelabError) return undefined;
    throw error;
  }
  const parts = goals.map(({ period }) =>
    period === undefined ? result : (result.periods?.[period] ?? result),
  );
  const values = goals.map(
    (goal, i) =>
      valueIn(parts[i], goal) ?? (goal.metric === 'utilization' && system.shifts ? { value: 0 } : undefined),
  );
  if (!values.every((value) => value !== undefined)) {
    if (method === 'auto') return undefined;
    throw new QueuelabError(
      'unsupported',
      `the method ${result.method} does not give every target's metric. Use --method simulation`,
    );
  }
  const sides = goals.map((goal, i) => sideOf(values[i].value, values[i].value, goal));
  const sidesWithError = goals.map((goal, i) => {
    const { value } = values[i];
    const error = solverErrorOf(
      result,
      goal.metric,
      value,
      groupOf(parts[i], goal).meanResponse?.value as number,
    );
    return sideOf(value - error, value + error, goal);
  });
  const isSure = verdictOf(sidesWithError) !== 'unclear';
  if (!isSure && method === 'auto') return undefined;
  return {
    verdict: verdictOf(sides),
    sides,
    method: result.method,
    ...(result.estimatedError !== undefined && { estimatedError: result.estimatedError }),
    values,
    ...unservedOf(system, result.overall),
    // What the solver left out is no target's, or it would not have judged.
    warnings: [
      ...result.warnings.filter((warning) => !warning.startsWith('Left out')),
      ...(isSure ? [] : [APPROXIMATE]),
    ],
  };
}

/** The warning on a verdict that the user's own choice of method leaves in doubt. */
export const APPROXIMATE =
  "The method's error could change the answer. Without --method, that is left to simulation.";
