/** How `simulate` and `solve` show a result. */

import { QueuelabError } from '../../model/errors.js';
import type { OverallMetric } from '../../model/metrics.js';
import { TIMES } from '../../model/metrics.js';
import type { Result } from '../../model/result.js';
import type { System } from '../../model/system.js';
import { writeWhole } from '../node/files/write.js';
import { sizeFigure, sizeTable } from '../report/by-size.js';
import { diagramOf } from '../report/diagram.js';
import { toSvg } from '../report/figure.js';
import { periodFigure, periodTable } from '../report/periods.js';
import { csvTable, distributionTable, groupsOf, summaryTables } from '../report/result.js';
import { stationTable } from '../report/stations.js';
import { type FormatFlags, print } from './output.js';

export interface ViewFlags extends FormatFlags {
  /** A file for the figure: of the results by size if they are asked for, and else of the periods. */
  plot?: string;
}

/** It comes before any work, so that a model that is refused can still be looked at. */
export async function writeDiagram(system: System, path: string | undefined): Promise<void> {
  if (path !== undefined) writeWhole(path, await diagramOf(system));
}

/** Refuses a figure that cannot be drawn, before any work is done. */
export function checkPlot({ periods }: System, plot: string | undefined, bySize = false): void {
  if (plot !== undefined && !periods && !bySize)
    throw new QueuelabError(
      'input',
      '--plot draws the periods, and this model has none. Leave it out, or see --by-size and sweep for curves',
    );
}

/** `asked` are the metrics that the user named, which the periods then show too. */
export async function printResult(
  flags: ViewFlags,
  system: System,
  result: Result,
  { title, method, asked }: { title: string; method: string; asked: OverallMetric[] },
): Promise<void> {
  const groups = groupsOf(result);
  const { periods } = result;
  print(flags, result, {
    csv: () => csvTable(result),
    text: () => [
      `${title}: ${method}`,
      ...summaryTables(result),
      system.network && result.stations && stationTable(result.stations, asked),
      system.network && result.bottleneck && `Bottleneck: ${result.bottleneck}`,
      periods && periodTable(system, periods, asked),
      sizeTable(groups),
      distributionTable(groups),
    ],
  });
  if (!flags.plot) return;
  const figure = sizeFigure(title, groups) ?? (periods && periodFigure(title, system, periods, asked));
  if (!figure) throw new QueuelabError('unsupported', '--plot has no results by size to draw. Use simulate');
  writeWhole(flags.plot, await toSvg(figure));
}

/** The metrics that `--percentiles` adds, such as responseP95 and waitP95. */
export function percentileNames(percents: unknown): OverallMetric[] {
  return Array.isArray(percents)
    ? TIMES.flatMap((time) => percents.map((percent: number) => `${time}P${percent}` as const))
    : [];
}
