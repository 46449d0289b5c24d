/** The settings among which `optimize` chooses. */
import { z } from 'zod';
import { checkShape } from '../model/check-shape.js';
import { type Edit, editModel } from '../model/edit.js';
import { about, QueuelabError } from '../model/errors.js';
import type { ModelFiles } from '../model/fields.js';
import type { OverallMetric } from '../model/metrics.js';
import { grouped } from '../model/numbers.js';
import type { Reading } from '../model/result.js';
import type { System } from '../model/system.js';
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
  const count = axes.reduce((product, [, values]) => product * values.length, 1);
  if (count > MAX_SETTINGS)
    throw new QueuelabError(
      'limit',
      `--over: that makes ${grouped(count)} settings, and the limit is ${grouped(MAX_SETTINGS)}. Narrow the ranges, or take larger steps`,
    );
  const serversPath =
    'capacity' in over || base.loneStation
      ? undefined
      : ['servers', 'servers.count'].find((path) => path in over);
  const capacity = capacityRule(base, hold);
  for (const warning of serversPath ? capacity.warnings : []) warnings.add(warning);
  return combinations(axes).map((setting) => {
    const edits = Object.entries(setting).map(([path, value]): Edit => [path, () => value]);
    if (serversPath) edits.push(...capacity.editsFor(setting[serversPath]));
    try {
      return { setting, system: editModel(base.source, edits, fixedCapacity, files) };
    } catch (error) {
      throw about(`--over, at ${describePoint(setting)}`, error);
    }
  });
}
