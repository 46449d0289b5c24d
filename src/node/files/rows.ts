/** Splits delimited text into rows as it streams by. */
import { createRequire } from 'node:module';
import type * as CsvParse from 'csv-parse/sync';
import { messageOf, QueuelabError } from '../../../model/errors.js';
import { textChunks } from './text.js';

export interface Row {
  line: number;
  /** Trimmed, without the empty ones at the end. */
  cells: string[];
}

const LONGEST_ROW = 1_000_000;

/** The file in pieces that end between rows, each with the number of its first line. */
export function* blocksOf(path: string): Generator<{ text: string; line: number }> {
  let line = 1;
  let rest = '';
  for (const chunk of textChunks(path)) {
    rest += chunk;
    const end = rest.lastIndexOf('\n') + 1;
    const text = rest.slice(0, end);
    if (end > 0 && !endsInQuotes(text)) {
      yield { text, line };
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
      rest = rest.slice(end);
    } else if (rest.length > LONGEST_ROW) {
      throw new QueuelabError(
        'input',
        `${path}:${line}: from here on, a row or a quotation never ends. Check the file`,
      );
    }
  }
  yield { text: rest, line };
}

/** A quote opens only at the start of a cell; elsewhere, as in 5" disk, it is text. */
function endsInQuotes(text: string): boolean {
  return (
    text.includes('"') &&
    /(^|[\n,;\t|]) *"/.test(text.replace(/(?<=(^|[\n,;\t|]) *)"[^"]*(""[^"]*)*"(?!")/g, ''))
  );
}

/** Calls `visit` for each row of a block that holds anything. */
export function splitRows(
  path: string,
  { text, line }: { text: string; line: number },
  delimiter: string,
  visit: (row: Row) => void,
): void {
  const pass = (cells: string[], at: number): void => {
    for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
    while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
    if (cells.length > 0) visit({ line: at, cells });
  };
  // Without quotes there is nothing to parse, and splitting is several times as fast on millions of rows.
  if (!text.includes('"')) {
    for (const [i, row] of text.split('\n').entries())
      pass(row.includes(delimiter) ? row.split(delimiter) : [row], line + i);
    return;
  }
  // Loaded here because most runs read no quoted text.
  const { parse } = createRequire(import.meta.url)('csv-parse/sync') as typeof CsvParse;
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record(record: string[], { lines }) {
        pass(record, line + lines - 1);
        return null;
      },
    });
  } catch (error) {
    if (error instanceof QueuelabError) throw error;
    const at = line + Number((error as { lines?: number }).lines ?? 1) - 1;
    throw new QueuelabError(
      'input',
      `${path}:${at}: not valid CSV: ${messageOf(error).split(':')[0].toLowerCase()}. Check the quotes up to here`,
    );
  }
}
