/** Reads one column as points in time: dates, times of day, epoch times or plain numbers. */
import type { Unit } from '../../model/data-options.js';
import { DECIMAL } from '../../model/tidy.js';
import { Amounts } from './amounts.js';
import { HALF_DAY, type Row } from './cells.js';
import { dateIn, wallClockOf } from './dates.js';
import { Doubles } from './doubles.js';
import { converted } from './durations.js';
import type { DataTable } from './table.js';

/** An epoch time from 2001 to 2096 tells its unit by its size. */
const EPOCHS: [Unit, number][] = [
  ['s', 1e9],
  ['ms', 1e12],
  ['us', 1e15],
  ['ns', 1e18],
];

export interface Times {
  values: Float64Array;
  /** Of the values, where it is known. Plain numbers are as they were written. */
  unit?: Unit;
  /** Whether they were dates or epoch times. */
  areDates: boolean;
}

export class Instants {
  private readonly amounts: Amounts;
  /** The column of the dates, if this one has only the times of day. */
  private readonly dayColumn: number | undefined;
  private readonly fromWall: ((wall: number) => number) | undefined;
  /** Until some date settles the order of day and month, both readings are kept. */
  private order: 'dmy' | 'mdy' | undefined;
  private readonly readings = { dmy: new Doubles(), mdy: new Doubles() };
  private pending = { dmy: 0, mdy: 0 };
  private readonly first: Partial<Record<'zoned' | 'unzoned' | 'number' | 'ambiguous', Row>> = {};

  constructor(
    private readonly table: DataTable,
    readonly column: number,
    private readonly plainUnit?: Unit,
  ) {
    const { options, opening } = table;
    this.amounts = new Amounts(table, column, plainUnit);
    this.order = options.dates;
    this.fromWall = options.zone === undefined ? undefined : wallClockOf(options.zone);
    const { cells = [] } = opening.find(({ isComment }) => !isComment) ?? {};
    const days = cells.flatMap((cell, i) => (dateIn(cell)?.hasTime === false ? i : []));
    if (days.length === 0 || !dateIn(`${cells[days[0]]} ${cells[column]}`)?.hasTime) return;
    this.dayColumn = days.findLast((day) => day < column) ?? days[0];
    table.account.note(`the times of day are joined with the dates of ${table.nameOf(this.dayColumn)}`);
  }

  /** Reads a row's cell. `keep` then adds it. */
  parse(row: Row): void {
    const { table, first } = this;
    const { unit = 's' } = table.options;
    const own = row.cells[this.column] ?? '';
    const cell = this.dayColumn === undefined ? own : `${row.cells[this.dayColumn]} ${own}`;
    const date = DECIMAL.test(cell) ? undefined : dateIn(HALF_DAY.test(cell) ? `1970-01-01 ${cell}` : cell);
    if (!date) {
      if (this.dayColumn !== undefined || this.amounts.number(row) === undefined)
        table.bad(
          row,
          `${table.nameOf(this.column)} is no time`,
          `${table.nameOf(this.column)} must be a date, a time or a number of 0 or more, not "${cell.slice(0, 40)}". Correct the row`,
        );
      this.pending.dmy = this.pending.mdy = this.amounts.amount(row);
      first.number ??= row;
      return;
    }
    const only = Number.isNaN(date.dmy) ? 'mdy' : Number.isNaN(date.mdy) ? 'dmy' : undefined;
    if (only && (this.order ?? only) !== only)
      table.refuse(
        row,
        `"${cell}" is no date in the order ${this.order} of ${table.options.dates ? '--dates' : 'the rows before it'}. Correct the row`,
      );
    this.order ??= only;
    if (date.dmy !== date.mdy) first.ambiguous ??= row;
    first[date.hasZone ? 'zoned' : 'unzoned'] ??= row;
    const trueTime = (wall: number): number =>
      converted(this.fromWall && !date.hasZone ? this.fromWall(wall) : wall, 's', unit);
    if (this.order || date.dmy === date.mdy)
      this.pending.dmy = this.pending.mdy = trueTime(date[this.order ?? 'dmy']);
    else this.pending = { dmy: trueTime(date.dmy), mdy: trueTime(date.mdy) };
  }

  keep(): void {
    this.readings[this.order ?? 'dmy'].push(this.pending[this.order ?? 'dmy']);
    if (!this.order) this.readings.mdy.push(this.pending.mdy);
  }

  finish(): Times {
    const { table, column, readings, order } = this;
    const { zoned, unzoned, number, ambiguous } = this.first;
    const { unit = 's' } = table.options;
    const dated = zoned ?? unzoned;
    const { values } = readings[order ?? 'dmy'];
    if (dated && number)
      table.refuse(
        number,
        `"${number.cells[column]}" is no date, but line ${dated.line} has one. Write all times alike`,
      );
    if (zoned && unzoned && !this.fromWall)
      table.refuse(
        unzoned,
        `this date has no zone, but that on line ${zoned.line} has. Give --zone, as in --zone UTC`,
      );
    // Within one day, the order of day and month changes no gap.
    const other = readings.mdy.values;
    if (
      !order &&
      ambiguous &&
      values.some((value, i) => Math.abs(value - other[i] - (values[0] - other[0])) > converted(1, 's', unit))
    )
      table.refuse(
        ambiguous,
        `in "${ambiguous.cells[this.dayColumn ?? column]}", the day or the month could come first. Give --dates dmy or --dates mdy`,
      );
    this.amounts.finish();
    if (dated && values[0] >= converted(1, 'd', unit)) return { values, unit, areDates: true };
    if (dated || this.amounts.hasUnits) this.passMidnights(values, converted(1, 'd', unit));
    if (dated || this.amounts.hasUnits || this.plainUnit) return { values, unit, areDates: false };
    const [epoch] =
      EPOCHS.find(([, from]) => values.every((value) => value >= from && value < 4 * from)) ?? [];
    return {
      values,
      unit: epoch ?? (table.format === 'swf' ? 's' : this.amounts.namedUnit),
      areDates: epoch !== undefined,
    };
  }

  /** Times of day that are in order but for a fall of over half a day have passed midnight. */
  private passMidnights(values: Float64Array, day: number): void {
    const steps = (isFall: (step: number) => boolean): number =>
      values.reduce((count, value, i) => count + Number(i > 0 && isFall(value - values[i - 1])), 0);
    const midnights = steps((step) => step < -day / 2);
    if (
      midnights === 0 ||
      values.some((value) => value >= day) ||
      steps((step) => step < -day / 24) > midnights
    )
      return;
    for (let i = 1, before = values[0], days = 0; i < values.length; i++) {
      days += Math.round((before - values[i]) / day - 1e-9) > 0 ? 1 : 0;
      before = values[i];
      values[i] += days * day;
    }
    this.table.account.note('the times of day are taken to pass midnight where they start again');
  }
}
