/** Finds, among a table's first rows, where its data begin and what its columns are called. */
import { mode } from 'simple-statistics';
import { unitNamed } from '../../model/data-options.js';
import { largest, range } from '../../model/numbers.js';
import { isValue, MISSING, type Row } from './cells.js';

export interface Heading {
  names?: string[];
  /** The index of the first row of data. Those before it are the header and titles. */
  start: number;
  /** The index of the header's row, or −1. */
  at: number;
  width: number;
  /** The columns that mostly hold numbers, dates or times. */
  valueColumns: number[];
}

/** Undefined if no column holds values. `given` is the user's word on whether there is a header. */
export function headingOf(rows: readonly Row[], given: boolean | undefined): Heading | undefined {
  const valued = rows.filter(({ cells, isComment }) => !isComment && cells.some(isValue));
  const later = valued.slice(valued.length >> 1).slice(-200);
  if (later.length === 0) return undefined;
  // The later rows are surely data, so they say how wide a row is and which columns hold values.
  const usual = mode(later.map(({ cells }) => cells.length));
  const widest = largest(later.map(({ cells }) => cells.length));
  const isText = (cell = ''): boolean => cell !== '' && !isValue(cell) && !MISSING.test(cell);
  const valueColumns = range(widest).filter(
    (i) =>
      later.filter(({ cells }) => isValue(cells[i])).length >=
      Math.max(1, later.filter(({ cells }) => isText(cells[i])).length),
  );
  const isData = ({ cells, isComment }: Row): boolean =>
    !isComment && cells.length >= usual && cells.some(isValue) && !valueColumns.some((i) => isText(cells[i]));
  const first = Math.max(0, rows.findIndex(isData));
  const headed = (at: number, start = at + 1, names = rows[at].cells): Heading => ({
    names,
    start,
    at,
    width: Math.max(names.length, usual),
    valueColumns,
  });

  // The header is the nearest full row of text above the data. Failing that, the rarer forms are tried in turn.
  const above = range(first).filter((i) => rows[i].cells.length >= usual && rows[i].cells.some(isText));
  const [plain, commented] = [false, true].map((isComment) =>
    above.filter((i) => (rows[i].isComment ?? false) === isComment && !rows[i].cells.some(isValue)),
  );
  if (given !== false && plain.length > 0) {
    // A row of units may stand under the names.
    const areUnits = rows[plain[plain.length - 1]].cells.every(
      (cell) => !cell || /^[([].*[)\]]$/.test(cell) || unitNamed(cell),
    );
    return areUnits && plain.length > 1 && usual > 1
      ? headed(plain[plain.length - 2], plain[plain.length - 1] + 1)
      : headed(plain[plain.length - 1]);
  }
  const { cells } = rows[first];
  // pandas numbers its columns from 0, and leaves the corner empty.
  const isNumbered = cells.length > 1 && cells.every((cell, i) => cell === (i === 0 ? '' : String(i - 1)));
  if (given === undefined ? isNumbered : given && first === 0) return headed(first);
  const before = rows[first - 1];
  if (given !== false && before) {
    const isFull = above.includes(first - 1);
    if (isFull && !before.isComment && (given || (isText(before.cells[0]) && valueColumns.includes(0))))
      return headed(first - 1);
    if (
      commented.includes(first - 1) &&
      before.cells.length === usual &&
      (usual > 1 || !before.cells[0].includes(' '))
    )
      return headed(first - 1);
    // R leaves out the name of its row numbers.
    if (
      usual > 2 &&
      before.cells.length === usual - 1 &&
      !before.isComment &&
      !before.cells.some(isValue) &&
      cells[0] === '1'
    )
      return headed(first - 1, first, ['', ...before.cells]);
  }
  // With no header, a row above is a title only if it is too short for the data, or holds no value.
  const start = rows.findIndex(
    (row, i) =>
      i === first ||
      (!row.isComment && row.cells.some(isValue) && (row.cells.length >= usual || isValue(row.cells[0]))),
  );
  return { start, at: -1, width: widest, valueColumns };
}
