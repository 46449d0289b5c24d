/** Guesses the delimiter and the comment marks of a text from its opening, and splits it into rows as it streams by. */
import { mode } from 'simple-statistics';
import { messageOf, QueuelabError } from '../../model/errors.js';
import { sum } from '../../model/numbers.js';
import { isNumber, isValue, MISSING, type Row, rowOf } from './cells.js';
import { dateIn } from './dates.js';
import { lineEndsIn } from './text.js';

export interface Block {
  text: string;
  /** The number of its first line. */
  line: number;
}

/** The part of csv-parse that is used. Node and a page each load their own build of it. */
export type ParseCsv = (text: string, options: object) => unknown;

export interface Dialect {
  /** A space stands for any run of blanks. */
  delimiter: string;
  comment: RegExp;
}

const LONGEST_ROW = 1_000_000;
/** For a table of one column. No text holds this character. */
export const NO_DELIMITER = '\0';
const NAMED: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ', none: NO_DELIMITER };

/** The text in pieces that end between rows. `isPlain` says that every line end is one, as in JSON Lines, whatever the quotes. */
export function* blocksOf(
  path: string,
  chunks: Iterable<string>,
  isPlain: (text: string) => boolean,
): Generator<Block> {
  let line = 1;
  let rest = '';
  for (const chunk of chunks) {
    rest += chunk;
    const end = rest.lastIndexOf('\n') + 1;
    const text = rest.slice(0, end);
    if (end > 0 && (isPlain(text) || !endsInQuotes(text))) {
      yield { text, line };
      line += lineEndsIn(text);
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

export function dialectOf(opening: string, given: string | undefined): Dialect {
  const all = opening
    .replace(/"[^"]*"/g, (quoted) => (isValue(quoted.slice(1, -1)) ? '0' : 'x'))
    .split('\n')
    .filter((line) => /[^\s,;|]/.test(line));
  // A mark that begins most of the later lines is part of the data, as in #1042.
  const later = all.slice(all.length >> 1).filter((line) => /\d/.test(line));
  const marks = ['#', '//', '%', ';'].filter(
    (mark) =>
      2 * later.filter((line) => line.startsWith(mark) && /\d/.test(line[mark.length] ?? '')).length <=
      later.length,
  );
  const lines = all.filter((line) => !marks.some((mark) => line.trimStart().startsWith(mark)));
  const declared = /^"?sep=(.)"?\n/.exec(opening)?.[1];
  const delimiter = (given && (NAMED[given] ?? given)) ?? declared ?? delimiterOf(lines);
  const used = marks.filter((mark) => mark !== delimiter);
  return {
    delimiter,
    comment: new RegExp(`^ *(?:(?=sep=.$)|[-=+| :]{3,}$${used.map((mark) => `|${mark}+`).join('')})`, 'm'),
  };
}

/** Judged by the later lines, since a title may hold anything. The best splits them evenly, and into the most values. */
function delimiterOf(lines: readonly string[]): string {
  const later = lines
    .slice(lines.length >> 1)
    .slice(-50)
    .map((line) => line.trim());
  const first = lines.findIndex((line) => isValue(line.trim()));
  const above = lines[first - 1]?.trim();
  const areValues = later
    .filter((line) => line !== above)
    .every((line) => isValue(line) || MISSING.test(line) || !/[\s,;|]/.test(line));
  // Under a header of one word, 1,5 is one number. With none, it is two.
  const couldBeTwo = later.some((line) => (isNumber(line) ? /[, ]/ : /^\d+,\d+ ?\p{L}|^\d+ \d/u).test(line));
  if (areValues && (!couldBeTwo || (above !== undefined && /^[^\s,]+( [([].*[)\]])?$/.test(above))))
    return NO_DELIMITER;

  let best = { delimiter: ',', score: -Infinity };
  for (const delimiter of ['\t', ';', '|', ',', ' ']) {
    const cellsOf = (line: string): string[] => split(line, delimiter).map((cell) => cell.trim());
    const rows = later.map(cellsOf);
    const widths = rows.map(({ length }) => length).filter((length) => length > 1);
    if (widths.length === 0) continue;
    const width = mode(widths);
    const hasHeader = lines.some((line) => {
      const cells = cellsOf(line);
      return cells.length === width && !cells.some(isValue);
    });
    // A row of the usual width that holds any value counts for 1, plus the share of its cells that do.
    const values = sum(
      rows
        .filter((cells) => cells.length === width && cells.some(isValue))
        .map((cells) => 1 + cells.filter(isValue).length / width),
    );
    const score = values / later.length + Number(hasHeader && values > 0) - (delimiter === ' ' ? 1.5 : 0);
    if (values > 0 && score > best.score + 1e-9) best = { delimiter, score };
  }
  return best.delimiter;
}

function split(line: string, delimiter: string): string[] {
  if (delimiter !== ' ') return line.includes(delimiter) ? line.split(delimiter) : [line];
  const words = (line.match(/"[^"]*"|\[[^\]]*\]|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1'));
  for (let i = 0; i + 1 < words.length; i++) {
    if (words[i + 1].includes(':') && dateIn(`${words[i]} ${words[i + 1]}`))
      words.splice(i, 2, `${words[i]} ${words[i + 1]}`);
  }
  return words;
}

/** The rows of a block that hold anything. */
export function rowsIn(
  path: string,
  { text, line }: Block,
  { delimiter, comment }: Dialect,
  parseCsv: ParseCsv,
): Row[] {
  const rows: Row[] = [];
  const lines = text.split('\n');
  if (comment.test(text)) {
    for (const [i, each] of lines.entries()) {
      if (
        !comment.test(each) ||
        (MISSING.test(each.split(delimiter)[0].trim()) && !/^-{3}/.test(each.trim()))
      )
        continue;
      rows.push({ ...rowOf(split(each.replace(comment, ''), delimiter), line + i), isComment: true });
      lines[i] = '';
    }
  }
  const hasComments = rows.length > 0;
  const add = (cells: string[], at: number): null => {
    const row = rowOf(cells, at);
    if (row.cells.length > 0) rows.push(row);
    return null;
  };
  // Without quotes there is nothing to parse, and splitting is several times as fast on millions of rows.
  if (!text.includes('"') || delimiter === ' ')
    for (let i = 0; i < lines.length; i++) add(split(lines[i], delimiter), line + i);
  else {
    try {
      const options = { delimiter, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== '\t' };
      parseCsv(lines.join('\n'), {
        ...options,
        on_record: (cells: string[], info: { lines: number }) => add(cells, line + info.lines - 1),
      });
    } catch (error) {
      const at = line + Number((error as { lines?: number }).lines ?? 1) - 1;
      throw new QueuelabError(
        'input',
        `${path}:${at}: not valid CSV: ${messageOf(error).split(':')[0].toLowerCase()}. Check the quotes up to here`,
      );
    }
  }
  return hasComments ? rows.sort((a, b) => a.line - b.line) : rows;
}
