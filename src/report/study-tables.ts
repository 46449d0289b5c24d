/** From a study's results to its tables, each for people to read or for programs to parse. */
import { mean, median } from 'simple-statistics';
import type { Scalar, Scope } from '../../model/expression.js';
import { largest } from '../../model/numbers.js';
import type { Judgement } from '../../validation/query/claims.js';
import { groupBy, type Item } from '../../validation/query/series.js';
import { queryOf } from '../../validation/study/conclude.js';
import type { StudyResult } from '../../validation/study/outcome.js';
import { keyNames, type StudyPlan } from '../../validation/study/plan.js';
import type { ValidationRow } from '../../validation/validate-model.js';
import { varyingKeys } from './study-figures.js';
import { type Audience, type Cell, showEstimate, showPercent, type Table } from './table.js';

export interface TitledTable extends Table {
  title: string;
}

function cellsOf(parameters: Scope): Cell[] {
  return Object.values(parameters).map(cellOf);
}

function cellOf(value: Scalar): Cell {
  return typeof value === 'boolean' ? String(value) : value;
}

/** The papers' relative error table. For a program, the estimate and its half-width are separate columns. */
export function errorTable(
  rows: readonly (ValidationRow & { parameters?: Scope })[],
  audience: Audience,
): Table {
  const tail = audience === 'people' ? ['simulated', 'error'] : ['simulated', 'halfWidth', 'errorPercent'];
  const isRefereed = rows.some(({ chain }) => chain !== undefined);
  return {
    columns: [
      ...Object.keys(rows[0]?.parameters ?? {}),
      'class',
      'metric',
      'method',
      'analytic',
      ...tail,
      'verdict',
      ...(isRefereed ? ['chain', audience === 'people' ? 'error by chain' : 'chainErrorPercent'] : []),
    ],
    rows: rows.map(
      ({
        parameters = {},
        class: name,
        metric,
        method,
        analytic,
        simulated,
        halfWidth,
        errorPercent,
        verdict,
        chain,
        chainErrorPercent,
      }) => [
        ...cellsOf(parameters),
        name,
        metric,
        method,
        analytic,
        ...(audience === 'people' ? [showEstimate({ value: simulated, halfWidth })] : [simulated, halfWidth]),
        showPercent(errorPercent),
        verdict,
        ...(isRefereed ? [chain, showPercent(chainErrorPercent)] : []),
      ],
    ),
  };
}

/** Every value, with a row for each point that has none. */
export function valueTable({ points, values }: StudyResult, audience: Audience): Table {
  const byPoint = groupBy(values, ({ parameters }) => parameters);
  return {
    columns: [
      ...Object.keys(points[0]?.parameters ?? {}),
      'class',
      'metric',
      'method',
      'value',
      ...(audience === 'people' ? [] : ['halfWidth']),
      'status',
    ],
    rows: points.flatMap(({ parameters, status }): Cell[][] => {
      const own = byPoint.get(JSON.stringify(parameters));
      const blanks = Array<Cell>(audience === 'people' ? 4 : 5).fill(undefined);
      if (!own) return [[...cellsOf(parameters), ...blanks, status === 'unstable' ? status : 'unsolved']];
      return own.map((datum) => [
        ...cellsOf(parameters),
        datum.class,
        datum.metric,
        datum.solvedBy ?? datum.method,
        ...(audience === 'people' ? [showEstimate(datum)] : [datum.value, datum.halfWidth]),
        status,
      ]);
    }),
  };
}

/** The errors where there are any, else the values. An unstable point is marked in either. */
export function mainTable(result: StudyResult, audience: Audience): Table {
  if (result.rows.length === 0) return valueTable(result, audience);
  const { columns, rows } = errorTable(result.rows, audience);
  const byPoint = groupBy([...rows.entries()], ([i]) => result.rows[i].parameters);
  return {
    columns,
    rows: result.points.flatMap(({ parameters, status }) => {
      const lead = cellsOf(parameters);
      const marked = [
        ...lead,
        ...Array<Cell>(columns.length - lead.length - 1).fill(undefined),
        status === 'unstable' ? status : 'unsolved',
      ];
      return byPoint.get(JSON.stringify(parameters))?.map(([, row]) => row) ?? [marked];
    }),
  };
}

/** How far each method is from the simulation, over all points. */
export function summaryTable({ rows }: StudyResult): Table {
  const percent = (value: number): string => `${value.toFixed(2)}%`;
  const groups = groupBy(
    rows.filter(({ errorPercent }) => errorPercent !== undefined),
    ({ method, metric }) => [method, metric],
  );
  return {
    columns: [
      'method',
      'metric',
      'rows',
      'mean error',
      'largest error',
      'median half-width',
      'agree',
      'differ',
      'fail',
    ],
    rows: [...groups.values()].map((group) => {
      const errors = group.map(({ errorPercent }) => Math.abs(errorPercent as number));
      const widths = group.flatMap(({ halfWidth, simulated }) =>
        halfWidth === undefined ? [] : (100 * halfWidth) / simulated,
      );
      const counts = ['agrees', 'differs', 'fails'].map(
        (wanted) => group.filter(({ verdict }) => verdict === wanted).length,
      );
      return [
        group[0].method,
        group[0].metric,
        group.length,
        percent(mean(errors)),
        percent(largest(errors)),
        widths.length > 0 ? percent(median(widths)) : undefined,
        ...counts,
      ];
    }),
  };
}

/** The tables that the study defines: a column for each expression, and a row for each set of keys. */
export function ownTables(plan: StudyPlan, result: StudyResult): TitledTable[] {
  const query = queryOf(plan, result.values);
  return plan.spec.tables.map(({ title, columns, digits }) => {
    const all = Object.values(columns).map((formula) => query.run(formula));
    const keys = keyNames(plan).filter((key) => all.some((series) => varyingKeys(series).includes(key)));
    const places = [
      ...groupBy(
        all.flat().filter((item) => keys.every((key) => key in item.keys)),
        (item) => keys.map((key) => item.keys[key]),
      ).values(),
    ];
    const show = (item: Item | undefined): Cell =>
      item && Number.isFinite(item.value)
        ? { number: item.value, text: item.value.toFixed(digits) }
        : undefined;
    return {
      title,
      columns: [...keys.map((key) => plan.spec.labels[key] ?? key), ...Object.keys(columns)],
      rows: places.map(([{ keys: place }]) => [
        ...keys.map((key) => cellOf(place[key])),
        ...all.map((series) =>
          show(
            series.find((item) => keys.every((key) => !(key in item.keys) || item.keys[key] === place[key])),
          ),
        ),
      ]),
    };
  });
}

/** Whether a claim says where it comes from, or has more to show than its closest case. */
function isCited({ source, reading, paper, ours, note }: Judgement): boolean {
  return [source, reading, paper, ours, note].some((part) => part !== undefined);
}

/** A plain sentence on a claim that does not simply hold. */
export function differenceIn({ says, verdict, note, paper, ours, evidence }: Judgement): string | undefined {
  if (verdict === 'holds') return undefined;
  if (note) return note;
  if (verdict === 'no data') return `${says} This run lacks the values to judge that.`;
  return `${says} ${paper ? `The paper: ${paper}. ` : ''}This run: ${ours ?? evidence}.`;
}

export function claimsTable(claims: readonly Judgement[]): Table {
  if (claims.some(isCited)) {
    return {
      columns: ['claim', 'place in the paper', 'the paper', 'queuelab', 'verdict', 'remarks'],
      rows: claims.map(({ says, source, paper, ours, evidence, verdict, note, reading }) => [
        says,
        source,
        paper,
        ours ?? evidence,
        verdict,
        [note, reading && `Our choice: ${reading}`].filter(Boolean).join(' '),
      ]),
    };
  }
  return {
    columns: ['claim', 'verdict', 'closest case'],
    rows: claims.map(({ says, verdict, evidence }) => [says, verdict, evidence]),
  };
}
