import { grouped } from '../../../model/numbers.js';
import type { CheckOptions } from '../../../validation/baseline.js';
import { checkCases } from '../../../validation/baseline.js';
import { readBaseline } from '../../node/files/baseline-file.js';
import { packageFile } from '../../node/package.js';
import { nodePlatform } from '../../node/platform.js';
import { significant, type Table } from '../../report/table.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';

export async function run(
  path: string | undefined,
  { json, csv, ...options }: FormatFlags & CheckOptions,
): Promise<number> {
  const stored = readBaseline(path ?? packageFile('validation/reference/baseline.json'));
  const result = await checkCases(stored.cases, stored.reader, options, nodePlatform);
  const { drifts, values, cases, passed } = result;
  const table: Table = {
    columns: ['case', 'method', 'class', 'metric', 'stored', 'current', 'change', 'against simulation'],
    rows: drifts.map(({ changePercent: change, ...drift }) => [
      drift.case,
      drift.method,
      drift.class,
      drift.metric,
      drift.stored,
      drift.current,
      change === undefined
        ? drift.reason
        : { number: change, text: `${change > 0 ? '+' : ''}${significant(change, 3)}%` },
      drift.verdict,
    ]),
  };
  const total = `${grouped(values)} values in ${grouped(cases)} cases`;
  print({ json, csv }, result, {
    csv: () => table,
    text: () =>
      passed
        ? [`All ${total} are as stored.`]
        : [table, `${grouped(drifts.length)} of ${total} have drifted.`],
  });
  return passed ? Exit.done : Exit.outOfTolerance;
}
