/** The best setting of some of a model's keys, over a grid. */
import { z } from 'zod';
import { solveSettings } from '../../analytic/solve.js';
import { type RunSettings, runSettings } from '../../sim/options.js';
import type { RunSummary } from '../../sim/run/experiment.js';
import { QueuelabError } from '../../src/errors.js';
import { diskFiles } from '../../src/files/model-file.js';
import { checkShape } from '../../src/model/check-shape.js';
import { suggest } from '../../src/model/problem.js';
import { record } from '../../src/model/schema.js';
import type { System } from '../../src/model/system.js';
import { grouped } from '../../src/numbers.js';
import { checkOptions } from '../../src/options.js';
import type { Reading } from '../../src/result.js';
import { FORMAT_VERSION } from '../../src/result.js';
import { editModel } from '../study/edit-model.js';
import { describePoint, steps } from '../study/plan.js';
import { rangeSchema } from '../study/schema.js';
import { eachAtOnce, SolverPool } from '../study/solver-pool.js';
import { type DesignOptions, designOptionsShape } from './options.js';
import { race } from './race.js';

export interface OptimizeOptions extends DesignOptions {
  /** Each path in the model with its values: a list, or a range whose step is 1 by default. */
  over: Record<string, number[] | { from: number; to: number; step?: number }>;
  /** Keeps the servers' total speed as their number changes. */
  fixedCapacity?: boolean;
  /** Minimizes this class's mean response time, and not the weighted mean of all. */
  class?: string;
}

export type Setting = Record<string, number>;

export interface CurvePoint {
  setting: Setting;
  status: 'done' | 'unstable';
  method?: string;
  /** What is minimized. */
  value?: number;
  halfWidth?: number;
  /** How much worse than the best it is. */
  lossPercent?: number;
  /** Each class's mean response time. */
  classes?: Record<string, number>;
}

export interface Optimum {
  formatVersion: typeof FORMAT_VERSION;
  best: Setting;
  /** False if the noise of a simulation, or an approximate method, leaves the winner in doubt. */
  clear: boolean;
  /** The setting that each class would choose for itself. */
  bestByClass: Record<string, Setting>;
  curve: CurvePoint[];
  run?: RunSummary;
  warnings: string[];
}

/** A setting's standing. Without readings it is unstable. */
export interface Candidate {
  setting: Setting;
  system: System;
  method?: string;
  readings?: Reading[];
}

const MAX_SETTINGS = 20_000;
/** The methods whose error is too small to change a ranking that matters. */
const TRUSTED = ['exact', 'dr-deep'];

const optionsSchema = record({
  ...designOptionsShape,
  over: z.record(z.string(), z.unknown()),
  fixedCapacity: z.boolean().default(false),
  class: z.string().optional(),
});

export async function optimizeSystem(base: System, options: OptimizeOptions): Promise<Optimum> {
  const {
    over,
    fixedCapacity,
    class: className,
    method,
    tolerance,
    ...rest
  } = checkOptions(optionsSchema, options);
  const settings = runSettings(rest);
  const names = base.classes.map(({ name }) => name);
  if (className !== undefined && !names.includes(className))
    throw new QueuelabError(
      'input',
      `--class: there is no class "${className}". ${suggest(className, names)}`,
    );
  const objective =
    className === undefined
      ? { metric: 'weightedResponse' as const }
      : { metric: 'meanResponse' as const, jobClass: names.indexOf(className) };
  const candidates = candidatesOf(base, over, fixedCapacity);
  const warnings = new Set<string>();

  const isSolved =
    method !== 'simulation' &&
    (await solveAll(
      candidates,
      solveSettings({ method, tolerance, percentiles: false }),
      settings,
      warnings,
    ));
  const raced = isSolved ? undefined : await race(candidates, objective, settings, warnings);

  const costOf = ({ readings }: Candidate, name = className): Reading | undefined =>
    readings?.find((reading) =>
      name === undefined
        ? reading.metric === 'weightedResponse'
        : reading.of === 'class' && reading.class === name && reading.metric === 'meanResponse',
    );
  const stable = candidates.filter((candidate) => costOf(candidate));
  if (stable.length === 0)
    throw new QueuelabError(
      'unstable',
      'every setting is unstable. Widen the range, or lower the arrival rates',
    );
  // Of settings that are equal but for rounding, the first wins.
  const least = (name?: string): Candidate =>
    stable.reduce((a, b) =>
      (costOf(b, name)?.value as number) < (costOf(a, name)?.value as number) * (1 - 1e-9) ? b : a,
    );
  const best = raced?.winner ?? least(className);
  const lowest = costOf(best)?.value as number;
  const curve = candidates.map((candidate): CurvePoint => {
    const { setting, method: used } = candidate;
    const cost = costOf(candidate);
    if (!cost) return { setting, status: 'unstable' };
    const classes = Object.fromEntries(names.map((name) => [name, costOf(candidate, name)?.value as number]));
    return {
      setting,
      status: 'done',
      method: used,
      value: cost.value,
      halfWidth: cost.halfWidth,
      lossPercent: lowest > 0 ? 100 * (cost.value / lowest - 1) : 0,
      classes,
    };
  });

  // An approximation's error is not known here, so only a wide lead over every other setting counts as clear.
  const doubted = curve.filter(
    (point) =>
      point.setting !== best.setting &&
      (point.lossPercent as number) < 3 &&
      ![point.method, best.method].every((each) => TRUSTED.includes(each as string)),
  );
  if (!raced && doubted.length > 0)
    warnings.add(
      `The winner is not clear: ${describePoint(doubted[0].setting)} is within 3% of it, by an approximate method.`,
    );
  for (const [path, value] of Object.entries(best.setting)) {
    if (
      candidates.length > 1 &&
      candidates.every(({ setting }) => setting[path] <= value) &&
      candidates.some(({ setting }) => setting[path] < value)
    ) {
      warnings.add(`The best ${path} is the largest that was tried. A larger one may be better still.`);
    }
  }
  return {
    formatVersion: FORMAT_VERSION,
    best: best.setting,
    clear: raced?.clear ?? doubted.length === 0,
    bestByClass: Object.fromEntries(
      names.map((name) => [name, (name === className ? best : least(name)).setting]),
    ),
    curve,
    ...(raced && { run: raced.run }),
    warnings: [...warnings],
  };
}

function candidatesOf(base: System, over: Record<string, unknown>, fixedCapacity: boolean): Candidate[] {
  const axes = Object.entries(over).map(([path, given]): [string, number[]] => [
    path,
    Array.isArray(given)
      ? checkShape(z.array(z.number()).min(1), given)
      : steps(checkShape(rangeSchema, given)),
  ]);
  if (axes.length === 0) throw new QueuelabError('input', '--over: give at least one, such as servers=1..8');
  const count = axes.reduce((product, [, values]) => product * values.length, 1);
  if (count > MAX_SETTINGS)
    throw new QueuelabError(
      'limit',
      `--over: that makes ${grouped(count)} settings, and the limit is ${grouped(MAX_SETTINGS)}. Narrow the ranges, or take larger steps`,
    );
  const files = diskFiles();
  const grid = axes.reduce<Setting[]>(
    (all, [path, values]) => all.flatMap((setting) => values.map((value) => ({ ...setting, [path]: value }))),
    [{}],
  );
  return grid.map((setting) => {
    try {
      return {
        setting,
        system: editModel(
          base.source,
          Object.entries(setting).map(([path, value]) => [path, () => value]),
          fixedCapacity,
          files,
        ),
      };
    } catch (error) {
      throw error instanceof QueuelabError
        ? new QueuelabError(error.kind, `--over, at ${describePoint(setting)}: ${error.message}`)
        : error;
    }
  });
}

/** False if `auto` has no method for some setting: all are then simulated, so that they are compared alike. */
async function solveAll(
  candidates: Candidate[],
  solver: ReturnType<typeof solveSettings>,
  { threads, signal }: RunSettings,
  warnings: Set<string>,
): Promise<boolean> {
  const pool = new SolverPool(threads);
  const own = new Set<string>();
  let gap: string | undefined;
  await eachAtOnce(candidates, threads, signal, async (candidate) => {
    if (gap) return;
    const answer = await pool.solve({ system: candidate.system, settings: solver });
    if ('readings' in answer) {
      Object.assign(candidate, { method: answer.method, readings: answer.readings });
      for (const warning of answer.warnings) own.add(warning);
    } else if (answer.failure.kind !== 'unstable') {
      gap = `at ${describePoint(candidate.setting)}, ${answer.failure.message}`;
      if (solver.method !== 'auto') throw new QueuelabError(answer.failure.kind, gap);
    }
  }).finally(() => pool.close());
  if (signal?.aborted) throw new QueuelabError('interrupted', 'interrupted before every setting was solved');
  for (const warning of gap ? [] : [...own].slice(0, 5)) warnings.add(warning);
  return gap === undefined;
}
