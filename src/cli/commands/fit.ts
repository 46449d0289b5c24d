import { z } from 'zod';
import { type ThreeMoments, threeMoments } from '../../../model/distributions/index.js';
import { QueuelabError } from '../../../model/errors.js';
import { record } from '../../../model/fields.js';
import { arrivalsOptionsSchema, fitArrivals } from '../../../model/fit/arrivals.js';
import { type Fit, type FitOptions, fitMoments, sampleOptionsSchema } from '../../../model/fit/index.js';
import type { SampleOptions } from '../../../model/fit/sample.js';
import { brief, grouped } from '../../../model/numbers.js';
import { checkOptions } from '../../../model/options.js';
import { type ArrivalColumn, readGaps } from '../../data/gaps.js';
import { readSample } from '../../data/sample.js';
import type { DataTable } from '../../data/table.js';
import { openTable } from '../../node/files/data-file.js';
import { writeWhole } from '../../node/files/write.js';
import { toSvg } from '../../report/figure.js';
import {
  burstinessFigure,
  burstinessTable,
  candidateTable,
  pasteable,
  sampleFigures,
} from '../../report/fits.js';
import type { Table } from '../../report/table.js';
import { type LogFlags, splitDataFlags } from '../data-flags.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';

type Flags = FormatFlags &
  SampleOptions & {
    column?: string;
    moments?: ThreeMoments;
    massAtZero?: number;
    plot?: string;
    arrivals?: boolean;
    as?: ArrivalColumn;
  };

export async function run(path: string | undefined, flags: Flags & LogFlags): Promise<number> {
  const [reading, own] = splitDataFlags(flags);
  const { moments, algorithm, phases, massAtZero, column, plot, arrivals, as } = own;
  if ((path === undefined) === (moments === undefined))
    refuse('give either a file of data or --moments M1,M2,M3');
  if (!arrivals && (as || reading.timeUnit))
    refuse('--as and --time-unit go with --arrivals. Add that, or remove them');
  if (path === undefined) {
    if (
      column !== undefined ||
      plot !== undefined ||
      phases ||
      algorithm === 'em' ||
      Object.keys(reading).length > 0
    )
      refuse(
        '--column, --plot, --phases, em and the flags for reading go with a file. Remove those that do not apply',
      );
    const fit = fitMoments(moments as ThreeMoments, { algorithm, massAtZero } as FitOptions);
    const table = momentTable('asked', moments as ThreeMoments, fit);
    print(own, fit, { csv: () => table, text: () => [toPaste(fit), table] });
    return Exit.done;
  }
  if (massAtZero !== undefined) refuse('--mass-at-zero goes with --moments. Remove it');
  if (arrivals && (algorithm ?? 'em') !== 'em')
    refuse('--arrivals fits by maximum likelihood. Remove --algorithm');
  checkOptions(sampleOptionsSchema, { algorithm, phases });
  const table = openTable(path, reading);
  await (arrivals ? ofArrivals(table, { ...own, timeUnit: reading.timeUnit }) : ofValues(table, own));
  return Exit.done;
}

async function ofValues(table: DataTable, flags: Flags): Promise<void> {
  const sample = readSample(table, table.column(flags.column));
  const fit = table.account.addedTo(sample.fit(flags));
  const moments = momentTable('data', fit.moments.data, fit);
  print(flags, fit, {
    csv: () => moments,
    text: () => [
      toPaste(fit),
      moments,
      fit.candidates && candidateTable(fit),
      `${table.account.summary()} The distribution functions differ by at most ${brief(fit.distance, 2)}.`,
    ],
  });
  if (flags.plot) writeWhole(flags.plot, await toSvg(sampleFigures(fit, flags.column ?? 'value')));
}

async function ofArrivals(table: DataTable, flags: Flags & Pick<LogFlags, 'timeUnit'>): Promise<void> {
  const { phases } = checkOptions(arrivalsOptionsSchema, { phases: flags.phases });
  checkOptions(record({ as: z.enum(['gaps', 'timestamps']).optional() }), { as: flags.as });
  const { gaps, held } = readGaps(table, table.column(flags.column), flags);
  const fit = { ...table.account.addedTo(fitArrivals(gaps, { phases })), column: held };
  print(flags, fit, {
    csv: () => burstinessTable(fit),
    text: () => [
      `# ${fit.arrivals.d0.length} phases, ready to paste as arrivals\n${pasteable({ ...fit.arrivals })}`,
      'Burstiness: the variance of the arrivals in a window of time, over their mean',
      burstinessTable(fit),
      `${table.account.summary()} They are ${held}. The log-likelihood is ${brief(fit.logLikelihood, 6)} for each of the ${grouped(fit.samples)} gaps.`,
    ],
  });
  if (flags.plot) writeWhole(flags.plot, await toSvg(burstinessFigure(fit)));
}

function toPaste({ distribution }: Fit): string {
  return `# ${distribution.initial.length} phases, ready to paste as a size or an interarrival time\n${pasteable({ ...distribution })}`;
}

function momentTable(label: string, wanted: ThreeMoments, { distribution }: Fit): Table {
  const sides = [wanted, threeMoments(distribution)];
  return {
    columns: ['', label, 'fit'],
    rows: [
      ...['mean', 'E[X²]', 'E[X³]'].map((name, i) => [name, ...sides.map((side) => side[i])]),
      ['scv', ...sides.map(([first, second]) => Math.max(0, second / first ** 2 - 1))],
    ],
  };
}

function refuse(message: string): never {
  throw new QueuelabError('input', message);
}
