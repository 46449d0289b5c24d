/** The solvers against the simulation, on one model. */

import { z } from 'zod';
import type { AnalyticResult } from '../analytic/accuracy.js';
import { isAboutUnknownError } from '../analytic/accuracy.js';
import { percentilesFor, solveOptionsShape, solveSettings } from '../analytic/options.js';
import { solveSystem } from '../analytic/solve.js';
import type { Method } from '../analytic/solver.js';
import { QueuelabError } from '../model/errors.js';
import { record } from '../model/fields.js';
import { percentsIn } from '../model/metrics.js';
import { checkOptions } from '../model/options.js';
import { FORMAT_VERSION, type Reading, readingsWithPeriods } from '../model/result.js';
import type { System } from '../model/system.js';
import { widening } from '../sim/estimates/interval.js';
import type { RunSummary } from '../sim/experiment/experiment.js';
import type { Runner } from '../sim/experiment/runner.js';
import { type RunSettings, runSettings, type SimulateOptions, simulateOptionsShape } from '../sim/options.js';
import { simulateSystem } from '../sim/simulate.js';
import type { Agreement } from './agreement.js';
import { agreement, DEFAULT_MAX_ERROR } from './agreement.js';
import { isDr, refereed, refereeOf } from './referee.js';
import { type SolverOptions, solverOptionsShape, splitSolverOptions } from './solver-options.js';

export interface ValidateOptions extends Omit<SimulateOptions, 'distribution' | 'bySize'>, SolverOptions {
  /** One method or several. Default `auto`. */
  method?: Method | 'auto' | (Method | 'auto')[];
  /** The relative error, in percent, beyond which a row fails. Default 5. */
  maxError?: number;
  /** Compares every metric that both sides give, of the classes, the whole and the servers, and not just `metric`. */
  allMetrics?: boolean;
}

export interface ValidationRow extends Agreement {
  /** A class's name, `overall`, or `server 1`, `server 2`, …. */
  class: string;
  /** Counted from 1. Absent in the rows of all periods together. */
  period?: number;
  metric: string;
  method: string;
  /** For a DR method, where the whole chain is affordable: its value, and the error against that, which has no noise. */
  chain?: number;
  chainErrorPercent?: number;
}

export interface Validation {
  formatVersion: typeof FORMAT_VERSION;
  rows: ValidationRow[];
  /** Whether no row fails. */
  passed: boolean;
  run: RunSummary;
  warnings: string[];
}

const validateOptionsShape = {
  ...simulateOptionsShape,
  method: z.preprocess(
    (methods) => [methods ?? 'auto'].flat(),
    z.array(solveOptionsShape.method.unwrap()).min(1),
  ),
  ...solverOptionsShape,
  maxError: z.number().nonnegative().default(DEFAULT_MAX_ERROR),
  allMetrics: z.boolean().default(false),
};

/** Solves at once, so that a model that no method covers is refused before `simulate` opens its runner. */
export function prepareValidation(
  system: System,
  options: ValidateOptions,
): { settings: RunSettings; simulate: (runner: Runner) => Promise<Validation> } {
  const [solverOptions, { method, maxError, allMetrics, ...rest }] = splitSolverOptions(
    checkOptions(record(validateOptionsShape), options),
  );
  const settings = runSettings(rest);
  const percentiles =
    allMetrics || settings.percentiles.length > 0 ? settings.percentiles : percentilesFor([settings.metric]);
  const solutions = [...new Set(method)].map((name) =>
    solveSystem(system, solveSettings({ method: name, ...solverOptions, percentiles })),
  );
  const referee = solutions.some((solution) => isDr(solution.method))
    ? refereeOf(system, solverOptions.maxStates)
    : undefined;
  const wanted = (solution: AnalyticResult): Reading[] =>
    readingsWithPeriods(solution).filter(({ of, metric }) =>
      allMetrics
        ? of !== 'overall' || system.classes.length > 1 || metric === 'utilization'
        : (of === 'class' || of === 'station') &&
          (metric === settings.metric || percentsIn([metric]).length > 0),
    );
  const silent = solutions.find((solution) => wanted(solution).length === 0);
  if (silent) {
    throw new QueuelabError(
      'unsupported',
      `the method ${silent.method} does not give ${settings.metric} for this model. Choose another --metric, or use simulate`,
    );
  }

  const simulate = async (runner: Runner): Promise<Validation> => {
    const simulation = await simulateSystem(system, settings, runner);
    const { run } = simulation;
    const key = (reading: Reading): string =>
      `${reading.period} ${reading.of} ${reading.metric} ${reading.class}`;
    const simulated = new Map(readingsWithPeriods(simulation).map((reading) => [key(reading), reading]));
    const pairs = solutions.flatMap((solution) =>
      wanted(solution).flatMap((reading) => {
        const estimate = simulated.get(key(reading));
        // Loss and abandonment that the model rules out are 0 on both sides, and say nothing.
        return estimate && (reading.value !== 0 || estimate.halfWidth !== 0)
          ? [{ method: solution.method, reading, estimate }]
          : [];
      }),
    );
    const widen = run.settled
      ? widening(new Set(pairs.map(({ estimate }) => estimate)).size, run)
      : undefined;
    const rows = pairs.map(({ method, reading, estimate }) => ({
      class: reading.class,
      ...(reading.period !== undefined && { period: reading.period + 1 }),
      metric: reading.metric,
      method,
      ...refereed(
        agreement(reading.value, estimate, widen, maxError),
        isDr(method) ? referee?.(reading) : undefined,
        maxError,
      ),
    }));
    const warnings = [...new Set([...solutions, simulation].flatMap((result) => result.warnings))].filter(
      (warning) => !isAboutUnknownError(warning),
    );
    return {
      formatVersion: FORMAT_VERSION,
      rows,
      passed: rows.every(({ verdict }) => verdict !== 'fails'),
      run,
      warnings,
    };
  };
  return { settings, simulate };
}
