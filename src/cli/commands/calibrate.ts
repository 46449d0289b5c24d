import { basename } from 'node:path';
import { type CalibrateOptions, calibrateTrace } from '../../../design/calibrate/index.js';
import { readLog } from '../../data/log.js';
import { openTable } from '../../node/files/data-file.js';
import { writeWhole } from '../../node/files/write.js';
import { nodePlatform } from '../../node/platform.js';
import { checkTable, commentedModel, verdictOf } from '../../report/calibration.js';
import { type LogFlags, splitDataFlags } from '../data-flags.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';
import { watched } from '../progress.js';

export async function run(
  path: string,
  flags: FormatFlags & LogFlags & CalibrateOptions & { out?: string },
): Promise<number> {
  const [reading, { json, csv, out, ...options }] = splitDataFlags(flags);
  const table = openTable(path, reading);
  const log = readLog(table, reading);
  const found = await watched(({ signal, show }) =>
    calibrateTrace(
      log,
      { ...options, signal, onProgress: ({ stage, fraction }) => show(fraction, stage) },
      nodePlatform,
    ),
  );
  const result = table.account.addedTo(found);
  const text = commentedModel(result, basename(table.path), log.unit);
  if (out) writeWhole(out, /\.json$/i.test(out) ? `${JSON.stringify(result.model, undefined, 2)}\n` : text);
  print({ json, csv }, result, {
    csv: () => checkTable(result),
    text: () => [
      table.account.summary(),
      checkTable(result),
      verdictOf(result).join('\n'),
      out ? `Wrote ${out}. Next: queuelab simulate ${out}` : text.trimEnd(),
    ],
  });
  return Exit.done;
}
