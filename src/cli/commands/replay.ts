import { runSettings } from '../../../sim/options.js';
import { replaySystem } from '../../../sim/replay.js';
import { readSystem } from '../../node/files/model-file.js';
import { readTrace } from '../../node/files/trace-file.js';
import { type Cell, significant, type Table } from '../../report/table.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';

export async function run(
  path: string,
  tracePath: string,
  { json, csv, seed }: FormatFlags & { seed?: number },
): Promise<number> {
  const system = readSystem(path);
  const trace = readTrace(
    tracePath,
    system.classes.map(({ name }) => name),
  );
  const result = await replaySystem(system, trace, runSettings({ seed }).seed);
  // Times can be dates in seconds, where six digits would hide the job.
  const time = (value: number | undefined): Cell =>
    value === undefined ? undefined : { number: value, text: significant(value, 14) };
  const table = (): Table => ({
    columns: ['class', 'arrival', 'size', 'start', 'finish', 'outcome'],
    rows: result.jobs.map((job) => [
      job.class,
      ...[job.arrival, job.size, job.start, job.finish].map(time),
      job.finish !== undefined ? 'finished' : job.abandoned !== undefined ? 'abandoned' : 'lost',
    ]),
  });
  print({ json, csv }, result, { csv: table, text: () => [table()] });
  return Exit.done;
}
