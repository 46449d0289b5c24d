/** The settings among which `optimize` chooses. */
import { z } from 'zod';
import { checkShape } from '../model/check-shape.js';
import { type Edit, editModel, stepsOf } from '../model/edit.js';
import { about, QueuelabError } from '../model/errors.js';
import type { ModelFiles } from '../model/fields.js';
import type { OverallMetric } from '../model/metrics.js';
import { grouped, product } from '../model/numbers.js';
import type { Reading } from '../model/result.js';
import { type System, stationsOf } from '../model/system.js';
import type { Accuracy } from './answer.js';
import { combinations, describePoint, rangeSchema, steps } from './grid.js';
import { capacityRule, type Hold } from './losses.js';

export type Setting = Record<string, number>;

/** What is minimized: a class's mean response time, or the weighted mean of all. */
export interface Objective {
  metric: OverallMetric;
  jobClass?: number;
}

/** A setting, its system, and what is known of that so far. One that a search leaves without readings is unstable. */
export interface Candidate {
  setting: Setting;
  system: System;
  method?: string;
  readings?: Reading[];
  /** Where a solver gave the readings. */
  accuracy?: Accuracy;
  solverWarnings?: string[];
}

const MAX_SETTINGS = 20_000;

export function readingOf(
  { system, readings }: Candidate,
  { metric, jobClass }: Objective,
): Reading | undefined {
  return readings?.find(
    (reading) =>
      reading.metric === metric &&
      (jobClass === undefined
        ? reading.of === 'overall'
        : reading.of === 'class' && reading.class === system.classes[jobClass].name),
  );
}

export function candidatesOf(
  base: System,
  over: Record<string, unknown>,
  { fixedCapacity, hold }: { fixedCapacity: boolean; hold?: Hold },
  files: ModelFiles,
  warnings: Set<string>,
): Candidate[] {
  const axes = Object.entries(over).map(([path, given]): [string, number[]] => [
    path,
    Array.isArray(given)
      ? checkShape(z.array(z.number()).min(1), given)
      : steps(checkShape(rangeSchema, given)),
  ]);
  if (axes.length === 0) throw new QueuelabError('input', '--over: give at least one, such as servers=1..8');
  const count = product(axes.map(([, values]) => values.length));
  if (count > MAX_SETTINGS)
    throw new QueuelabError(
      'limit',
      `--over: that makes ${grouped(count)} settings, and the limit is ${grouped(MAX_SETTINGS)}. Narrow the ranges, or take larger steps`,
    );
  const rules = serverAxes(base, Object.keys(over)).map(({ path, prefix, station }) => ({
    path,
    prefix,
    rule: capacityRule(station, hold),
  }));
  for (const warning of rules.flatMap(({ rule }) => rule.warnings)) warnings.add(warning);
  return combinations(axes).map((setting) => {
    const edits = Object.entries(setting).map(([path, value]): Edit => [path, () => value]);
    for (const { path, prefix, rule } of rules)
      for (const [key, value] of rule.editsFor(setting[path])) edits.push([prefix + key, value]);
    try {
      return { setting, system: editModel(base.source, edits, fixedCapacity, files) };
    } catch (error) {
      throw about(`--over, at ${describePoint(setting)}`, error);
    }
  });
}

/**
 * The paths that set a number of servers whose capacity no path sets. Each comes with the system or station that has
 * those servers, and the prefix of that one's keys.
 */
function serverAxes(
  base: System,
  paths: readonly string[],
): { path: string; prefix: string; station: System }[] {
  const names = stationsOf(base).map(({ role, loneStation }) => role?.name ?? loneStation);
  return stationsOf(base).flatMap((station, i) => {
    const name = names[i];
    const labels =
      name === undefined ? [] : [name, String(i)].filter((label) => label === name || !names.includes(label));
    const prefixes = name === undefined ? [''] : [...labels, '*'].map((label) => `stations.${label}.`);
    const pathTo = (...keys: string[]): string | undefined =>
      paths.find((path) =>
        prefixes.some((prefix) => keys.some((key) => stepsOf(path).join('.') === prefix + key)),
      );
    const path = pathTo('servers', 'servers.count');
    const prefix = name === undefined ? '' : `stations.${labels.at(-1)}.`;
    return path && !pathTo('capacity') ? { path, prefix, station } : [];
  });
}
