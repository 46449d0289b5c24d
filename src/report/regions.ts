/** The layer of a figure that colours a plane by region: a map on a grid too fine to print each cell's value. */
import { smallest } from '../../model/numbers.js';
import { groupBy } from '../../validation/query/series.js';

export interface Cell {
  x: number;
  y: number;
  /** The name of its region. */
  region: string;
}

/** Paul Tol's muted colours, ordered so that neighbours differ in lightness too. */
const COLOURS = [
  '#88ccee',
  '#332288',
  '#ddcc77',
  '#117733',
  '#cc6677',
  '#882255',
  '#44aa99',
  '#999933',
  '#dddddd',
];

function stepOf(places: readonly number[]): number {
  const sorted = [...new Set(places)].sort((a, b) => a - b);
  return sorted.length > 1 ? smallest(sorted.slice(1).map((place, i) => place - sorted[i])) : 1;
}

/** Cells of one region that stand on top of each other become one rectangle, which keeps the file small. */
function rectanglesOf(cells: readonly Cell[]): object[] {
  const [width, height] = [stepOf(cells.map(({ x }) => x)), stepOf(cells.map(({ y }) => y))];
  const rectangles: { left: number; right: number; bottom: number; top: number; region: string }[] = [];
  for (const column of groupBy(cells, ({ x }) => x).values()) {
    for (const [i, { x, y, region }] of column.toSorted((a, b) => a.y - b.y).entries()) {
      const below = i > 0 ? rectangles.at(-1) : undefined;
      const [bottom, top] = [y - height / 2, y + height / 2];
      if (below?.region === region && bottom - below.top < height / 2) below.top = top;
      else rectangles.push({ left: x - width / 2, right: x + width / 2, bottom, top, region });
    }
  }
  return rectangles;
}

/** `names` are the regions in the legend's order. */
export function regionLayer(
  cells: readonly Cell[],
  names: readonly string[],
  titles: { x: string; y: string; legend: string },
): object {
  const axis = (field: string, title: string): object => ({
    field,
    type: 'quantitative',
    title,
    scale: { zero: false, nice: false },
    axis: { grid: false, tickCount: 8 },
  });
  const colour = {
    field: 'region',
    type: 'nominal',
    title: titles.legend,
    scale: { domain: names, range: names.map((_, i) => COLOURS[i % COLOURS.length]) },
  };
  return {
    data: { values: rectanglesOf(cells) },
    // An outline in the same colour closes the seams between rectangles.
    mark: { type: 'rect', strokeWidth: 0.7 },
    encoding: {
      x: axis('left', titles.x),
      x2: { field: 'right' },
      y: axis('bottom', titles.y),
      y2: { field: 'top' },
      fill: colour,
      stroke: colour,
    },
  };
}
