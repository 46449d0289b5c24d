import { grouped } from '../../model/numbers.js';
import type { Row } from './cells.js';

/** What became of a file's rows. The header is not counted, nor are blank rows among several columns. */
export interface RowCount {
  read: number;
  /** `lines` has the first few. */
  skipped: { reason: string; count: number; lines: number[] }[];
}

const LINES_KEPT = 5;

/** Keeps count of the rows that are read and left out, and of what was assumed, so that no row goes missing in silence. */
export class Account {
  read = 0;
  readonly skipped: RowCount['skipped'] = [];
  private readonly doubted = new Set<string>();

  /** `notes` are what was assumed in reading. */
  constructor(
    private readonly path: string,
    private readonly notes: Set<string>,
  ) {}

  /** `isDoubtful` if the row may have been meant as data. */
  skip({ line }: Row, reason: string, isDoubtful = false): void {
    const entry =
      this.skipped.find((each) => each.reason === reason) ??
      this.skipped[this.skipped.push({ reason, count: 0, lines: [] }) - 1];
    if (entry.count++ < LINES_KEPT) entry.lines.push(line);
    if (isDoubtful) this.doubted.add(reason);
  }

  note(text: string): void {
    this.notes.add(text);
  }

  /** A result that came of the file, with the count of its rows and the warnings from reading it. */
  addedTo<Result extends { warnings: string[] }>(result: Result): Result & { rows: RowCount } {
    return {
      ...result,
      rows: { read: this.read, skipped: this.skipped },
      warnings: [...this.warnings(), ...result.warnings],
    };
  }

  summary(): string {
    const parts = this.skipped.map(
      ({ reason, count, lines }) =>
        `${grouped(count)} (${reason}: line${count > 1 ? 's' : ''} ${lines.join(', ')}${count > lines.length ? ', …' : ''})`,
    );
    return `Read ${grouped(this.read)} row${this.read === 1 ? '' : 's'}${parts.length > 0 ? `, and left out ${parts.join(' and ')}` : ''}.`;
  }

  warnings(): string[] {
    return [
      ...(this.doubted.size > 0 ? [this.summary()] : []),
      ...[...this.notes].map((note) => `${note}.`),
    ].map((text) => `${this.path}: ${text}`);
  }
}
