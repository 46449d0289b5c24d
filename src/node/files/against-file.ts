/** Someone else's numbers, from a table with a column for each parameter, and `class`, `metric`, `method` and `value`. */

import { basename } from 'node:path';
import { describePoint } from '../../../design/grid.js';
import type { DataOptions } from '../../../model/data-options.js';
import { QueuelabError } from '../../../model/errors.js';
import type { Scalar, Scope } from '../../../model/expression.js';
import { isPercentile } from '../../../model/metrics.js';
import { suggest } from '../../../model/problems.js';
import { labelBeside } from '../../../model/result.js';
import type { System } from '../../../model/system.js';
import type { Datum } from '../../../validation/query/datum.js';
import { SIMULATION } from '../../../validation/query/query.js';
import type { Parameter, StudyPlan } from '../../../validation/study/plan.js';
import { STUDY_METRICS } from '../../../validation/study/schema.js';
import { Amounts } from '../../data/amounts.js';
import { comparable, type Row } from '../../data/cells.js';
import { openTable } from './data-file.js';

/** A typed number matches a point's within this, so that 0.3333 finds 1/3. */
const TYPED_PRECISION = 2e-4;

export function readAgainst(
  path: string,
  { parameters, spec }: StudyPlan,
  systemOf: (point: Scope) => System | undefined,
  options: DataOptions = {},
): { data: Datum[]; warnings: string[] } {
  const table = openTable(path, options);
  const readers = new Map<number, Amounts>();
  const amountsIn = (column: number): Amounts =>
    readers.get(column) ?? (readers.set(column, new Amounts(table, column)).get(column) as Amounts);
  const { header } = table;
  const columnOf = (...names: string[]): number | undefined => {
    const name = names.find((each) => header?.includes(comparable(each)));
    return name === undefined ? undefined : table.column(name);
  };
  const metrics = [...new Set([...STUDY_METRICS, ...spec.metrics.filter(isPercentile)])];
  const metricColumns = metrics.filter((metric) => columnOf(metric) !== undefined);
  const valueColumn = columnOf('value', 'analytic');
  if (valueColumn === undefined && metricColumns.length === 0) {
    const expected = [...parameters.map(({ name }) => name), 'class', 'value'].join(', ');
    throw new QueuelabError(
      'input',
      `${path}:1: there is no column "value". Give a header with the columns ${expected}`,
    );
  }
  const columns = parameters.map(
    ({ key, name, values }) => columnOf(name, key) ?? (values.length === 1 ? undefined : table.column(name)),
  );
  const [classColumn, metricColumn, methodColumn] = ['class', 'metric', 'method'].map((name) =>
    columnOf(name),
  );

  const choose = (row: Row, column: number | undefined, noun: string, known: readonly string[]): string => {
    if (column === undefined)
      return known.length === 1
        ? known[0]
        : table.refuse(row, `add a column "${noun}", with one of ${known.join(', ')}`);
    const typed = row.cells[column] ?? '';
    return (
      known.find((name) => name === typed) ??
      known.find((name) => comparable(name) === comparable(typed)) ??
      table.refuse(row, `there is no ${noun} "${typed}". ${suggest(typed, known)}`)
    );
  };
  const labelOf = (row: Row, { name, values }: Parameter, column: number | undefined): Scalar => {
    if (column === undefined) return values[0].label;
    const typed = values.some(({ label }) => typeof label === 'number')
      ? amountsIn(column).number(row)
      : undefined;
    const miss = (label: Scalar): number =>
      typeof label === 'number' && typed !== undefined
        ? Math.abs(label - typed) / (Math.abs(label) || 1)
        : comparable(String(label)) === comparable(row.cells[column] ?? '')
          ? 0
          : Infinity;
    const { label } = values.reduce((a, b) => (miss(b.label) < miss(a.label) ? b : a));
    return miss(label) <= TYPED_PRECISION
      ? label
      : table.refuse(
          row,
          `the study has no ${name} "${row.cells[column] ?? ''}". Add it to the study, or remove the row`,
        );
  };

  const data = new Map<string, Datum>();
  table.read((row) => {
    const point = Object.fromEntries(
      parameters.map((parameter, i) => [parameter.name, labelOf(row, parameter, columns[i])]),
    );
    const system =
      systemOf(point) ??
      table.refuse(row, `the study skips the point ${describePoint(point)}. Remove the row`);
    const names = system.classes.map(({ name }) => name);
    const group = choose(
      row,
      classColumn,
      'class',
      classColumn === undefined
        ? names
        : [
            ...names,
            ...['overall', ...system.speeds.slice(0, 1000).map((_, i) => `server ${i + 1}`)].map((label) =>
              labelBeside(system.classes, label),
            ),
          ],
    );
    const method =
      (methodColumn !== undefined && row.cells[methodColumn]) || basename(path).replace(/\.[^.]*$/, '');
    const cells: [string, number][] =
      valueColumn === undefined
        ? metricColumns.map((metric) => [metric, columnOf(metric) as number])
        : [
            [
              choose(row, metricColumn, 'metric', metricColumn === undefined ? spec.metrics : metrics),
              valueColumn,
            ],
          ];
    // All are read before any is kept, since one bad cell can leave the whole row out.
    const values = cells.map(([, column]) => {
      // A solver under test may well give a negative number. `amount` refuses a cell that has no finite one.
      const number = amountsIn(column).number(row) ?? Number.NaN;
      return Number.isFinite(number) ? number : amountsIn(column).amount(row);
    });
    for (const [i, [metric]] of cells.entries()) {
      const datum = {
        parameters: point,
        class: group,
        metric,
        method: method === SIMULATION ? `${basename(path)} simulation` : method,
      };
      if (data.has(JSON.stringify(datum)))
        table.refuse(row, 'an earlier row gives the same value. Remove one');
      data.set(JSON.stringify(datum), { ...datum, value: values[i] });
    }
  });
  for (const amounts of readers.values()) amounts.finish();
  return { data: [...data.values()], warnings: table.account.warnings() };
}
