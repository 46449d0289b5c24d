import { Sample } from '../../model/fit/sample.js';
import { Amounts } from './amounts.js';
import type { DataTable } from './table.js';

/** Reads one column of a table, to be fitted. */
export function readSample(table: DataTable, column: number): Sample {
  const amounts = new Amounts(table, column);
  const sample = new Sample();
  table.read((row) => sample.add(amounts.amount(row)));
  amounts.finish();
  return sample;
}
