import { describePoint } from '../../../design/grid.js';
import {
  type CurvePoint,
  type OptimizeOptions,
  type Optimum,
  optimizeSystem,
} from '../../../design/optimize.js';
import { QueuelabError } from '../../../model/errors.js';
import { fellShort } from '../../../sim/simulate.js';
import { readSystem } from '../../node/files/model-file.js';
import { writeWhole } from '../../node/files/write.js';
import { nodePlatform } from '../../node/platform.js';
import { toSvg } from '../../report/figure.js';
import { type Cell, methodLabel, showEstimate, showPercent } from '../../report/table.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';
import { watched } from '../progress.js';
import { runPolicy } from './optimize-policy.js';

type Flags = FormatFlags & Omit<OptimizeOptions, 'over'> & { over?: string[]; plot?: string; policy?: true };

/** A longer curve is shown as its best settings. */
const MOST_ROWS = 60;

export async function run(path: string, flags: Flags): Promise<number> {
  if (flags.policy) return runPolicy(path, { ...flags, policy: true });
  const { json, csv, plot, over, ...options } = flags;
  if (!over)
    throw new QueuelabError(
      'input',
      "required option '--over <path=from..to>' not specified. Give it, as in --over servers=1..8, or --policy",
    );
  const stray = ['out', 'maxStates'].find((name) => name in options);
  if (stray)
    throw new QueuelabError(
      'input',
      `${stray === 'out' ? '--out' : '--max-states'} is for --policy. Leave it out`,
    );
  const system = readSystem(path);
  const ranges = Object.fromEntries(over.map(parseRange));
  if (Object.keys(ranges).length < over.length)
    throw new QueuelabError('input', '--over: a path is given twice. Remove one');
  const result = await watched(({ signal, onProgress }) =>
    optimizeSystem(system, { ...options, over: ranges, signal, onProgress }, nodePlatform),
  );

  const { best, curve, bestByClass } = result;
  const paths = Object.keys(best);
  const objective = options.class === undefined ? 'weightedResponse' : `meanResponse of ${options.class}`;
  const names = system.classes.length > 1 ? system.classes.map(({ name }) => name) : [];
  const shares = (['lossProbability', 'abandonProbability'] as const).filter((share) =>
    curve.some((point) => point[share] !== undefined),
  );
  const rowOf = (point: CurvePoint, values: Cell[]): Cell[] => [
    ...Object.values(point.setting),
    ...values,
    point.setting === best && !csv ? 'best' : showPercent(point.lossPercent),
    ...names.map((name) => point.classes?.[name]),
    (csv ? point.method : methodLabel(point)) ?? point.status,
    ...shares.map((share) => point[share]),
  ];
  const shown =
    curve.length <= MOST_ROWS
      ? curve
      : curve
          .filter(({ value }) => value !== undefined)
          .sort((a, b) => (a.value as number) - (b.value as number))
          .slice(0, 20);
  print({ json, csv }, result, {
    csv: () => ({
      columns: [...paths, 'value', 'halfWidth', 'lossPercent', ...names, 'method', ...shares],
      rows: curve.map((point) => rowOf(point, [point.value, point.halfWidth])),
    }),
    text: () => [
      `Best: ${describePoint(best)}${result.clear ? '' : ' (not a clear winner)'}`,
      shown.length < curve.length
        ? `The best ${shown.length} of ${curve.length} settings; --csv gives them all.`
        : undefined,
      {
        columns: [...paths, objective, 'excess', ...names, 'method', ...shares],
        rows: shown.map((point) =>
          rowOf(point, [
            point.value === undefined
              ? undefined
              : showEstimate({ value: point.value, halfWidth: point.halfWidth }),
          ]),
        ),
      },
      names.length > 0
        ? names.map((name) => `Best for ${name}: ${describePoint(bestByClass[name])}`).join('\n')
        : undefined,
    ],
  });
  if (plot) writeWhole(plot, await curveSvg(result, objective));
  return result.run && fellShort(result.run) ? Exit.stoppedEarly : Exit.done;
}

function parseRange(text: string): [string, { from: number; to: number; step?: number }] {
  const [, path, ...parts] = /^\s*([^=]+?)\s*=\s*(.+?)\.\.(.+?)(?::(.+))?$/.exec(text) ?? [];
  const [from, to, step] = parts.map((part) => Number(part ?? 1));
  if (path && parts[2] === undefined && from < to && to < from + 1)
    throw new QueuelabError(
      'input',
      `--over: with a step of 1, "${text}" has one value. Add a step, as in ${text}:0.1`,
    );
  if (path && [from, to, step].every(Number.isFinite) && step > 0) return [path, { from, to, step }];
  throw new QueuelabError(
    'input',
    `--over: write PATH=FROM..TO or PATH=FROM..TO:STEP, as in servers=1..8, not "${text}"`,
  );
}

/** The objective against the first path of `--over`, with the others at their best. */
function curveSvg({ best, curve }: Optimum, objective: string): Promise<string> {
  const [x, ...others] = Object.keys(best);
  const line =
    others.length > 0
      ? describePoint(Object.fromEntries(others.map((path) => [path, best[path]])))
      : objective;
  const marks = curve.flatMap(({ setting, value, halfWidth }) =>
    value === undefined || others.some((path) => setting[path] !== best[path])
      ? []
      : {
          x: setting[x],
          value,
          ...(halfWidth && { low: value - halfWidth, high: value + halfWidth }),
          line,
          isJoined: true,
          panel: [],
        },
  );
  return toSvg({
    title: `Best: ${describePoint(best)}`,
    xLabel: x,
    valueLabel: objective,
    lineLabel: '',
    kind: 'lines',
    marks,
  });
}
