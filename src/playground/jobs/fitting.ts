/** A file that was dropped on the page: its columns, and a distribution for one of them. */
import { parse } from 'csv-parse/browser/esm/sync';
import { checkShape } from '../../../model/check-shape.js';
import { dataOptionsShape, withKeys } from '../../../model/data-options.js';
import { QueuelabError } from '../../../model/errors.js';
import { record } from '../../../model/fields.js';
import { brief, range } from '../../../model/numbers.js';
import { isValue } from '../../data/cells.js';
import { dateIn } from '../../data/dates.js';
import { interpretDocument } from '../../data/document.js';
import { readSample } from '../../data/sample.js';
import { DataTable } from '../../data/table.js';
import { type Decode, standardDecoder, textChunks } from '../../data/text.js';
import { toSvg } from '../../report/figure.js';
import { candidateTable, pasteable, sampleFigures } from '../../report/fits.js';
import type { Block } from '../project.js';

export interface Fitted {
  columns: string[];
  column: number;
  /** Absent if the column cannot be fitted. */
  size?: object;
  blocks: Block[];
}

const PIECE = 2 ** 16;

/** `reading` has the keys of an `empirical` distribution. Without a column, it takes the last that holds an amount. */
export async function fit({
  file,
  reading,
  column,
}: {
  file: File;
  reading: string;
  column?: number;
}): Promise<Fitted> {
  const fitted: Fitted = { columns: [], column: 0, blocks: [] };
  try {
    const table = await tableOf(file, reading);
    fitted.columns = range(table.width).map((i) => table.nameOf(i));
    fitted.column =
      column ??
      Math.max(0, table.opening[0]?.cells.findLastIndex((cell) => isValue(cell) && !dateIn(cell)) ?? 0);
    const found = table.account.addedTo(readSample(table, fitted.column).fit({ algorithm: 'em' }));
    const figures = sampleFigures(found, table.nameOf(fitted.column));
    fitted.size = found.distribution;
    fitted.blocks = [
      {
        text: `${table.account.summary()} The fit's distribution function is within ${brief(found.distance, 2)} of theirs.`,
      },
      ...found.warnings.map((text) => ({ text: withKeys(text), kind: 'warning' }) as const),
      { table: candidateTable(found) },
      ...(await Promise.all(
        figures.map(async (figure) => ({ svg: await toSvg(figure), title: figure.title })),
      )),
      { code: pasteable({ ...found.distribution }) },
    ];
  } catch (error) {
    if (!(error instanceof QueuelabError)) throw error;
    fitted.blocks = [{ text: withKeys(error.message), kind: 'error' }];
  }
  return fitted;
}

async function tableOf(file: File, reading: string): Promise<DataTable> {
  const options = interpretDocument('options', `{${reading}}`, (data) =>
    checkShape(record(dataOptionsShape), data),
  );
  if (/\.(xlsx?|gz|zip)$/i.test(file.name) || file.size > 2 ** 29)
    throw new QueuelabError(
      'input',
      `${file.name}: the page reads text of up to 500 MB. Save it as CSV, or use queuelab fit`,
    );
  const bytes = new Uint8Array(await file.arrayBuffer());
  const pieces = range(Math.ceil(bytes.length / PIECE)).map((i) =>
    bytes.subarray(i * PIECE, (i + 1) * PIECE),
  );
  const notes = new Set<string>();
  const chunks = textChunks(file.name, pieces, decoderOf, options.encoding, notes);
  return new DataTable({ path: file.name, content: { chunks, parseCsv: parse }, notes }, options);
}

function decoderOf(encoding: string): Decode {
  try {
    return standardDecoder(encoding);
  } catch {
    throw new QueuelabError(
      'input',
      `the page does not know the encoding ${encoding}. Save the file as UTF-8`,
    );
  }
}
