/** A result period by period, as a table and as a figure. */

import type { OverallMetric } from '../../model/metrics.js';
import { isAlwaysZero } from '../../model/metrics.js';
import { sum } from '../../model/numbers.js';
import { onDutyIn } from '../../model/periods.js';
import type { Estimate, OverallResult, PeriodResult } from '../../model/result.js';
import { labelBeside } from '../../model/result.js';
import { type System, stationsOf } from '../../model/system.js';
import { ratesIn } from '../../model/traffic.js';
import type { Figure, Mark } from './figure.js';
import { markOf } from './marks.js';
import { type Cell, showEstimate, significant, type Table } from './table.js';

/** What a planner looks at first. JSON and CSV have every metric. */
const SHOWN: readonly OverallMetric[] = [
  'serviceLevel',
  'onTimeProbability',
  'meanWait',
  'meanResponse',
  'abandonProbability',
  'lossProbability',
  'meanJobs',
  'utilization',
];

interface Row {
  name: string;
  rate: number;
  group: OverallResult;
  isWhole: boolean;
}

function rowsOf(system: System, { classes, overall }: PeriodResult, period: number): Row[] {
  const rates = ratesIn(system, period);
  const whole = { name: labelBeside(classes, 'overall'), rate: sum(rates), group: overall, isWhole: true };
  if (classes.length === 1) return [{ ...whole, name: classes[0].name }];
  return [...classes.map((group, i) => ({ name: group.name, rate: rates[i], group, isWhole: false })), whole];
}

function shownMetrics(
  system: System,
  periods: readonly PeriodResult[],
  asked: readonly OverallMetric[],
): OverallMetric[] {
  const has = (metric: OverallMetric): boolean =>
    !isAlwaysZero(system, metric) && periods.some(({ overall }) => overall[metric]);
  // Where the targets are about the wait, the response time would only crowd the page.
  const isTelling = (metric: OverallMetric): boolean => metric !== 'meanResponse' || !has('serviceLevel');
  return [...new Set([...SHOWN.filter(isTelling), ...asked])].filter(has);
}

function serversIn(system: System, period: number): number | undefined {
  return system.isUnlimited && !system.network
    ? undefined
    : sum(stationsOf(system).flatMap((each) => (each.isUnlimited ? [] : onDutyIn(each, period))));
}

/** `asked` are metrics to show beside the usual ones. */
export function periodTable(
  system: System,
  periods: readonly PeriodResult[],
  asked: readonly OverallMetric[],
): Table {
  const metrics = shownMetrics(system, periods, asked);
  const hasClasses = system.classes.length > 1;
  return {
    columns: ['from', 'to', ...(hasClasses ? ['class'] : []), 'rate', 'servers', ...metrics],
    rows: periods.flatMap((period, i) =>
      rowsOf(system, period, i).map(({ name, rate, group, isWhole }): Cell[] => [
        significant(period.from, 10),
        significant(period.to, 10),
        ...(hasClasses ? [name] : []),
        significant(rate, 4),
        isWhole ? serversIn(system, i) : undefined,
        ...metrics.map((metric) => showEstimate(group[metric], 4)),
      ]),
    ),
  };
}

export function periodFigure(
  title: string,
  system: System,
  periods: readonly PeriodResult[],
  asked: readonly OverallMetric[],
): Figure {
  const metrics = shownMetrics(system, periods, asked);
  const marks = periods.flatMap((period, i) =>
    rowsOf(system, period, i).flatMap(({ name, rate, group, isWhole }) => {
      const servers = isWhole ? serversIn(system, i) : undefined;
      const values = [
        ['arrival rate', { value: rate }],
        ['servers', servers === undefined ? undefined : { value: servers }],
        ...metrics.map((metric) => [metric, group[metric]] as const),
      ] as const;
      return values.flatMap(([panel, estimate], order) =>
        estimate ? { ...periodMark(period, estimate, name, panel), order } : [],
      );
    }),
  );
  return {
    title,
    xLabel: 'time, at the middle of each period',
    valueLabel: '',
    lineLabel: 'class',
    kind: 'lines',
    marks: marks.sort((a, b) => a.order - b.order).map(({ order: _, ...mark }) => mark),
  };
}

export function periodMark(
  { from, to }: { from: number; to: number },
  estimate: Estimate,
  line: string,
  panel: string,
): Mark {
  return markOf((from + to) / 2, estimate, line, panel);
}
