/** A solver's result or its failure, as plain data that can cross between threads. */
import type { AnalyticResult } from '../analytic/accuracy.js';
import type { SolveSettings } from '../analytic/options.js';
import { solveSystem } from '../analytic/solve.js';
import type { ErrorKind } from '../model/errors.js';
import { QueuelabError } from '../model/errors.js';
import type { Reading } from '../model/result.js';
import { readingsOf } from '../model/result.js';
import type { System } from '../model/system.js';

export interface SolverTask {
  system: System;
  settings: SolveSettings;
}

export type Accuracy = Partial<Pick<AnalyticResult, 'exact' | 'estimatedError' | 'metricErrors'>>;

/** What a method gave at a point, or why it gave nothing. */
export type Answer =
  | ({ method: string; readings: Reading[]; warnings: string[] } & Accuracy)
  | { failure: { kind: ErrorKind; message: string } };

/** The weighted mean response time among a solver's readings. */
export function weightedResponseIn(readings: readonly Reading[]): number {
  const reading = readings.find(({ metric }) => metric === 'weightedResponse');
  if (reading) return reading.value;
  throw new QueuelabError(
    'unsupported',
    'the method gives no mean response times for this model. Use simulation',
  );
}

export function failureOf(error: unknown): Answer {
  if (error instanceof QueuelabError && error.kind !== 'interrupted')
    return { failure: { kind: error.kind, message: error.message } };
  throw error;
}

export function answerOf({ system, settings }: SolverTask): Answer {
  try {
    const result = solveSystem(system, settings);
    const { method, warnings, exact, estimatedError, metricErrors } = result;
    return { method, readings: readingsOf(result), warnings, exact, estimatedError, metricErrors };
  } catch (error) {
    return failureOf(error);
  }
}
