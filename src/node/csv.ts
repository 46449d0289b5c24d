import type * as CsvStringify from 'csv-stringify/sync';
import { csvBy } from '../report/csv.js';
import type { Table } from '../report/table.js';
import { loadPackage } from './package.js';

export function toCsv(table: Table, hasHeader = true): string {
  const { stringify } = loadPackage('csv-stringify/sync') as typeof CsvStringify;
  return csvBy(stringify, table, hasHeader);
}
