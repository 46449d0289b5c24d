/** Opens a data file of any format as a table. src/data reads that. */
import type * as CsvParse from 'csv-parse/sync';
import { type DataOptions, withKeys } from '../../../model/data-options.js';
import { QueuelabError } from '../../../model/errors.js';
import type { DataColumn } from '../../../model/fields.js';
import { grouped } from '../../../model/numbers.js';
import { Amounts } from '../../data/amounts.js';
import { Doubles } from '../../data/doubles.js';
import { prepend } from '../../data/prepend.js';
import { DataTable } from '../../data/table.js';
import { textChunks } from '../../data/text.js';
import { loadPackage } from '../package.js';
import { bytesOf } from './bytes.js';
import { decoderOf } from './text.js';
import { workbookRows } from './workbook.js';

const MAX_COLUMN_VALUES = 50_000_000;

export function openTable(path: string, options: DataOptions = {}): DataTable {
  const rest = bytesOf(path);
  const first: Uint8Array = rest.next().value ?? new Uint8Array();
  const bytes = prepend(first, rest);
  const name = path === '-' ? 'standard input' : path;
  const signature = Buffer.from(first.subarray(0, 4)).toString('hex');
  if (signature === 'd0cf11e0')
    throw new QueuelabError('input', `${name}: this is an old or locked Excel file. Save it as .xlsx or CSV`);
  const notes = new Set<string>();
  const content =
    signature === '504b0304'
      ? { rows: workbookRows(name, Buffer.concat([...bytes]), options.sheet, notes) }
      : {
          chunks: textChunks(name, bytes, decoderOf, options.encoding, notes),
          parseCsv: (text: string, settings: object) =>
            (loadPackage('csv-parse/sync') as typeof CsvParse).parse(text, settings),
        };
  return new DataTable({ path: name, content, notes }, options);
}

/** One column of numbers, in shared memory, which reaches the worker threads without a copy for each replication. */
export function readColumn(
  path: string,
  column: string | number | undefined,
  options: DataOptions,
): DataColumn {
  const table = openTable(path, options);
  const amounts = new Amounts(table, table.column(column, 'the key column'));
  const kept = new Doubles();
  table.read((row) => {
    if (kept.length === MAX_COLUMN_VALUES)
      table.refuse(
        row,
        `a column may have at most ${grouped(MAX_COLUMN_VALUES)} values. Use a sample of them`,
      );
    kept.push(amounts.amount(row));
  });
  amounts.finish();
  const values = new Float64Array(new SharedArrayBuffer(8 * kept.length));
  values.set(kept.values);
  return { values, warnings: table.account.warnings().map(withKeys) };
}
