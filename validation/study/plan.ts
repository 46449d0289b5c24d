/**
 * A study after checking: its parameters, its points, and the model at each. A point is one choice of a value for
 * every parameter.
 */
import { combinations, describePoint, MAX_POINTS, rangeSchema, steps } from '../../design/grid.js';
import { checkShape } from '../../model/check-shape.js';
import { type Edit, editModel, isModelPath, MODEL_ROOTS, stepsOf } from '../../model/edit.js';
import { QueuelabError } from '../../model/errors.js';
import { evaluate, namesIn, parseExpression, type Scalar, type Scope } from '../../model/expression.js';
import type { ModelFiles } from '../../model/fields.js';
import { anchored } from '../../model/file-names.js';
import { grouped, product } from '../../model/numbers.js';
import { at, ModelError, type Path, refuse, suggest } from '../../model/problems.js';
import type { Model } from '../../model/schema.js';
import type { System } from '../../model/system.js';
import { tidy } from '../../model/tidy.js';
import { checkReports } from './check-reports.js';
import type { StudySpec } from './schema.js';
import { studySchema } from './schema.js';

export interface Parameter {
  /** As the file has it: a path in the model, or a name of the user's own. */
  key: string;
  /** In results and expressions. */
  name: string;
  values: { label: Scalar; value: unknown }[];
}

/** Plain data, so that a worker thread can build any point's model. */
export interface StudyPlan {
  /** For the names of its files. */
  id: string;
  spec: StudySpec;
  model: unknown;
  parameters: Parameter[];
}

export const ROW_KEYS = ['class', 'metric', 'method'];

/** Whether a file's data is a study and not a model. */
export function isStudy(data: unknown): boolean {
  return (
    typeof data === 'object' && data !== null && ('vary' in data || 'model' in data) && !('classes' in data)
  );
}

/** How a study reaches the files that it names. */
export interface StudyFiles extends ModelFiles {
  /** The absolute name of a file that the study names. */
  locate(file: string): string;
  readModel(path: string): Model;
}

export function planStudy(data: unknown, files: StudyFiles, id: string): StudyPlan {
  const spec = checkShape(studySchema, tidyStudy(data));
  if (spec.model === undefined && !('model' in spec.vary) && !spec.fit)
    refuse(['model'], 'is missing. Give a model, or the path of a model file');
  const { model } = spec;
  const plan: StudyPlan = {
    id,
    spec: { ...spec, against: spec.against && files.locate(spec.against) },
    model:
      typeof model === 'string'
        ? at(['model'], () => files.readModel(files.locate(model)))
        : model && anchored(model, files.locate),
    parameters: parametersOf(spec, files),
  };
  checkExpressions(plan);
  checkMethods(plan);
  checkReports(plan.spec, keyNames(plan));
  checkModels(plan, files);
  return plan;
}

/** Only the parts that hold numbers and keywords: titles and labels stay as they are typed. */
function tidyStudy(data: unknown): unknown {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return data;
  const lower = (name: unknown): unknown =>
    typeof name === 'string' ? name.trim().toLowerCase() : tidy(name);
  const entries = Object.entries(data).map(([key, value]) => {
    if (key === 'methods') return [key, [value].flat().map(lower)];
    if (key === 'metrics' || key === 'of') return [key, [value].flat()];
    return [
      key,
      ['simulation', 'maxError', 'optimize', 'stabilityLimit', 'fixedCapacity'].includes(key)
        ? tidy(value)
        : value,
    ];
  });
  return Object.fromEntries(entries);
}

/**
 * Each is named by the last word of its path, as `scv` for `classes[0].size.scv`, or by the whole path if that is
 * taken.
 */
function parametersOf({ vary, optimize = {}, stabilityLimit }: StudySpec, files: StudyFiles): Parameter[] {
  const keys = Object.keys(vary);
  const searched = [...Object.keys(optimize), ...(stabilityLimit ? [stabilityLimit.of] : [])];
  const words = (key: string): string[] =>
    stepsOf(key).filter((step, i) => i > 0 || step !== 'classes' || key === 'classes');
  const shortName = (key: string): string =>
    words(key)
      .slice(words(key).findLastIndex((word) => !/^(\d+|\*)$/.test(word)))
      .join('_')
      .replace('_*', '');
  const taken = [...keys.map(shortName), ...searched, ...ROW_KEYS];
  const parameters = keys.map((key) => {
    const isUnique = taken.filter((name) => name === shortName(key)).length === 1;
    const name = isUnique ? shortName(key) : stepsOf(key).join('_').replace(/\W/g, '_');
    if ([...ROW_KEYS, ...searched].includes(name))
      refuse(['vary', key], `the name "${name}" is taken. Choose another`);
    return { key, name, values: valuesOf(key, vary[key], files) };
  });
  const count = product(parameters.map(({ values }) => values.length));
  if (count > MAX_POINTS) {
    throw new ModelError(
      [
        {
          path: ['vary'],
          message: `makes ${grouped(count)} points, and the limit is ${grouped(MAX_POINTS)}. Take fewer values`,
        },
      ],
      'limit',
    );
  }
  return parameters;
}

function valuesOf(key: string, given: StudySpec['vary'][string], files: StudyFiles): Parameter['values'] {
  const last = stepsOf(key).at(-1) as string;
  const prepared = (value: unknown): unknown =>
    key === 'model' && typeof value === 'string'
      ? files.readModel(files.locate(value))
      : (anchored({ [last]: value }, files.locate) as Record<string, unknown>)[last];
  const labelled = (): [Scalar, unknown][] => {
    if (Array.isArray(given)) return given.map((value) => [tidy(value) as Scalar, value]);
    if ('from' in given || 'to' in given)
      return steps(within(['vary', key], () => checkShape(rangeSchema, tidy(given)))).map((value) => [
        value,
        value,
      ]);
    if ('type' in given || Object.keys(given).length === 0)
      refuse(['vary', key], 'give a list, a range {from, to, step}, or a label for each value');
    return Object.entries(given).map(([label, value]) => [tidy(label) as Scalar, value]);
  };
  const values = at(['vary', key], () =>
    labelled().map(([label, value]) => ({ label, value: prepared(value) })),
  );
  if (new Set(values.map(({ label }) => label)).size < values.length)
    refuse(['vary', key], 'lists a value twice. Remove one');
  return values;
}

/** Runs `work`, and places its faults under `path`. */
function within<T>(path: Path, work: () => T, suffix = ''): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof QueuelabError)) throw error;
    const problems = error instanceof ModelError ? error.problems : [{ path: [], message: error.message }];
    throw new ModelError(
      problems.map((problem) => ({ path: [...path, ...problem.path], message: problem.message + suffix })),
      error.kind,
    );
  }
}

/** The parameters' values at each point, the last parameter changing fastest. */
export function pointsOf({ parameters, spec }: StudyPlan): Scope[] {
  const all = combinations(parameters.map(({ name, values }) => [name, values.map(({ label }) => label)]));
  const skip = spec.skip && parseExpression(spec.skip);
  return skip ? all.filter((point) => !at(['skip'], () => evaluate(skip, point))) : all;
}

/** Where each search starts. */
export function searchStart({ optimize = {}, stabilityLimit }: StudySpec): Record<string, number> {
  const starts = Object.entries(optimize).map(([name, { to, start = to }]) => [name, start]);
  return Object.fromEntries(stabilityLimit ? [[stabilityLimit.of, stabilityLimit.from]] : starts);
}

/** `point` may also hold the parameters that a search varies. */
export function systemAt({ spec, model, parameters }: StudyPlan, point: Scope, files: ModelFiles): System {
  const searched = Object.keys(searchStart(spec));
  const scope = { ...searchStart(spec), ...point };
  const direct = parameters.map(
    ({ key, name, values }): Edit => [key, () => values.find(({ label }) => label === scope[name])?.value],
  );
  const derived = Object.entries(spec.set).map(
    ([path, formula]): Edit => [
      path,
      (i) => (typeof formula === 'string' ? evaluate(parseExpression(formula), { i, ...scope }) : formula),
    ],
  );
  const edits = [...direct, ...searched.map((key): Edit => [key, () => scope[key]])].filter(([key]) =>
    isModelPath(key),
  );
  return editModel(model, [...edits, ...derived], spec.fixedCapacity, files);
}

function parameterNames({ parameters }: StudyPlan): string[] {
  return parameters.map(({ name }) => name);
}

/** The keys that tell one of a study's values from another: its parameters, then class, metric and method. */
export function keyNames(plan: StudyPlan): string[] {
  return [...parameterNames(plan), ...ROW_KEYS];
}

/** Faults in expressions show before the run, and not an hour into it. */
function checkExpressions(plan: StudyPlan): void {
  const { spec } = plan;
  const known = [...parameterNames(plan), ...Object.keys(searchStart(spec)), 'i'];
  const used = Object.entries(spec.set).flatMap(([path, formula]) => {
    const read = typeof formula === 'string' ? checkedNamesIn(formula, known, ['set', path]) : [];
    if (!isModelPath(path))
      refuse(['set', path], `is no key of a model. ${suggest(stepsOf(path)[0], MODEL_ROOTS)}`);
    return read;
  });
  const fitted = spec.fit ? [...spec.fit.moments, ...Object.values(spec.fit.formulas)] : [];
  for (const formula of fitted) used.push(...checkedNamesIn(String(formula), parameterNames(plan), ['fit']));
  const queueing = (['model', 'methods', 'optimize', 'stabilityLimit', 'against'] as const).find(
    (key) => spec[key],
  );
  if (spec.fit && queueing)
    refuse(['fit'], `cannot go with ${queueing}, since it has no queue. Make two studies`);
  for (const { key, name } of plan.parameters) {
    if (!isModelPath(key) && !used.includes(name))
      refuse(
        ['vary', key],
        `is no key of a model, and set does not use it. ${suggest(stepsOf(key)[0], MODEL_ROOTS)}`,
      );
  }
  if (spec.optimize && spec.stabilityLimit)
    refuse(['optimize'], 'cannot go with stabilityLimit. Make two studies');
}

/** The names that a formula reads, which must all be `known`. */
function checkedNamesIn(formula: string, known: readonly string[], path: Path): string[] {
  const read = at(path, () => namesIn(parseExpression(formula)));
  const unknown = read.find((name) => !known.includes(name));
  if (unknown) refuse(path, `there is no parameter "${unknown}". ${suggest(unknown, known)}`);
  return read;
}

function checkMethods(plan: StudyPlan): void {
  const { methods = ['auto'], reference } = plan.spec;
  const names = methods.map((entry) => (typeof entry === 'string' ? entry : entry.name));
  const solvers = names.filter((name) => name !== 'simulation');
  if (reference !== undefined && !solvers.includes(reference))
    refuse(['reference'], `"${reference}" is no solver under methods. ${suggest(reference, solvers)}`);
  for (const [i, entry] of methods.entries())
    if (typeof entry !== 'string' && entry.skip)
      checkedNamesIn(entry.skip, parameterNames(plan), ['methods', i, 'skip']);
}

function checkModels(plan: StudyPlan, files: ModelFiles): void {
  const points = pointsOf(plan);
  if (points.length === 0) refuse(['skip'], 'leaves no point. Narrow it');
  for (const point of plan.spec.fit ? [] : points)
    within(
      ['model'],
      () => systemAt(plan, point, files),
      plan.parameters.length > 0 ? ` (at ${describePoint(point)})` : '',
    );
}
