/** Stored results, and the check of today's solvers against them. */
import { availableParallelism } from 'node:os';
import { dirname, relative, resolve } from 'node:path';
import { z } from 'zod';
import { solveSettings } from '../analytic/solve.js';
import { checkShape } from '../model/check-shape.js';
import { messageOf, QueuelabError } from '../model/errors.js';
import { record } from '../model/fields.js';
import { checkOptions } from '../model/options.js';
import { FORMAT_VERSION } from '../model/result.js';
import { diskFiles, mapFiles, systemOf } from '../src/files/model-file.js';
import { readText } from '../src/files/text.js';
import { writeWhole } from '../src/files/write.js';
import { VERSION } from '../src/package.js';
import { agreement, type Verdict } from './agreement.js';
import { SIMULATION } from './query/query.js';
import { groupBy } from './query/series.js';
import { wideningOf } from './study/conclude.js';
import type { StudyResult } from './study/outcome.js';
import { describePoint, type StudyPlan, systemAt } from './study/plan.js';
import { SOLVE_SECONDS } from './study/schema.js';
import type { StudySettings } from './study/settings.js';
import { eachAtOnce, SolverPool } from './study/solver-pool.js';

const MAX_CHARACTERS = 200_000_000;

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
const baselineSchema = record({
  formatVersion: z.literal(FORMAT_VERSION),
  version: z.string(),
  cases: z.array(caseSchema).min(1),
});
type Case = z.output<typeof caseSchema>;

/** The cases of a finished study, for a baseline at `path`. A search or a fit has no one model, and gives none. */
export function casesOf(plan: StudyPlan, settings: StudySettings, result: StudyResult, path: string): Case[] {
  if (plan.spec.optimize || plan.spec.stabilityLimit || plan.spec.fit) return [];
  const files = diskFiles();
  const widen = wideningOf(result);
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
  return [...groupBy(result.values, ({ parameters }) => parameters).values()].flatMap((data) => {
    const { parameters } = data[0];
    const solvers = settings.solvers.flatMap(
      ({ name, settings: { distribution: _, tail: __, ...options } }): Case['solvers'] => {
        const values = data
          .filter(({ method, metric }) => method === name && metric !== SOLVE_SECONDS)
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
    const model = mapFiles(systemAt(plan, parameters, files).source, (file) =>
      relative(dirname(resolve(path)), file),
    );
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

/** A case to a line, so that a change shows well in a diff. */
export function writeBaseline(path: string, cases: readonly Case[]): void {
  if (cases.length === 0)
    throw new QueuelabError(
      'input',
      '--save-baseline: no solver gave a result, so there is nothing to store',
    );
  const lines = cases.map((each) => JSON.stringify(each)).join(',\n');
  writeWhole(
    path,
    `{"formatVersion": ${FORMAT_VERSION}, "version": "${VERSION}", "cases": [\n${lines}\n]}\n`,
  );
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
  /** Today's value against the stored simulation, where there is one. */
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
  threads: z.int().min(1).max(1024).default(availableParallelism),
});

/** A value drifts if it has moved, or if it is further from the stored simulation than its study allowed. */
export async function checkBaseline(path: string, options: CheckOptions): Promise<CheckResult> {
  const { tolerance, threads } = checkOptions(optionsSchema, options);
  const cases = inFile(
    path,
    () => checkShape(baselineSchema, JSON.parse(readText(path, MAX_CHARACTERS))).cases,
  );
  const files = diskFiles();
  const pool = new SolverPool(threads);
  const drifts: Drift[][] = cases.map(() => []);
  await eachAtOnce(cases, threads, undefined, async ({ name, model, solvers, simulated }, index) => {
    const system = inFile(`${path}, case ${name}`, () => systemOf(model, dirname(path), files));
    for (const { name: method, options: own, maxError = Infinity, values } of solvers) {
      const answer = await pool.solve({
        system,
        settings: inFile(`${path}, case ${name}`, () => solveSettings(own)),
      });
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
        const truth = simulated.find(([each, itsMetric]) => each === group && itsMetric === metric);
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
  }).finally(() => pool.close());
  const values = cases.flatMap(({ solvers }) => solvers.flatMap((solver) => solver.values)).length;
  return {
    formatVersion: FORMAT_VERSION,
    passed: drifts.flat().length === 0,
    cases: cases.length,
    values,
    drifts: drifts.flat(),
  };
}

function inFile<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof QueuelabError && error.message.includes(place)) throw error;
    throw new QueuelabError(
      'input',
      `${place}: not a valid baseline: ${messageOf(error).split('\n')[0]}. Write one with --save-baseline`,
    );
  }
}
