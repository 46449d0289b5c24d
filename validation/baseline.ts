/** Stored results, and the check of the current solvers against them. */
import { z } from 'zod';
import type { SolveSettings } from '../analytic/options.js';
import { describePoint } from '../design/grid.js';
import type { Platform } from '../design/platform.js';
import { eachAtOnce } from '../design/platform.js';
import type { ModelFiles } from '../model/fields.js';
import { record } from '../model/fields.js';
import { checkOptions } from '../model/options.js';
import { FORMAT_VERSION } from '../model/result.js';
import type { System } from '../model/system.js';
import { agreement, type Verdict } from './agreement.js';
import { SIMULATION } from './query/query.js';
import { groupBy } from './query/series.js';
import { wideningOf } from './study/conclude.js';
import type { StudyResult } from './study/outcome.js';
import type { StudyPlan } from './study/plan.js';
import { systemAt } from './study/plan.js';
import { isSearch, POLICY_LOSS, SOLVE_SECONDS } from './study/schema.js';
import type { StudySettings } from './study/settings.js';

const caseSchema = record({
  name: z.string(),
  model: z.record(z.string(), z.unknown()),
  solvers: z.array(
    record({
      name: z.string(),
      options: z.record(z.string(), z.unknown()),
      /** In percent. Absent if the method may be any distance from the simulation. */
      maxError: z.number().optional(),
      values: z.array(z.tuple([z.string(), z.string(), z.number()])),
    }),
  ),
  /** Class, metric, estimate and half-width, the last widened so that all of a study's intervals hold at once. */
  simulated: z.array(z.tuple([z.string(), z.string(), z.number(), z.number()])),
});
export const baselineSchema = record({
  formatVersion: z.literal(FORMAT_VERSION),
  version: z.string(),
  cases: z.array(caseSchema).min(1),
});
export type Case = z.output<typeof caseSchema>;

/** The cases of a finished study. A search or a fit has no one model, and gives none. */
export function casesOf(
  plan: StudyPlan,
  settings: StudySettings,
  result: StudyResult,
  files: ModelFiles,
): Case[] {
  if (isSearch(plan.spec) || plan.spec.fit) return [];
  const widen = wideningOf(result);
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
  return [...groupBy(result.values, ({ parameters }) => parameters).values()].flatMap((data) => {
    const { parameters } = data[0];
    const solvers = settings.solvers.flatMap(
      ({ name, settings: { distribution: _, tail: __, ...options } }): Case['solvers'] => {
        const values = data
          .filter(
            ({ method, metric }) => method === name && metric !== SOLVE_SECONDS && metric !== POLICY_LOSS,
          )
          .map((datum): [string, string, number] => [datum.class, datum.metric, rounded(datum.value, 10)]);
        const maxError = settings.maxErrorOf(name);
        return values.length > 0
          ? [{ name, options, maxError: Number.isFinite(maxError) ? maxError : undefined, values }]
          : [];
      },
    );
    const simulated = data.flatMap(({ method, class: name, metric, value, halfWidth }): Case['simulated'] =>
      method === SIMULATION && halfWidth !== undefined
        ? [[name, metric, rounded(value, 7), rounded(widen * halfWidth, 3)]]
        : [],
    );
    const model = systemAt(plan, parameters, files).source;
    return solvers.length > 0
      ? [
          {
            name: [plan.id, describePoint(parameters)].filter(Boolean).join(' at '),
            model,
            solvers,
            simulated,
          },
        ]
      : [];
  });
}

export interface CheckOptions {
  /** The relative change in a value that counts as drift. Default 1e-5. */
  tolerance?: number;
  threads?: number;
}

export interface Drift {
  case: string;
  method: string;
  class: string;
  metric: string;
  stored: number;
  /** Absent if the method no longer gives the value; `reason` then says why. */
  current?: number;
  changePercent?: number;
  reason?: string;
  /** The current value against the stored simulation, where there is one. */
  verdict?: Verdict;
}

export interface CheckResult {
  formatVersion: typeof FORMAT_VERSION;
  passed: boolean;
  cases: number;
  values: number;
  drifts: Drift[];
}

const optionsSchema = record({
  tolerance: z.number().min(1e-9).lt(1).default(1e-5),
  threads: z.int().min(1).max(1024).optional(),
});

/** A stored case as the current code reads it. A fault in it is raised with its place. */
export interface CaseReader {
  systemOf(stored: Case): System;
  settingsOf(stored: Case, options: object): SolveSettings;
}

/** A value drifts if it has moved, or if it is further from the stored simulation than its study allowed. */
export async function checkCases(
  cases: readonly Case[],
  reader: CaseReader,
  options: CheckOptions,
  platform: Platform,
): Promise<CheckResult> {
  const { tolerance, threads } = checkOptions(optionsSchema, options);
  const workers = platform.openSolvers(threads);
  const drifts: Drift[][] = cases.map(() => []);
  await eachAtOnce(cases, workers.threads, undefined, async (each, index) => {
    const { name, solvers, simulated } = each;
    const system = reader.systemOf(each);
    for (const { name: method, options: own, maxError = Infinity, values } of solvers) {
      const answer = await workers.solve({ system, settings: reader.settingsOf(each, own) });
      for (const [group, metric, stored] of values) {
        const place = { case: name, method, class: group, metric, stored };
        const current =
          'readings' in answer
            ? answer.readings.find((reading) => reading.class === group && reading.metric === metric)?.value
            : undefined;
        if (current === undefined) {
          drifts[index].push({
            ...place,
            reason: 'failure' in answer ? answer.failure.message : 'the method no longer gives it',
          });
          continue;
        }
        const truth = simulated.find(([itsGroup, itsMetric]) => itsGroup === group && itsMetric === metric);
        const verdict =
          truth && agreement(current, { value: truth[2], halfWidth: truth[3] }, 1, maxError).verdict;
        if (Math.abs(current - stored) <= tolerance * Math.abs(stored) && verdict !== 'fails') continue;
        drifts[index].push({
          ...place,
          current,
          ...(stored !== 0 && { changePercent: 100 * (current / stored - 1) }),
          ...(verdict && { verdict }),
        });
      }
    }
  }).finally(() => workers.close());
  const values = cases.flatMap(({ solvers }) => solvers.flatMap((solver) => solver.values)).length;
  return {
    formatVersion: FORMAT_VERSION,
    passed: drifts.flat().length === 0,
    cases: cases.length,
    values,
    drifts: drifts.flat(),
  };
}
