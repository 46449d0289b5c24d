/** Figures as SVG, by Vega-Lite. Lines differ in marker and dash as well as in colour, so they read in grey. */
import type { TopLevelSpec } from 'vega-lite';
import type { Scalar } from '../../model/expression.js';
import { brief } from '../../model/numbers.js';
import { regionLayer } from './regions.js';
import { withoutControls } from './table.js';

export interface Mark {
  x: Scalar;
  value: number;
  /** The ends of an error bar. */
  low?: number;
  high?: number;
  /** The ends of an error bar along x. */
  left?: number;
  right?: number;
  /** The name of its line or, in a map, its place on the other axis. */
  line: Scalar;
  /** Simulated values stand alone as markers. */
  isJoined: boolean;
  /** The names of its panel: none, one, or the row's and the column's. */
  panel: string[];
}

export interface Figure {
  title: string;
  xLabel: string;
  valueLabel: string;
  /** The title of the legend or, in a map, of the other axis. */
  lineLabel: string;
  /** A map shows each value as a shaded cell. A curve has no markers. A span lies from `low` to `high`, in the row `x`. */
  kind: 'lines' | 'curves' | 'map' | 'spans';
  /** For a map on a fine grid: the names of the values 1, 2, …. The last also covers all higher ones. */
  regions?: string[];
  /** Puts the ticks of x at round numbers. Without it, a figure of few points has a tick at each. */
  hasRoundTicks?: boolean;
  logX?: boolean;
  logY?: boolean;
  marks: Mark[];
}

/** Okabe and Ito's colours, without the yellow. */
export const COLOURS = ['#0072b2', '#d55e00', '#000000', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const SHAPES = [
  'circle',
  'square',
  'triangle-up',
  'diamond',
  'cross',
  'triangle-down',
  'triangle-right',
  'triangle-left',
];
const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
  [4, 4],
];

/** Several figures stand side by side. */
export async function toSvg(figures: Figure | readonly Figure[]): Promise<string> {
  const specs = [figures].flat().map(specOf);
  const own = { color: 'independent', strokeDash: 'independent', fill: 'independent', stroke: 'independent' };
  const { config, background, padding } = specs[0];
  const spec =
    specs.length === 1
      ? specs[0]
      : ({ config, background, padding, hconcat: specs, resolve: { scale: own } } as TopLevelSpec);
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  vega.resetSVGDefIds(); // The same figure must give the same bytes, whatever was drawn before.
  const quiet = vega.logger(vega.Error);
  const view = new vega.View(vega.parse(compile(spec, { logger: quiet }).spec), {
    renderer: 'none',
    logger: quiet,
  });
  const svg = await view.toSVG();
  view.finalize();
  // Accessibility text repeats every value, and full precision every coordinate: together most of the file.
  return svg
    .replace(/ (aria-[a-z]+|role|class|pointer-events)="[^"]*"/g, '')
    .replace(/ (d|transform|[xy]2)="[^"]*"/g, (path) => path.replace(/(\.\d\d)\d+(?![\de])/g, '$1'));
}

function printable(text: Scalar): string {
  return typeof text === 'number' ? brief(text) : withoutControls(String(text));
}

/** Users' names appear only as data and titles, never as field names, which Vega would parse. */
function specOf(figure: Figure): TopLevelSpec {
  const { marks, kind } = figure;
  const rank = (values: readonly Scalar[]): Map<Scalar, number> =>
    new Map([...new Set(values)].map((value, i) => [value, i]));
  const [rows, columns] = [0, 1].map((i) => rank(marks.map(({ panel }) => panel[i])));
  const isNumeric = kind !== 'map' && marks.every(({ x }) => typeof x === 'number');
  const values = marks.map(({ x, line, panel, ...mark }) => ({
    ...mark,
    x: isNumeric ? x : printable(x),
    line: printable(line),
    // Vega-Lite merges the legends of one field, so hiding that of the dashes would hide them all.
    dash: printable(line),
    text: brief(mark.value, 3),
    row: printable(panel[0] ?? ''),
    rowRank: rows.get(panel[0]),
    column: printable(panel[1] ?? ''),
    columnRank: columns.get(panel[1]),
  }));
  const depth = marks[0]?.panel.length ?? 0;
  const size = depth === 0 ? { width: 460, height: 300 } : { width: kind === 'map' ? 220 : 240, height: 170 };
  const inner = {
    ...size,
    layer: figure.regions
      ? [regionsOf(figure, figure.regions)]
      : kind === 'map'
        ? mapLayers(figure, values)
        : kind === 'spans'
          ? [spanLayer(figure)]
          : lineLayers(figure, values, isNumeric),
  };
  const facet = (field: string): object => ({
    field,
    type: 'nominal',
    title: null,
    sort: { field: `${field}Rank`, op: 'min' },
    header: { labelFontSize: 12, labelFontWeight: 'bold' },
  });
  const layout =
    depth === 0
      ? inner
      : {
          ...(depth === 1
            ? { facet: facet('row'), columns: rows.size === 4 ? 2 : 3 }
            : { facet: { row: facet('row'), column: facet('column') } }),
          spec: inner,
          resolve: kind === 'map' ? {} : { scale: { y: 'independent', x: 'independent' } },
        };
  return {
    title: { text: printable(figure.title), anchor: 'start', fontSize: 15, offset: 12 },
    data: { values },
    background: 'white',
    padding: 12,
    config: {
      font: 'Helvetica, Arial, sans-serif',
      axis: { gridColor: '#e8e8e8', titleFontWeight: 'normal', titleFontSize: 12, labelFontSize: 11 },
      legend: { labelLimit: 320, titleLimit: 320, labelFontSize: 12 },
    },
    ...layout,
  } as TopLevelSpec;
}

type Values = readonly { x: Scalar; line: string; value: number }[];

function lineLayers(
  { xLabel, valueLabel, lineLabel, logX, logY, kind, hasRoundTicks }: Figure,
  values: Values,
  isNumeric: boolean,
): object[] {
  const domain = [...new Set(values.map(({ line }) => line))];
  const cycled = <T>(range: T[]): object => ({
    field: 'line',
    type: 'nominal',
    title: printable(lineLabel),
    scale: { domain, range: domain.map((_, i) => range[i % range.length]) },
  });
  const places = [...new Set(values.map(({ x }) => x))];
  const ticks =
    places.length <= 8 && !hasRoundTicks
      ? { values: places, format: '.6~g', labelOverlap: true }
      : places.every(Number.isInteger)
        ? { tickMinStep: 1 }
        : {};
  const x = isNumeric
    ? {
        field: 'x',
        type: 'quantitative',
        title: printable(xLabel),
        scale: { type: logX ? 'log' : 'linear', zero: false, nice: false, padding: 10 },
        axis: ticks,
      }
    : {
        field: 'x',
        type: 'ordinal',
        title: printable(xLabel),
        sort: null,
        axis: { labelAngle: places.length > 3 ? -40 : 0, labelLimit: 200 },
      };
  const y = {
    field: 'value',
    type: 'quantitative',
    title: printable(valueLabel),
    scale: { type: logY ? 'log' : 'linear', nice: !logY, padding: logY ? 8 : undefined },
    axis: { tickCount: 6, ...(logY && { format: '.6~g', labelOverlap: true }) },
  };
  const color = cycled(COLOURS);
  if (kind === 'curves') {
    const legend = { symbolType: 'stroke', symbolSize: 600 };
    return [
      {
        mark: { type: 'line', strokeWidth: 2 },
        encoding: { x, y, color: { ...color, legend }, strokeDash: { ...cycled(DASHES), legend } },
      },
    ];
  }
  const layers: object[] = [
    {
      transform: [{ filter: 'isValid(datum.low)' }],
      mark: { type: 'rule', strokeWidth: 1.2 },
      encoding: { x, y: { ...y, field: 'low' }, y2: { field: 'high' }, color },
    },
    {
      mark: { type: 'point', size: 34, strokeWidth: 1.3, opacity: 1 },
      encoding: { x, y, color, shape: cycled(SHAPES) },
    },
  ];
  if (values.some((value) => 'left' in value))
    layers.unshift({
      transform: [{ filter: 'isValid(datum.left)' }],
      mark: { type: 'rule', strokeWidth: 1.2 },
      encoding: { x: { ...x, field: 'left' }, x2: { field: 'right' }, y, color },
    });
  const lines = {
    transform: [{ filter: 'datum.isJoined' }],
    mark: { type: 'line', strokeWidth: 1.3 },
    encoding: { x, y, color, strokeDash: { ...cycled(DASHES), field: 'dash', legend: null } },
  };
  return isNumeric ? [lines, ...layers] : layers;
}

function spanLayer({ xLabel, valueLabel, marks }: Figure): object {
  const domain = ['started', 'waiting', 'gave up', 'lost'].filter((name) =>
    marks.some(({ line }) => line === name),
  );
  const colours: Record<string, string> = {
    started: COLOURS[0],
    waiting: COLOURS[5],
    'gave up': COLOURS[1],
    lost: COLOURS[2],
  };
  const colour = {
    field: 'line',
    type: 'nominal',
    title: null,
    scale: { domain, range: domain.map((name) => colours[name]) },
  };
  return {
    // An outline keeps a span of no length in sight.
    mark: { type: 'bar', strokeWidth: 0.8 },
    encoding: {
      y: {
        field: 'x',
        type: 'ordinal',
        title: printable(valueLabel),
        scale: { paddingInner: 0.35 },
        axis: { labelOverlap: true },
      },
      x: { field: 'low', type: 'quantitative', title: printable(xLabel), scale: { zero: false } },
      x2: { field: 'high' },
      fill: colour,
      stroke: colour,
    },
  };
}

function regionsOf({ marks, xLabel, valueLabel, lineLabel }: Figure, regions: readonly string[]): object {
  const names = regions.map(printable);
  const cells = marks
    .filter(({ value }) => value >= 1)
    .map(({ x, line, value }) => ({
      x: Number(x),
      y: Number(line),
      region: names[Math.min(Math.round(value), names.length) - 1],
    }));
  return regionLayer(cells, names, {
    x: printable(xLabel),
    y: printable(lineLabel),
    legend: printable(valueLabel),
  });
}

function mapLayers({ xLabel, valueLabel, lineLabel }: Figure, values: Values): object[] {
  const x = {
    field: 'x',
    type: 'ordinal',
    title: printable(xLabel),
    sort: [...new Set(values.map((mark) => mark.x))],
    axis: { labelAngle: 0 },
  };
  const y = {
    field: 'line',
    type: 'ordinal',
    title: printable(lineLabel),
    sort: [...new Set(values.map(({ line }) => line))].reverse(),
  };
  const shade = {
    field: 'value',
    type: 'quantitative',
    title: printable(valueLabel),
    scale: { range: ['#f7fbff', '#6baed6'] },
  };
  return [
    { mark: { type: 'rect', stroke: 'white' }, encoding: { x, y, color: shade } },
    { mark: { type: 'text', fontSize: 10, color: 'black' }, encoding: { x, y, text: { field: 'text' } } },
  ];
}
