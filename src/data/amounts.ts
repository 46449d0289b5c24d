/**
 * Reads one column as numbers: with either decimal mark, with thousands set apart, or as lengths of time. A cell such as
 * 1.234 can mean two things, and the rows pass only once. So the first such cell is remembered, and is refused if a later
 * row contradicts its reading, or if `finish` finds it still in doubt.
 */
import { type Unit, unitNamed } from '../../model/data-options.js';
import { DECIMAL } from '../../model/tidy.js';
import { MISSING, type Row, THOUSANDS } from './cells.js';
import { converted, durationIn } from './durations.js';
import type { DataTable } from './table.js';

type Mark = 'point' | 'comma';

/** The decimal mark that a cell shows beyond doubt. 1,234 and 1.234 show none. */
function markIn(cell: string): Mark | undefined {
  const number = cell.replace(/ ?\p{L}+$/u, '');
  const [, whole, between, decimal] = THOUSANDS.exec(number) ?? [];
  if (whole) {
    if (decimal) return decimal === '.' ? 'point' : 'comma';
    return /[.,].*[.,]/.test(whole) ? (between === ',' ? 'point' : 'comma') : undefined;
  }
  if (!DECIMAL.test(number.replace(',', '.'))) return undefined;
  return number.includes('.') ? 'point' : number.includes(',') ? 'comma' : undefined;
}

export class Amounts {
  /** Whether any cell had a unit of its own. Those have become numbers of `--unit`. */
  hasUnits = false;
  private mark: Mark | undefined;
  /** Whether the other mark is known to set thousands apart. */
  private groups: boolean;
  /** The first row of each kind: `pointed` as in 1.234, `plain` with no unit, and each form of a `Duration`. */
  private readonly first: Partial<Record<'pointed' | 'plain' | 'units' | 'clock' | 'short', Row>> = {};
  /** Whole numbers in the hundreds suggest that a 1.234 beside them is over a thousand. */
  private hasLargeWhole = false;
  private count = 0;
  private total = 0;
  private last: { row?: Row; value: number } = { value: 0 };

  /** `plainUnit` is that of the cells that have none. Without it, they stay as they are. */
  constructor(
    private readonly table: DataTable,
    readonly column: number,
    private readonly plainUnit?: Unit,
  ) {
    const { options, opening, format, delimiter } = table;
    const shown = (cells: readonly (string | undefined)[]): Mark | undefined =>
      cells.map((cell = '') => markIn(cell)).find(Boolean);
    const rows = opening.slice(0, 500).filter(({ isComment }) => !isComment);
    const own = rows.map(({ cells }) => cells[column] ?? '');
    this.mark =
      options.decimal ??
      shown(own) ??
      (format === 'text' ? shown(rows.flatMap(({ cells }) => cells)) : 'point');
    this.groups =
      options.decimal !== undefined ||
      (this.mark === 'point' && delimiter === ',') ||
      own.some((cell) => /^[^ ]*[.,][^ ]*[.,]/.test(cell) && markIn(cell));
  }

  /** The unit that the column's name gives, as `duration_ms` and `wait (s)` do. */
  get namedUnit(): Unit | undefined {
    const words = this.table
      .nameOf(this.column)
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .split(/[^\p{L}]+/u)
      .filter(Boolean);
    return unitNamed(words.at(-1) ?? '');
  }

  /** A cell as a number, or undefined if it is not one. */
  number(row: Row): number | undefined {
    const cell = row.cells[this.column] ?? '';
    const { unit = 's', clock } = this.table.options;
    const plain = this.plain(row, cell);
    if (plain !== undefined) {
      if (plain !== 0) this.first.plain ??= row;
      return this.plainUnit ? converted(plain, this.plainUnit, unit) : plain;
    }
    const duration = durationIn(cell, (text) => this.plain(row, text));
    if (!duration) return undefined;
    if (duration.form === 'short' && !clock)
      this.table.refuse(
        row,
        `"${cell}" could be minutes and seconds, or hours and minutes. Give --clock mm:ss or --clock hh:mm`,
      );
    this.first[duration.form] ??= row;
    this.hasUnits = true;
    return converted(duration.seconds * (duration.form === 'short' && clock === 'hh:mm' ? 60 : 1), 's', unit);
  }

  /** A cell as a number of 0 or more. */
  amount(row: Row): number {
    const value = this.number(row);
    const { table, column } = this;
    if (value !== undefined && value >= 0 && value <= 1e50) {
      this.count++;
      this.total += value;
      this.last.row = row;
      this.last.value = value;
      return value;
    }
    const cell = row.cells[column] ?? '';
    if (table.format === 'swf' && value === -1) table.skip(`${table.nameOf(column)} is unknown`);
    const reason = `${table.nameOf(column)} is ${cell === '' || MISSING.test(cell) ? 'missing' : 'no number of 0 or more'}`;
    return table.bad(
      row,
      reason,
      `${table.nameOf(column)} must be a number of 0 or more, not "${cell.slice(0, 40)}". Correct the row`,
    );
  }

  /** After the last row: refuses what is still ambiguous. */
  finish(): void {
    const { table, first, column, last } = this;
    const { pointed, plain, units, clock, short } = first;
    if (pointed && !this.mark && (table.delimiter === ';' || this.hasLargeWhole))
      this.doubt(pointed, 'point');
    const timed = units ?? clock ?? short;
    if (plain && timed && !this.plainUnit && !table.options.unit) {
      const doubt = `"${plain.cells[column]}" has no unit, but "${timed.cells[column]}" on line ${timed.line} has`;
      if (units) table.refuse(plain, `${doubt}. Give --unit, which is then that of the plain numbers too`);
      table.account.note(`on line ${plain.line}, ${doubt}. Plain numbers are taken for seconds`);
    }
    if (this.count > 4 && last.value > 0 && Math.abs(this.total / last.value - 2) < 1e-9)
      table.account.note(
        `the last value, on line ${last.row?.line}, is the sum of all others, and is read as data. If it is a total, remove it`,
      );
  }

  private plain(row: Row, cell: string): number | undefined {
    if (DECIMAL.test(cell)) {
      const value = Number(cell);
      if (this.mark === 'point') return value;
      if (!cell.includes('.')) {
        this.hasLargeWhole ||= value >= 100 && value < 1000;
        return value;
      }
    }
    const [, whole, between] = THOUSANDS.exec(cell) ?? [];
    const shown = markIn(cell);
    if (!whole && (!shown || /\p{L}$/u.test(cell))) return undefined;
    const isComma = cell.includes(',');
    if (shown && this.mark && shown !== this.mark)
      this.table.refuse(
        row,
        `"${cell}" has a decimal ${shown}, but ${this.table.options.decimal ? '--decimal says' : 'other rows have a'} ${this.mark}. Use one of the two`,
      );
    if (shown === 'comma' && this.first.pointed) this.doubt(this.first.pointed, 'point');
    this.mark ??= shown;
    if (!shown && /[.,]/.test(between)) {
      const isDecimal = this.mark === (isComma ? 'comma' : 'point');
      if (!this.mark && !isComma) this.first.pointed ??= row;
      else if (!isDecimal && !this.groups) this.doubt(row, isComma ? 'comma' : 'point');
    }
    const kept = this.mark === 'comma' ? /[^\d,e+-]/gi : /[^\d.e+-]/gi;
    return Number(cell.replace(kept, '').replace(',', '.'));
  }

  private doubt(row: Row, mark: Mark): never {
    return this.table.refuse(
      row,
      `the ${mark} in "${row.cells[this.column]}" could mark decimals or thousands. Give --decimal point or --decimal comma`,
    );
  }
}
