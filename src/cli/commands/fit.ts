import type { ThreeMoments } from '../../../model/distributions/index.js';
import { threeMoments } from '../../../model/distributions/index.js';
import { QueuelabError } from '../../../model/errors.js';
import { type Fit, type FitOptions, fitMoments, fitOptionsSchema } from '../../../model/fit/index.js';
import { Sample, type SampleFit } from '../../../model/fit/sample.js';
import type { PhaseType } from '../../../model/markov/phase-type.js';
import { brief, grouped } from '../../../model/numbers.js';
import { checkOptions } from '../../../model/options.js';
import { DataFile } from '../../node/files/data-file.js';
import { writeWhole } from '../../node/files/write.js';
import { toSvg } from '../../report/figure.js';
import type { Table } from '../../report/table.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';

type Flags = FormatFlags & FitOptions & { column?: string; moments?: ThreeMoments; plot?: string };

export async function run(
  path: string | undefined,
  { json, csv, column, moments, plot, ...options }: Flags,
): Promise<number> {
  if ((path === undefined) === (moments === undefined))
    throw new QueuelabError('input', 'give either a file of data or --moments M1,M2,M3');
  if (path === undefined ? column !== undefined || plot !== undefined : options.massAtZero !== undefined) {
    throw new QueuelabError(
      'input',
      '--column and --plot go with a file, and --mass-at-zero with --moments. Remove the one that does not apply',
    );
  }
  checkOptions(fitOptionsSchema, options);
  const sample = path === undefined ? undefined : fitFile(path, column, options);
  const fit: Fit = sample ?? fitMoments(moments as ThreeMoments, options);

  const sides = [sample?.moments.data ?? (moments as ThreeMoments), threeMoments(fit.distribution)];
  const table: Table = {
    columns: ['', sample ? 'data' : 'asked', 'fit'],
    rows: [
      ...['mean', 'E[X²]', 'E[X³]'].map((name, i) => [name, ...sides.map((side) => side[i])]),
      ['scv', ...sides.map(([first, second]) => Math.max(0, second / first ** 2 - 1))],
    ],
  };
  print({ json, csv }, fit, {
    csv: () => table,
    text: () => [
      `# ${fit.distribution.initial.length} phases, ready to paste as a size or an interarrival time\n${asYaml(fit.distribution)}`,
      table,
      sample &&
        `${grouped(sample.samples)} values. The distribution functions differ by at most ${brief(sample.distance, 2)}.`,
    ],
  });
  if (sample && plot) writeWhole(plot, await tailSvg(sample, column ?? 'value'));
  return Exit.done;
}

function fitFile(path: string, column: string | undefined, options: FitOptions): SampleFit {
  const file = new DataFile(path);
  const index = file.column(column);
  const sample = new Sample();
  file.read((row) => sample.add(file.amount(row, index)));
  return sample.fit(options);
}

function asYaml({ initial, generator }: PhaseType): string {
  const list = (values: readonly number[]): string =>
    `[${values.map((value) => brief(value, 13)).join(', ')}]`;
  return [
    'type: phase-type',
    `initial: ${list(initial)}`,
    'generator:',
    ...generator.map((row) => `  - ${list(row)}`),
  ].join('\n');
}

/** On logarithmic axes, since it is the tail that decides how long jobs wait. */
function tailSvg({ curve, samples }: SampleFit, label: string): Promise<string> {
  const marks = (['data', 'fit'] as const).flatMap((line) =>
    curve
      .filter((point) => point[line] >= 0.1 / samples)
      .map((point) => ({ x: point.x, value: point[line], line, isJoined: true, panel: [] })),
  );
  return toSvg({
    title: 'The data and the fit',
    xLabel: label,
    valueLabel: 'share of values above',
    lineLabel: '',
    kind: 'curves',
    logX: true,
    logY: true,
    marks,
  });
}
