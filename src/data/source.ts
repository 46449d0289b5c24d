/** From text or a workbook's cells to rows, in whichever format they turn out to be. */
import type { DataOptions } from '../../model/data-options.js';
import type { Row } from './cells.js';
import { type Block, blocksOf, dialectOf, NO_DELIMITER, type ParseCsv, rowsIn } from './delimited.js';
import { isJson, jsonRows } from './json-lines.js';
import { prepend } from './prepend.js';

export interface Source {
  path: string;
  /** Text, with every line end as \n; or the rows of a workbook. */
  content: { chunks: Iterable<string>; parseCsv: ParseCsv } | { rows: Row[] };
  notes: Set<string>;
}

export interface Opened {
  format: 'text' | 'swf' | 'json' | 'workbook';
  /** The opening rows, from which the layout is judged. The rest follow in batches, and can be read once. */
  first: Row[];
  rest: Iterable<Row[]>;
  /** The columns' names, in a format that has its own: JSON or SWF. */
  names?: string[];
  delimiter?: string;
}

/** The fields of the Standard Workload Format. */
const SWF =
  'job submit wait runtime processors cpu memory requested_processors requested_time requested_memory status user group executable queue partition preceding think'.split(
    ' ',
  );
const OPENING = { characters: 30_000, rows: 500 };

export function openRows({ path, content }: Source, { delimiter, decimal }: DataOptions): Opened {
  if ('rows' in content)
    return {
      format: 'workbook',
      first: content.rows.slice(0, OPENING.rows),
      rest: [content.rows.slice(OPENING.rows)],
    };
  let isPlain = false;
  const blocks = blocksOf(path, content.chunks, (text) => isPlain || isJson(text));
  const opening: Block = { text: '', line: 1 };
  for (let next = blocks.next(); !next.done; next = blocks.next()) {
    opening.text += next.value.text;
    // Comments can fill the first pages.
    if (opening.text.replace(/^[#;].*/gm, '').length > OPENING.characters) break;
  }
  isPlain = isJson(opening.text);
  if (isPlain) {
    const names: string[] = [];
    const rows = jsonRows(path, prepend(opening, blocks), names);
    return { format: 'json', first: rows.next().value ?? [], rest: rows, names };
  }

  const isSwf = /\.swf(\.gz)?$/i.test(path) || /^; *(Version|MaxJobs|MaxProcs|MaxNodes):/m.test(opening.text);
  const dialect = dialectOf(opening.text, delimiter ?? (isSwf ? ' ' : undefined));
  if (decimal === 'comma' && dialect.delimiter === ',' && !delimiter && !opening.text.includes('"'))
    dialect.delimiter = NO_DELIMITER;
  const rowsOf = (block: Block): Row[] => rowsIn(path, block, dialect, content.parseCsv);
  const rest = (function* () {
    for (const block of blocks) yield rowsOf(block);
  })();
  return {
    format: isSwf ? 'swf' : 'text',
    first: rowsOf(opening),
    rest,
    delimiter: dialect.delimiter,
    ...(isSwf && { names: SWF }),
  };
}
