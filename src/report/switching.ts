/** Where an allocation switches servers between the first two classes, while no other has a job. */
import { range } from '../../model/numbers.js';
import { type Allocation, allocationRule } from '../../model/policies/parts/allocation-rule.js';
import type { Figure } from './figure.js';
import type { Table } from './table.js';

/** The table's lists have no more entries than it needs, so their lengths say how far it is worth showing. */
function extentsOf({ table = [], speeds }: Allocation): [number, number] {
  const least = Math.max(8, 2 * speeds.length);
  return [
    Math.max(least, Math.ceil(1.2 * table.length)),
    Math.max(least, ...table.map((row) => (row as unknown[]).length)),
  ];
}

/** How many servers can run both classes. */
function sharedServers({ speeds }: Allocation): number {
  return speeds.filter((row) => row[0] > 0 && row[1] > 0).length;
}

/** By the jobs of the first two classes: the servers that run the first, of those that can run both. */
function serversOnFirst(policy: Allocation): (first: number, second: number) => number {
  const rule = allocationRule(policy);
  const { speeds } = policy;
  return (first, second) =>
    rule(speeds[0].map((_, c) => [first, second][c] ?? 0)).filter(
      (jobClass, server) => jobClass === 0 && speeds[server][1] > 0,
    ).length;
}

/** For each count of the second class: the count of the first from which it gets one of the shared servers, and all. */
export function switchingTable(policy: Allocation, [first, second]: readonly string[]): Table {
  const [onFirst, [width, height]] = [serversOnFirst(policy), extentsOf(policy)];
  const shared = sharedServers(policy);
  const levels = shared > 1 ? [1, shared] : [1];
  const rows: { from: number; to?: number; thresholds: (number | string)[] }[] = [];
  for (const jobs of range(height)) {
    const thresholds = levels.map(
      (level) => range(width + 1).find((count) => onFirst(count, jobs) >= level) ?? 'never',
    );
    if (String(rows.at(-1)?.thresholds) !== String(thresholds)) rows.push({ from: jobs, thresholds });
    rows[rows.length - 1].to = jobs;
  }
  return {
    columns: [
      `${second} jobs`,
      ...levels.map(
        (level) =>
          `${first} gets ${shared === 1 ? 'the shared server' : level === 1 ? 'a shared server' : `all ${shared}`} from`,
      ),
    ],
    rows: rows.map(({ from, to, thresholds }, i) => [
      i === rows.length - 1 ? `${from} or more` : from === to ? `${from}` : `${from} to ${to}`,
      ...thresholds,
    ]),
  };
}

export function switchingFigure(policy: Allocation, [first, second, third]: readonly string[]): Figure {
  const [onFirst, [width, height]] = [serversOnFirst(policy), extentsOf(policy)];
  const shared = sharedServers(policy);
  // A figure has only so many colours.
  const band = Math.ceil(shared / 8) || 1;
  const names = range(Math.ceil(shared / band)).map((i) =>
    band === 1 ? `${i + 1}` : `${i * band + 1} to ${Math.min(shared, (i + 1) * band)}`,
  );
  return {
    title: `The best policy${third ? ', while no other class has a job' : ''}`,
    xLabel: `${first} jobs`,
    lineLabel: `${second} jobs`,
    valueLabel: `shared servers on ${first}`,
    kind: 'map',
    regions: ['0', ...names],
    marks: range(width + 1).flatMap((x) =>
      range(height + 1).map((line) => ({
        x,
        line,
        value: 1 + Math.ceil(onFirst(x, line) / band),
        isJoined: false,
        panel: [],
      })),
    ),
  };
}
