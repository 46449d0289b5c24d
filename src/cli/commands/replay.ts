import { editModel } from '../../../model/edit.js';
import { grouped } from '../../../model/numbers.js';
import { runSettings } from '../../../sim/options.js';
import { type ReplayedJob, replaySystem } from '../../../sim/replay.js';
import { readLog } from '../../data/log.js';
import { toCsv } from '../../node/csv.js';
import { openTable } from '../../node/files/data-file.js';
import { diskFiles, readSystem } from '../../node/files/model-file.js';
import { writeWhole } from '../../node/files/write.js';
import { toSvg } from '../../report/figure.js';
import { summaryTables } from '../../report/result.js';
import { type Cell, significant, type Table } from '../../report/table.js';
import { timelineFigures } from '../../report/timeline.js';
import { type LogFlags, splitDataFlags } from '../data-flags.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print, warn, writeOut } from '../output.js';

/** A column that only some logs have. */
type Extra = 'estimate' | 'needs';

const MOST_JOBS_SHOWN = 50;
/** The jobs are printed so many at a time, since a million of them make too much text to hold. */
const BATCH = 1000;

export async function run(
  path: string,
  tracePath: string,
  flags: FormatFlags & LogFlags & { seed?: number; percentiles?: number[]; plot?: string; servers?: number },
): Promise<number> {
  const [reading, { json, csv, plot, servers, ...options }] = splitDataFlags(flags);
  const own = readSystem(path);
  const system =
    servers === undefined ? own : editModel(own.source, [['servers', () => servers]], false, diskFiles());
  const table = openTable(tracePath, reading);
  const trace = readLog(
    table,
    reading,
    system.classes.map(({ name }) => name),
  );
  const { jobs, ...summary } = await replaySystem(system, trace, runSettings(options));
  const result = table.account.addedTo(summary);
  const extras = [...(trace.estimates ? ['estimate'] : []), ...(trace.needs ? ['needs'] : [])] as Extra[];

  if (json) {
    await writeOut(`${JSON.stringify(result, undefined, 2).slice(0, -2)},\n  "jobs": [`);
    for (const [i, batch] of batchesOf(jobs))
      await writeOut(`${i > 0 ? ',' : ''}${batch.map((job) => `\n    ${JSON.stringify(job)}`).join(',')}`);
    await writeOut('\n  ]\n}\n');
  } else if (csv)
    for (const [i, batch] of batchesOf(jobs))
      await writeOut(
        toCsv(
          jobTable(batch, extras, (time) => time),
          i === 0,
        ),
      );
  if (json || csv) warn(result.warnings);
  else {
    const count = trace.times.length;
    // Times can be dates in seconds, where six digits would hide the job.
    const shown = (time: number): Cell => ({
      number: time,
      text: time < 1e12 ? significant(time, 14) : String(time),
    });
    print({}, result, {
      text: () => [
        count <= MOST_JOBS_SHOWN ? jobTable([...jobs], extras, shown) : undefined,
        `${table.account.summary()}${trace.unit ? ` Times are in ${trace.unit}.` : ''}${count > MOST_JOBS_SHOWN ? ` --csv lists the ${grouped(count)} jobs.` : ''}`,
        ...summaryTables(result),
      ],
    });
  }
  if (plot) writeWhole(plot, await toSvg(timelineFigures(jobs)));
  return Exit.done;
}

function* batchesOf(jobs: Iterable<ReplayedJob>): Generator<[number, ReplayedJob[]]> {
  let [count, batch]: [number, ReplayedJob[]] = [0, []];
  for (const job of jobs) {
    if (batch.push(job) < BATCH) continue;
    yield [count++, batch];
    batch = [];
  }
  if (batch.length > 0) yield [count, batch];
}

function jobTable(
  jobs: readonly ReplayedJob[],
  extras: readonly Extra[],
  shown: (time: number) => Cell,
): Table {
  return {
    columns: ['class', 'arrival', 'size', 'start', 'finish', 'outcome', 'wait', ...extras],
    rows: jobs.map((job) => [
      job.class,
      ...[job.arrival, job.size, job.start, job.finish].map((time) =>
        time === undefined ? undefined : shown(time),
      ),
      job.finish !== undefined ? 'finished' : job.abandoned !== undefined ? 'abandoned' : 'lost',
      job.wait,
      ...extras.map((key) => job[key]),
    ]),
  };
}
