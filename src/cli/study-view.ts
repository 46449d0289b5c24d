/** How `sweep` and `validate` show their results. */
import { describePoint } from '../../design/grid.js';
import type { Judgement } from '../../validation/query/claims.js';
import type { FinishedStudy } from '../../validation/study/outcome.js';
import type { ValidationRow } from '../../validation/validate-model.js';
import { provenanceOf } from '../report/pages.js';
import { mainTable, ownTables, summaryTable } from '../report/study-tables.js';
import type { Table } from '../report/table.js';

export function describeVerdicts(rows: readonly ValidationRow[], limit: string): string | undefined {
  const count = (verdict: string): number => rows.filter((row) => row.verdict === verdict).length;
  if (rows.length === 0) return undefined;
  if (count('agrees') === rows.length) return "Every difference is within the simulation's noise.";
  const parts = [
    [count('agrees'), "within the simulation's noise"],
    [count('differs'), `real, but not shown to be beyond ${limit}`],
    [count('fails'), `beyond ${limit}`],
    [count('unknown'), 'without an interval to judge by'],
  ];
  return `Differences: ${parts
    .filter(([rowCount]) => rowCount !== 0)
    .map((part) => part.join(' '))
    .join('; ')}.`;
}

/** A suite shows each study in brief, and ends with all the claims. */
export function textOf(finished: readonly FinishedStudy[], isSuite: boolean): (string | Table | undefined)[] {
  const claims = finished.flatMap(({ result }) => result.claims);
  const blocks = finished.flatMap(({ plan, result }) => {
    const own = ownTables(plan, result);
    const main = mainTable(result, 'people');
    const isBrief = isSuite && (own.length > 0 || main.rows.length > 60);
    return [
      `${result.title}\n${provenanceOf(result)}`,
      isBrief ? undefined : main,
      ...own.flatMap((table) => [table.title, table]),
      result.rows.length > 4 ? summaryTable(result) : undefined,
      describeVerdicts(result.rows, 'the allowed error'),
    ];
  });
  return [...blocks, claims.length > 0 ? ['Claims', ...claims.map(describeClaim)].join('\n') : undefined];
}

function describeClaim({
  says,
  verdict,
  evidence,
  source,
  paper,
  ours,
  note: difference,
  reading,
}: Judgement): string {
  const numbers = [source, paper && `the paper: ${paper}`, ours ? `queuelab: ${ours}` : evidence].filter(
    Boolean,
  );
  const lines = [
    says,
    numbers.length > 0 && `(${numbers.join('; ')})`,
    difference,
    reading && `Our choice: ${reading}`,
  ];
  return verdict.padEnd(18) + lines.filter(Boolean).join(`\n${''.padEnd(18)}`);
}

/** Studies have different parameters, so those of a suite share one column. */
export function csvOf(finished: readonly FinishedStudy[]): Table {
  if (finished.length === 1) return mainTable(finished[0].result, 'programs');
  const rows = finished.flatMap(({ plan, result }) =>
    result.values.map(({ parameters, class: name, metric, method, solvedBy, value, halfWidth }) => [
      plan.id,
      describePoint(parameters),
      name,
      metric,
      solvedBy ?? method,
      value,
      halfWidth,
    ]),
  );
  return { columns: ['study', 'point', 'class', 'metric', 'method', 'value', 'halfWidth'], rows };
}
