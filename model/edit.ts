/** Changes to a model by path: `servers`, `policy.t1[0]`, `classes[0].size.scv`, `classes.web.rate`, `classes[*].load`, `load`, `stations.db.servers`. */
import { buildSystem } from './build.js';
import { QueuelabError } from './errors.js';
import type { ModelFiles } from './fields.js';
import { LIMITS } from './fields.js';
import { withClassLoads, withLoad } from './loads.js';
import { entryOrLast, sum } from './numbers.js';
import { suggest } from './problems.js';
import type { Model } from './schema.js';
import type { System } from './system.js';
import { tidy } from './tidy.js';

/** A path, and its new value. Where the path has `[*]`, `value` gets the number of each class, counted from 1. */
export type Edit = [path: string, value: (classNumber: number) => unknown];

type Node = Record<string | number, unknown>;

export const MODEL_ROOTS = [
  'model',
  'periods',
  'servers',
  'policy',
  'capacity',
  'arrivals',
  'stations',
  'classes',
  'load',
];

export function stepsOf(path: string): string[] {
  return path.replace(/\[([^\]]*)\]/g, '.$1').split('.');
}

export function isModelPath(path: string): boolean {
  return MODEL_ROOTS.includes(stepsOf(path)[0]);
}

/**
 * The system of a model after some edits. Shallow edits go first and loads last, so that the order in which they are
 * written does not matter. With `keepsTotalSpeed`, the servers share the total speed that those of `base` have.
 */
export function editModel(
  base: unknown,
  edits: readonly Edit[],
  keepsTotalSpeed: boolean,
  files: ModelFiles,
): System {
  const depth = ([path]: Edit): number =>
    path === 'model' ? 0 : path === 'classes.length' ? 1.5 : stepsOf(path).length;
  let model = structuredClone(base ?? {}) as Node;
  let load: unknown;
  const classLoads = new Map<number, unknown>();

  for (const [path, value] of edits.toSorted((a, b) => depth(a) - depth(b))) {
    const steps = stepsOf(path);
    if (path === 'model') model = structuredClone(value(0)) as Node;
    else if (path === 'load') load = value(0);
    else if (path === 'classes.length') resize(model, value(0));
    else if (steps[0] === 'stations' && steps.length > 2) {
      for (const i of entriesNamed(model, 'stations', steps[1], path)) {
        const stations = model.stations as Node[];
        stations[i] = { ...stations[i] };
        assign(stations[i], steps.slice(2), value(i + 1), path);
      }
    } else if (steps[0] !== 'classes' || steps.length === 1) assign(model, steps, value(0), path);
    else {
      for (const i of entriesNamed(model, 'classes', steps[1], path)) {
        if (steps[2] === 'load') classLoads.set(i, value(i + 1));
        else assign(model, ['classes', String(i), ...steps.slice(2)], value(i + 1), path);
      }
    }
  }

  let system = buildSystem(tidy(model) as Model, files);
  const rebuild = (changed: Model): void => {
    system = buildSystem(changed, files);
  };
  if (keepsTotalSpeed) {
    const { length } = system.speeds;
    const { servers } = system.source;
    if (system.shifts || system.isUnlimited || system.loneStation)
      badPath(
        'servers',
        'a total speed cannot be kept with counts by period, with infinity, or in a network',
      );
    rebuild({
      ...system.source,
      servers: {
        ...(typeof servers === 'object' && servers.failures && { failures: servers.failures }),
        count: length,
        speed: sum(buildSystem(base as Model, files).speeds) / length,
      },
    });
  }
  if (classLoads.size > 0) rebuild(withClassLoads(system, classLoads));
  if (load !== undefined) rebuild(withLoad(system, load));
  return system;
}

function badPath(path: string, reason: string): never {
  throw new QueuelabError('input', `${path}: ${reason}`);
}

function entriesNamed(model: Node, list: 'classes' | 'stations', step: string, path: string): number[] {
  const entries: Node[] = Array.isArray(model[list]) ? model[list] : [];
  if (step === '*') return [...entries.keys()];
  const names = entries.map((each) => String(each?.name ?? ''));
  const index = names.includes(step) ? names.indexOf(step) : /^\d+$/.test(step) ? Number(step) : -1;
  if (index >= 0 && index < entries.length) return [index];
  return badPath(
    path,
    `there is no ${list === 'classes' ? 'class' : 'station'} "${step}". ${suggest(step, [...names.filter(Boolean), ...names.keys()].map(String))}`,
  );
}

/** New classes copy the last, and all are then named by number. */
function resize(model: Node, length: unknown): void {
  const { classes } = model;
  if (
    !Array.isArray(classes) ||
    !Number.isInteger(length) ||
    (length as number) < 1 ||
    (length as number) > LIMITS.classes
  ) {
    badPath(
      'classes.length',
      `must be a whole number from 1 to ${LIMITS.classes}, in a model that has classes`,
    );
  }
  model.classes = Array.from({ length: length as number }, (_, i) => ({
    ...structuredClone(entryOrLast(classes, i)),
    name: `class ${i + 1}`,
  }));
}

function assign(model: Node, steps: string[], value: unknown, path: string): void {
  if (!isModelPath(path)) badPath(path, `is no key of a model. ${suggest(steps[0], MODEL_ROOTS)}`);
  if (steps.some((step) => step === '' || step in Object.prototype)) badPath(path, 'is no key of a model');
  // `servers: 4` is short for a count, which leaves the speed as it is.
  const { servers } = model;
  if (steps[0] === 'servers' && (steps.length > 1 || typeof value === 'number')) {
    if (typeof servers !== 'object') model.servers = { count: servers };
    if (steps.length === 1) {
      if ((model.servers as Node)?.speeds)
        badPath(path, 'the model lists its speeds one by one. Give it count and speed instead');
      model.servers = { ...(model.servers as Node), counts: undefined };
      steps.push('count');
    }
  }
  let node = model;
  for (const [i, step] of steps.entries()) {
    if (
      typeof node !== 'object' ||
      node === null ||
      (Array.isArray(node) && !(/^\d+$/.test(step) && Number(step) < node.length))
    ) {
      badPath(path, `the model has no ${steps.slice(0, i + 1).join('.')}. Give it a value there first`);
    }
    // A copy of each level keeps the edit from reaching whatever shares it through a YAML alias.
    const child = node[step] ?? (i === 0 && step === 'policy' ? { type: 'fcfs' } : undefined);
    node[step] =
      i === steps.length - 1
        ? structuredClone(value)
        : Array.isArray(child)
          ? [...child]
          : child && typeof child === 'object'
            ? { ...child }
            : child;
    node = node[step] as Node;
  }
}
