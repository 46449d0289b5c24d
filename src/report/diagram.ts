/** A model as a picture: where jobs arrive, the stations, and the routes between them. Dagre places the boxes. */
import { mean } from '../../model/distributions/index.js';
import { exitChance } from '../../model/network/routes.js';
import { brief, largest, range } from '../../model/numbers.js';
import { type System, stationsOf } from '../../model/system.js';
import { arrivalRates, streamOf } from '../../model/traffic.js';
import { COLOURS } from './figure.js';
import { withoutControls } from './table.js';

interface Box {
  id: string;
  /** The first is its title. */
  lines: string[];
  /** Only a station's box has servers. */
  servers?: number;
}

interface Arrow {
  from: string;
  to: string;
  label: string;
  jobClass: number;
}

/** The width of a letter and the height of a line, in pixels. */
const LETTER = 7;
const LINE = 16;
/** The most servers, or pools, that a box shows. */
const MOST_DRAWN = 6;
const ICON = { width: 144, height: 24 };

function boxOf(
  { role, loneStation, speeds, isUnlimited, shifts, policy, capacity, pools = [] }: System,
  index: number,
): Box {
  const servers = isUnlimited
    ? 'infinite servers'
    : `${shifts ? 'up to ' : ''}${speeds.length} ${speeds.length === 1 ? 'server' : 'servers'}`;
  const rule = 'local' in policy && policy.local ? `${policy.type} to ${policy.local.type}` : policy.type;
  const full = capacity < Infinity ? [`holds ${capacity}, then ${role?.blocks ? 'blocks' : 'loses'}`] : [];
  return {
    id: `station ${index}`,
    servers: isUnlimited ? Infinity : speeds.length,
    lines: [
      role?.name ?? loneStation ?? 'queue',
      servers,
      ...(isUnlimited ? [] : [rule]),
      ...pools.slice(0, MOST_DRAWN).map(({ name, size }) => `${name}: ${size}`),
      ...full,
    ],
  };
}

function graphOf(system: System): { boxes: Box[]; arrows: Arrow[] } {
  const boxes = stationsOf(system).map(boxOf);
  const arrows: Arrow[] = [];
  for (const [jobClass, { name }] of system.classes.entries()) {
    const { arrivals } = streamOf(system, jobClass);
    const source =
      arrivals.type === 'population'
        ? [
            `${arrivals.population} jobs`,
            ...(arrivals.think ? [`think ${brief(mean(arrivals.think), 3)}`] : []),
          ]
        : [`rate ${brief(arrivalRates(system)[jobClass], 3)}`];
    boxes.push({ id: `in ${jobClass}`, lines: [name, ...source] });
    const link = (from: string, to: string, chance = 1): void => {
      arrows.push({ from, to, jobClass, label: chance < 1 ? brief(chance, 3) : '' });
    };
    const steps = system.network?.routes[jobClass].steps ?? [
      { name, stops: [{ station: 0, jobClass }], isFork: false, next: [] },
    ];
    const endOf = (step: number, end: 'fork' | 'join'): string =>
      steps[step].isFork ? `${end} ${jobClass} ${step}` : `station ${steps[step].stops[0].station}`;
    link(`in ${jobClass}`, endOf(0, 'fork'));
    for (const [i, step] of steps.entries()) {
      if (step.isFork)
        boxes.push({ id: endOf(i, 'fork'), lines: ['fork'] }, { id: endOf(i, 'join'), lines: ['join'] });
      for (const { station } of step.isFork ? step.stops : []) {
        link(endOf(i, 'fork'), `station ${station}`);
        link(`station ${station}`, endOf(i, 'join'));
      }
      for (const next of step.next) link(endOf(i, 'join'), endOf(next.step, 'fork'), next.probability);
      if (exitChance(step) > 0) link(endOf(i, 'join'), 'out', exitChance(step));
    }
  }
  return {
    boxes: arrows.some(({ to }) => to === 'out') ? [...boxes, { id: 'out', lines: ['leave'] }] : boxes,
    arrows,
  };
}

function escaped(text: string): string {
  return withoutControls(text).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function textAt(x: number, y: number, text: string, style: string): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="middle" ${style}>${escaped(text)}</text>`;
}

/** The usual sign of a queue: waiting places, and a circle for each server. */
function iconOf(servers: number, middle: number, y: number): string {
  const drawn = Math.min(servers, servers > MOST_DRAWN ? MOST_DRAWN - 1 : MOST_DRAWN);
  const room = servers === Infinity ? 0 : 38;
  const left = middle - (room + 15 * Math.min(servers, MOST_DRAWN)) / 2;
  const queue = `<path d="M${left},${y - 6} h32 v12 h-32 M${left + 11},${y - 6} v12 m7,0 v-12 m7,0 v12"/>`;
  const circles = range(drawn).map((i) => `<circle cx="${left + room + 7 + 15 * i}" cy="${y}" r="6"/>`);
  const more = drawn < servers ? textAt(left + room + 8 + 15 * drawn, y + 3, '…', 'fill="#555"') : '';
  return `<g fill="white" stroke="#555">${room ? queue : ''}${circles.join('')}</g>${more}`;
}

/** Rounds each corner of a line. */
function curveThrough(points: readonly { x: number; y: number }[]): string {
  const at = (i: number, j = i): string =>
    `${((points[i].x + points[j].x) / 2).toFixed(1)},${((points[i].y + points[j].y) / 2).toFixed(1)}`;
  const last = points.length - 1;
  return [
    `M${at(0)}`,
    ...range(last - 1).map((i) => `L${at(i, i + 1)} Q${at(i + 1)} ${at(i + 1, i + 2)}`),
    `L${at(last)}`,
  ].join(' ');
}

export async function diagramOf(system: System): Promise<string> {
  const { graphlib, layout } = await import('@dagrejs/dagre');
  const { boxes, arrows } = graphOf(system);
  const graph = new graphlib.Graph({ multigraph: true }).setGraph({
    rankdir: 'LR',
    marginx: 16,
    marginy: 16,
    nodesep: 28,
    ranksep: 44,
  });
  for (const { id, lines, servers } of boxes)
    graph.setNode(id, {
      width: Math.max(servers ? ICON.width : 0, 20 + LETTER * largest(lines.map(({ length }) => length))),
      height: 14 + LINE * lines.length + (servers ? ICON.height : 0),
    });
  for (const [i, { from, to, label }] of arrows.entries())
    graph.setEdge(
      from,
      to,
      { width: LETTER * label.length, height: label ? LINE : 0, labelpos: 'c' },
      String(i),
    );
  layout(graph);

  const colourOf = (jobClass: number): string => COLOURS[jobClass % COLOURS.length];
  const heads = range(Math.min(system.classes.length, COLOURS.length)).map(
    (i) =>
      `<marker id="head${i}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0,0 L8,4 L0,8 z" fill="${COLOURS[i]}"/></marker>`,
  );
  const lines = arrows.flatMap(({ from, to, label, jobClass }, i) => {
    const { points, x, y } = graph.edge(from, to, String(i));
    const path = `<path d="${curveThrough(points)}" fill="none" stroke="${colourOf(jobClass)}" stroke-width="1.5" marker-end="url(#head${jobClass % COLOURS.length})"/>`;
    return label ? [path, textAt(x, y - 4, label, `fill="${colourOf(jobClass)}"`)] : path;
  });
  const shapes = boxes.flatMap(({ id, lines, servers }) => {
    const { x, y, width, height } = graph.node(id);
    const stroke = id.startsWith('in ') ? colourOf(Number(id.slice(3))) : '#555';
    return [
      `<rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="${servers ? 3 : 14}" fill="${servers ? '#f2f2f2' : 'white'}" stroke="${stroke}"/>`,
      ...(servers ? [iconOf(servers, x, y + height / 2 - 17)] : []),
      ...lines.map((line, i) =>
        textAt(x, y - height / 2 + 19 + LINE * i, line, i === 0 ? 'font-weight="bold"' : 'fill="#444"'),
      ),
    ];
  });
  const { width, height } = graph.graph();
  const parts = [`<rect width="100%" height="100%" fill="white"/>`, ...heads, ...lines, ...shapes];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">\n${parts.join('\n')}\n</svg>\n`;
}
