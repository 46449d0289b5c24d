/**
 * A table of data as programs, spreadsheets and people save it. `source.ts` splits the file into rows of text, and
 * `header.ts` finds where the data begin. `DataTable` then hands each row of data to a reader, such as `Amounts` or
 * `Instants`, which makes numbers of one column. Every other row (titles, comments, totals) goes into the `Account`.
 */
import type { DataOptions } from '../../model/data-options.js';
import { QueuelabError } from '../../model/errors.js';
import { grouped } from '../../model/numbers.js';
import { suggest } from '../../model/problems.js';
import { Account } from './account.js';
import { comparable, isValue, MISSING, type Row } from './cells.js';
import { headingOf } from './header.js';
import { prepend } from './prepend.js';
import { type Opened, openRows, type Source } from './source.js';

const SUMMARY =
  /^((grand |sub-? ?)?totals?|sum|summe|gesamt|average|avg|mean|median|min(imum)?|max(imum)?|count|std( ?dev)?)( ?[:(].*)?$/i;

/** Thrown for a row that cannot be read, when such rows are to be skipped. */
class BadRow {
  constructor(readonly reason: string) {}
}

/** The layout is judged from the file's start. The rows then stream by once, in `read`. */
export class DataTable {
  readonly path: string;
  readonly format: Opened['format'];
  readonly account: Account;
  /** The first rows of data. */
  readonly opening: Row[];
  readonly delimiter: string | undefined;
  private readonly names: string[] | undefined;
  private readonly fixedWidth: number;
  private readonly headerLine: number;
  private readonly valueColumns: number[];
  private readonly rest: Iterable<Row[]>;

  constructor(
    source: Source,
    readonly options: DataOptions,
  ) {
    this.path = source.path;
    this.account = new Account(source.path, source.notes);
    const { first, rest, format, names, delimiter } = openRows(source, options);
    [this.rest, this.format, this.delimiter] = [rest, format, delimiter];
    const heading = names
      ? { names, start: 0, at: -1, width: names.length, valueColumns: [] }
      : headingOf(first, options.header);
    if (!heading || first.length === 0)
      throw new QueuelabError(
        'input',
        `${this.path}:1: there is no row of numbers, dates or times. Check the file, or give --delimiter`,
      );
    [this.names, this.fixedWidth, this.valueColumns] = [heading.names, heading.width, heading.valueColumns];
    this.opening = first.slice(heading.start);
    this.headerLine = first[heading.at]?.line ?? 0;
    for (const [i, row] of first.slice(0, heading.start).entries()) {
      const { cells, isComment } = row;
      // In a table of one column, a bad value at the top would pass for the header, and the header for a title.
      const looksBad =
        heading.width === 1 &&
        (isValue(cells[0]) ||
          /^[+-]?[\d.,:]+\s*\p{L}{0,3}$/u.test(cells[0]) ||
          (i === heading.at &&
            first[i - 1]?.line === row.line - 1 &&
            !first[i - 1].isComment &&
            /\p{Nd}/u.test(cells[0])));
      if (!isComment && cells.length === 1 && (MISSING.test(cells[0]) || looksBad) && !options.header)
        this.refuse(
          row,
          `"${cells[0].slice(0, 40)}" is neither a header nor a value. Correct or remove the row, or give --header`,
        );
      if (i !== heading.at)
        this.account.skip(
          row,
          isComment ? 'comments' : 'titles',
          !isComment && cells.length >= heading.width && first[i + 1].line === row.line + 1,
        );
      else if (cells.some(isValue) && !options.header)
        this.account.note(`line ${row.line} is taken for the header. If it is data, give --no-header`);
    }
  }

  /** The column names in lower case, if the file has a header. */
  get header(): string[] | undefined {
    return this.names?.map(comparable);
  }

  get width(): number {
    return this.format === 'json' ? (this.names as string[]).length : this.fixedWidth;
  }

  nameOf(column: number): string {
    return this.names?.[column] || `column ${column + 1}`;
  }

  /** Calls `visit` for each row of data. It must read all its cells before it keeps any, since a bad one ends the call. */
  read(visit: (row: Row) => void): void {
    const { account, names, format } = this;
    const isChosen = this.selection();
    const take = (row: Row): void => {
      if (!isChosen(row)) {
        account.skip(row, 'not chosen by --where');
        return;
      }
      try {
        if (row.cells.length > this.fixedWidth && format !== 'json')
          this.bad(
            row,
            'too many cells',
            `expected ${this.width} values but found ${row.cells.length}. Quote values that hold the delimiter`,
          );
        visit(row);
        account.read++;
      } catch (error) {
        if (!(error instanceof BadRow)) throw error;
        account.skip(row, error.reason, true);
      }
    };
    // A row that looks like a total or a footer is one only if no plain row follows, or the column holds no other text.
    const held: Row[] = [];
    let line = this.headerLine;
    for (const rows of prepend(this.opening, this.rest)) {
      for (const row of rows) {
        const label = row.cells[0] || (row.cells.find(Boolean) ?? '');
        if (this.fixedWidth === 1 && format !== 'json' && line > 0)
          while (++line < row.line) account.skip({ line, cells: [] }, 'blank', true);
        line = row.line;
        // It begins with a letter or a bracket. Most rows begin with a digit, and skip the tests below.
        const isWord = label.charCodeAt(0) > 57 || label[0] === '(';
        if (row.isComment) account.skip(row, 'comments');
        else if (
          isWord &&
          row.cells.length === names?.length &&
          row.cells.every((cell, i) => cell === names[i])
        )
          account.skip(row, 'the header again');
        else if (
          isWord &&
          format !== 'json' &&
          SUMMARY.test(label) &&
          this.valueColumns.includes(row.cells.indexOf(label))
        )
          account.skip(row, `a summary, "${label}"`, true);
        else if (
          isWord &&
          format !== 'json' &&
          account.read > 0 &&
          this.fixedWidth > 1 &&
          (SUMMARY.test(label) || (row.cells.length === 1 && /\s/.test(label)))
        )
          held.push(row);
        else {
          if (held.length > 0) for (const each of held.splice(0)) this.takeDoubtful(each, take);
          take(row);
        }
      }
    }
    for (const row of held)
      account.skip(
        row,
        row.cells.length === 1 ? 'a footer' : `a summary, "${row.cells.find(Boolean)}"`,
        true,
      );
    if (account.read === 0)
      throw new QueuelabError(
        'input',
        `${this.path}: no row is left to read. ${account.summary()} Check the columns and values that you gave`,
      );
  }

  /** The index of a column, given by its name or by its number counted from 1. A table of one column needs neither. */
  column(wanted: string | number | undefined, flag = '--column'): number {
    const { header, width } = this;
    const where = `${this.path}:${Math.max(1, (this.opening[0]?.line ?? 2) - 1)}`;
    if (wanted === undefined) {
      if (width === 1) return 0;
      const commas =
        !header && width === 2 && this.delimiter === ','
          ? '. If the commas mark decimals, give --decimal comma'
          : '';
      throw new QueuelabError(
        'input',
        `${where}: there are ${grouped(width)} columns. Choose the column with ${flag}: ${header?.join(', ') ?? `1 to ${width}`}${commas}`,
      );
    }
    const name = comparable(String(wanted));
    const named = header?.indexOf(name) ?? -1;
    if (named >= 0 && named === header?.lastIndexOf(name)) return named;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= width) return Number(name) - 1;
    const hint = named < 0 && header ? suggest(name, header) : `Give its number, from 1 to ${width}`;
    throw new QueuelabError(
      'input',
      `${where}: there is ${named < 0 ? 'no' : 'more than one'} column "${wanted}". ${hint}`,
    );
  }

  /** Skips the row whatever the options say. */
  skip(reason: string): never {
    throw new BadRow(reason);
  }

  /** Skips the row for `reason` under --skip-bad, and otherwise refuses the file with `message`. */
  bad(row: Row, reason: string, message: string): never {
    return this.options.skipBad
      ? this.skip(reason)
      : this.refuse(row, `${message}, or leave such rows out with --where or --skip-bad`);
  }

  refuse(row: Row, message: string): never {
    throw new QueuelabError('input', `${this.path}:${row.line}: ${message}`);
  }

  /** For a row that looked like a total, but has plain rows after it. */
  private takeDoubtful(row: Row, take: (row: Row) => void): void {
    const label = row.cells.find(Boolean) ?? '';
    if (/total/i.test(label) && !this.options.where)
      this.account.note(
        `rows named "${label}" are read as data. If they are sums, give --where '${this.names?.[0] || 1}!=${label}'`,
      );
    take(row);
  }

  /** Conditions on one column with = are alternatives. All others must hold together. */
  private selection(): (row: Row) => boolean {
    const { where = [] } = this.options;
    const written =
      typeof where === 'string'
        ? [where]
        : Array.isArray(where)
          ? where
          : Object.entries(where).map(([name, value]) => `${name}=${value}`);
    const conditions = written.map((text) => {
      const [, name, not, value] = /^(.+?)(!?)==?(.*)$/s.exec(text) as string[];
      return { column: this.column(name, '--where'), isNot: not === '!', value: comparable(value) };
    });
    const matches = ({ cells }: Row, { column, value }: (typeof conditions)[number]): boolean => {
      const cell = comparable(cells[column] ?? '');
      return cell === value || (cell !== '' && value !== '' && Number(cell) === Number(value));
    };
    return (row) =>
      conditions.every((condition) =>
        condition.isNot
          ? !matches(row, condition)
          : conditions.some(
              (other) => !other.isNot && other.column === condition.column && matches(row, other),
            ),
      );
  }
}
