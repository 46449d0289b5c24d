/** A table of data as spreadsheets and people save it. No row with data is dropped without an error. */
import { QueuelabError } from '../../../model/errors.js';
import { grouped } from '../../../model/numbers.js';
import { suggest } from '../../../model/problems.js';
import { DECIMAL } from '../../../model/tidy.js';
import { blocksOf, type Row, splitRows } from './rows.js';

/** 1,234: a decimal or a whole number, depending on the country. */
const GROUPED = /^[1-9]\d{0,2},\d{3}$/;
/** What stands where a number is missing. Such a row is bad data, not a header. */
const MISSING = /^(n\/?a|nan|null|none|-+|\?|#.*[!?]|#n\/a|[+-]?inf(inity)?)$/i;
const NO_DELIMITER = '\0';
const MAX_COLUMN_VALUES = 50_000_000;

/** The layout is judged from the file's start. The rows then stream by once, in `read`. */
export class DataFile {
  /** The column names in lower case, if the file has a header. */
  readonly header: string[] | undefined;
  readonly width: number;
  private readonly blocks: ReturnType<typeof blocksOf>;
  private readonly firstRows: Row[] = [];
  private readonly delimiter: string;
  /** Whether some cell shows beyond doubt that a comma marks decimals. */
  private readonly hasDecimalCommas: boolean;

  constructor(readonly path: string) {
    this.blocks = blocksOf(path);
    const opening = { text: '', line: 1 };
    for (let next = this.blocks.next(); !next.done; next = this.blocks.next()) {
      opening.text += next.value.text;
      if (opening.text.length > 30_000) break;
    }
    this.delimiter = detectDelimiter(opening.text);
    const rows: Row[] = [];
    splitRows(path, opening, this.delimiter, (row) => rows.push(row));

    const start = firstDataRow(rows);
    if (start < 0)
      throw new QueuelabError(
        'input',
        `${path}:1: there is no row of numbers. Give plain numbers, without units, in columns split by commas, semicolons or tabs`,
      );
    this.firstRows = rows.slice(start);
    const names = rows[start - 1]?.cells;
    const isTitle = names?.length === 1 && rows[start].cells.length > 1;
    this.header = isTitle ? undefined : names?.map(comparable);
    this.width = this.header?.length ?? rows[start].cells.length;
    this.hasDecimalCommas = this.firstRows.some(({ cells }) =>
      cells.some((cell) => cell.includes(',') && isNumber(cell) && !GROUPED.test(cell)),
    );
    // Whatever lies above the header is taken as a title, so none of it may look like data.
    const stray = rows
      .slice(0, start)
      .find(
        ({ cells }) =>
          cells.some((cell) => MISSING.test(cell)) ||
          (cells.length === 1 && /^[+-]?[\d.,]+\s*\p{L}{0,3}$/u.test(cells[0])),
      );
    if (stray)
      this.refuse(
        stray,
        `"${stray.cells.join(', ').slice(0, 40)}" is neither a header nor a number. Correct or remove the row`,
      );
  }

  read(visit: (row: Row) => void): void {
    const check = (row: Row): void => {
      if (row.cells.length > this.width)
        this.refuse(
          row,
          `expected ${this.width} values but found ${row.cells.length}. Quote values that hold the delimiter`,
        );
      visit(row);
    };
    for (const row of this.firstRows) check(row);
    for (const block of this.blocks) splitRows(this.path, block, this.delimiter, check);
  }

  /** The index of a column, given by its name or by its number counted from 1. A table of one column needs neither. */
  column(wanted: string | number | undefined): number {
    const where = `${this.path}:${Math.max(1, this.firstRows[0].line - 1)}`;
    if (wanted === undefined) {
      if (this.width === 1) return 0;
      const commas =
        !this.header && this.width === 2 && this.delimiter === ','
          ? '. If the commas mark decimals, add a one-word header'
          : '';
      throw new QueuelabError(
        'input',
        `${where}: there are ${this.width} columns. Choose the column: ${this.header?.join(', ') ?? `1 to ${this.width}`}${commas}`,
      );
    }
    const name = comparable(String(wanted));
    const named = this.header?.indexOf(name) ?? -1;
    if (named >= 0 && named === this.header?.lastIndexOf(name)) return named;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= this.width) return Number(name) - 1;
    const hint =
      named < 0 && this.header ? suggest(name, this.header) : `Give its number, from 1 to ${this.width}`;
    throw new QueuelabError(
      'input',
      `${where}: there is ${named < 0 ? 'no' : 'more than one'} column "${wanted}". ${hint}`,
    );
  }

  /** A cell as a number, or undefined if it is not one. */
  number(row: Row, column: number): number | undefined {
    const cell = row.cells[column] ?? '';
    if (!this.hasDecimalCommas && DECIMAL.test(cell)) return Number(cell);
    if (!isNumber(cell)) return undefined;
    if (!this.hasDecimalCommas)
      this.refuse(
        row,
        `the comma in "${cell}" could mark decimals or thousands. Use a decimal point, and no thousands separator`,
      );
    if (cell.includes('.'))
      this.refuse(
        row,
        `"${cell}" has a point, but other rows have decimal commas. Use one of the two, and no thousands separator`,
      );
    return Number(cell.replace(',', '.'));
  }

  /** A cell as a number of 0 or more. */
  amount(row: Row, column: number): number {
    const value = this.number(row, column);
    if (value !== undefined && value >= 0 && value <= 1e50) return value;
    const name = this.header?.[column] || `column ${column + 1}`;
    return this.refuse(
      row,
      `${name} must be a number of 0 or more, not "${(row.cells[column] ?? '').slice(0, 40)}". Correct or remove the row`,
    );
  }

  refuse(row: Row, message: string): never {
    throw new QueuelabError('input', `${this.path}:${row.line}: ${message}`);
  }
}

/** The form in which names are compared. */
export function comparable(name: string): string {
  return name.trim().toLowerCase().normalize();
}

function isNumber(cell: string): boolean {
  return DECIMAL.test(cell.replace(',', '.'));
}

/** The first row with a number, unless that is a line such as "Exported, 2024" above a header of the data's width. */
function firstDataRow(rows: readonly Row[]): number {
  const hasNumber = rows.map(({ cells }) => cells.some(isNumber));
  const first = hasNumber.indexOf(true);
  const width = rows.at(-1)?.cells.length;
  const header = rows.findIndex(
    ({ cells }, i) => i > first && !hasNumber[i] && hasNumber[i + 1] && cells.length === width,
  );
  const isPreamble =
    header >= 0 &&
    rows.slice(first, header).every(({ cells }) => cells.length !== width && !isNumber(cells[0]));
  return first >= 0 && isPreamble ? header + 1 : first;
}

/** Judged by the later lines, since a title may hold anything. */
function detectDelimiter(text: string): string {
  const lines = text
    .replace(/"[^"]*"/g, 'x')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /[^\s,;|]/.test(line));
  const later = lines.slice(lines.length >> 1).slice(-50);
  const found = ['\t', ';', '|'].find(
    (delimiter) => 2 * later.filter((line) => line.includes(delimiter)).length >= later.length,
  );
  if (found) return found;
  // Under a header of one word, 1,5 is one number.
  const first = lines.findIndex(isNumber);
  const isOneColumn =
    first > 0 &&
    /^[^\s,]+( \(.*\))?$/.test(lines[first - 1]) &&
    later.every((line, i) => isNumber(line) || (i === 0 && line === lines[first - 1]));
  return isOneColumn
    ? NO_DELIMITER
    : (['\t', ';'].find((delimiter) => text.includes(`${delimiter}\n`) && !text.includes(',')) ?? ',');
}

/** One column of numbers, in shared memory, which reaches the worker threads without a copy for each replication. */
export function readColumn(path: string, column: string | number | undefined): Float64Array {
  const table = new DataFile(path);
  const index = table.column(column);
  let values = new Float64Array(1024);
  let count = 0;
  table.read((row) => {
    if (count === MAX_COLUMN_VALUES)
      table.refuse(
        row,
        `a column may have at most ${grouped(MAX_COLUMN_VALUES)} values. Use a sample of them`,
      );
    if (count === values.length) {
      const full = values;
      values = new Float64Array(2 * count);
      values.set(full);
    }
    values[count++] = table.amount(row, index);
  });
  const shared = new Float64Array(new SharedArrayBuffer(8 * count));
  shared.set(values.subarray(0, count));
  return shared;
}
