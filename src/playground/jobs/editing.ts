/** Checks a model, and changes its text for the sliders and buttons, keeping its comments. No user's code runs here. */
import { type Document, isCollection, isMap, isScalar, parseDocument, stringify, visit } from 'yaml';
import { QueuelabError, unlessRefused } from '../../../model/errors.js';
import { totalLoad, withLoad } from '../../../model/loads.js';
import { type System, stationsOf } from '../../../model/system.js';
import { withPolicy } from '../../../model/with-policy.js';
import { diagramOf } from '../../report/diagram.js';
import type { Project } from '../project.js';
import { build, PAGE_POLICY, systemOf } from './systems.js';

type Path = (string | number)[];

export interface Slider {
  label: string;
  /** Where the model has the count of servers that it sets. The slider of the load has no path. */
  path?: Path;
  value: number;
}

const MOST_SLIDERS = 6;
const MOST_BOXES = 40;

export async function check(
  project: Project,
): Promise<{ sliders: Slider[]; classes: string[]; diagram?: string }> {
  const system = systemOf(project);
  const load = unlessRefused(() => withLoad(system, 0.5) && totalLoad(system));
  const counts = countsOf(system)
    .slice(0, MOST_SLIDERS)
    .filter(({ path, value }) =>
      unlessRefused(() => systemOf({ ...project, model: withCount(project, path as Path, value + 1) })),
    );
  const isSmall = stationsOf(system).length + system.classes.length <= MOST_BOXES;
  return {
    sliders: [...(load ? [{ label: 'Load', value: load }] : []), ...counts],
    classes: system.classes.map(({ name }) => name),
    diagram: isSmall ? await diagramOf(system) : undefined,
  };
}

/** The model's text, with a slider at a new value. */
export function slide({ project, slider: { path, value } }: { project: Project; slider: Slider }): string {
  if (path) return withCount(project, path, value);
  const system = systemOf(project);
  return rewritten(project, system.source, withLoad(system, value));
}

export function usePolicy(project: Project): string {
  const system = systemOf(project);
  const model = withPolicy(system, PAGE_POLICY);
  return rewritten(project, system.source, model);
}

export function useSize({
  project,
  jobClass,
  size,
}: {
  project: Project;
  jobClass: number;
  size: object;
}): string {
  const { network, loneStation } = systemOf(project);
  if (network || loneStation)
    throw new QueuelabError(
      'input',
      "in a network each step has its own size. Copy the fit into the step's size",
    );
  return edited(project, (document) => replace(document, ['classes', jobClass, 'size'], size));
}

function countsOf(system: System): Slider[] {
  return stationsOf(system).flatMap(
    ({ role, loneStation, pools, speeds, shifts, isUnlimited }, i): Slider[] => {
      const name = role?.name ?? loneStation;
      const root = name === undefined ? [] : ['stations', i];
      if (shifts || isUnlimited || new Set(pools ? [] : speeds).size > 1) return [];
      if (!pools)
        return [
          {
            label: name ? `Servers at ${name}` : 'Servers',
            path: [...root, 'servers'],
            value: speeds.length,
          },
        ];
      return pools.map((pool, j) => ({
        label: `Servers in ${pool.name}`,
        path: [...root, 'policy', 'pools', j, 'count'],
        value: pool.size,
      }));
    },
  );
}

function withCount(project: Project, path: Path, count: number): string {
  return edited(project, (document) =>
    replace(document, isMap(document.getIn(path)) ? [...path, 'count'] : path, count),
  );
}

function edited({ model }: Project, change: (document: Document) => void): string {
  const document = parseDocument(model, { merge: true });
  change(document);
  return document.toString({ lineWidth: 0 }).replace(/(?<=\[) | (?=\])/g, '');
}

/** Writes only what differs between two models, at the deepest place that the text has. */
function rewritten(project: Project, before: unknown, after: unknown): string {
  const text = edited(project, (document) => {
    const write = (path: Path, old: unknown, next: unknown): void => {
      if (JSON.stringify(old) === JSON.stringify(next)) return;
      const isAlike =
        isPart(old) && isPart(next) && old.type === next.type && isCollection(document.getIn(path, true));
      if (!isAlike) replace(document, path, next);
      else for (const key of Object.keys(next)) write([...path, key], old[key], next[key]);
    };
    write([], before, after);
  });
  // Aliases, or keys in another spelling, can defeat that. The comments are then given up.
  const isRight = unlessRefused(() =>
    isNear(systemOf({ ...project, model: text }).source, build(after, project).source),
  );
  return isRight ? text : stringify(after);
}

function isPart(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isNear(a: unknown, b: unknown): boolean {
  if (isPart(a) && isPart(b)) return Object.keys({ ...a, ...b }).every((key) => isNear(a[key], b[key]));
  return a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-5 * Math.abs(b));
}

function replace(document: Document, path: Path, value: unknown): void {
  const old = document.getIn(path, true);
  // A rate on its own needs few digits. Those of a matrix must add up.
  const rounded =
    typeof value === 'number'
      ? Number(value.toPrecision(path.some((key) => /^d[01]$|share/.test(`${key}`)) ? 12 : 6))
      : value;
  const node = document.createNode(rounded);
  visit(node, { Collection: (_, part) => void Object.assign(part, { flow: true }) });
  if (isScalar(old)) node.comment = old.comment;
  try {
    document.setIn(path, node);
  } catch {
    // It lies behind an alias, which the caller's check will find.
  }
}
