/** What a cell looks like, before its column is known. */
import { DECIMAL } from '../../model/tidy.js';
import { dateIn } from './dates.js';
import { durationIn } from './durations.js';

export interface Row {
  line: number;
  /** Trimmed, without the empty ones at the end. A comment's are those of its text. */
  cells: string[];
  isComment?: boolean;
}

/** What stands where a number is missing. Such a row is bad data, not a header. */
export const MISSING = /^(n\/?a|na[nt]|null|none|-+|\?|#.*[!?]|#n\/a|[+-]?inf(inity)?)$/i;
/** 1,234.5 or 1.234,5 or 1 234: its whole part, the mark between thousands, and its decimal mark. */
export const THOUSANDS = /^([+-]?[1-9]\d{0,2}([.,' \u00a0\u202f’])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])\d+)?$/;
export const HALF_DAY = /^(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap])m$/i;

export function isNumber(cell: string): boolean {
  return DECIMAL.test(cell.replace(',', '.')) || THOUSANDS.test(cell);
}

const oneIfNumber = (text: string): number | undefined => (isNumber(text) ? 1 : undefined);

/** Whether a cell is a number, a date, a time of day or a length of time. */
export function isValue(cell = ''): boolean {
  return (
    /\d/.test(cell) &&
    (isNumber(cell) || HALF_DAY.test(cell) || (durationIn(cell, oneIfNumber) ?? dateIn(cell)) !== undefined)
  );
}

/** The form in which names are compared. */
export function comparable(name: string): string {
  return name.trim().toLowerCase().normalize();
}

export function rowOf(cells: string[], line: number): Row {
  for (let i = 0; i < cells.length; i++) {
    cells[i] = cells[i].trim();
    // In a CSV for spreadsheets, an apostrophe keeps text from being run as a formula.
    if (cells[i][0] === "'" && /^'[=+\-@]/.test(cells[i])) cells[i] = cells[i].slice(1);
  }
  while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
  return { line, cells };
}
