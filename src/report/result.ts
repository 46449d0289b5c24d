/** A result's titles and tables. */
import { type AnalyticResult, percent } from '../../analytic/accuracy.js';
import type { Metric } from '../../model/metrics.js';
import { definitionOfMetric, metricsWith, percentsIn } from '../../model/metrics.js';
import { brief, grouped, range } from '../../model/numbers.js';
import type { ClassResult, Estimate, Groups, Result } from '../../model/result.js';
import { labelBeside, readingsOf, SERVER_METRICS } from '../../model/result.js';
import type { RunSummary } from '../../sim/experiment/experiment.js';
import { sizeRows } from './by-size.js';
import { type Cell, showEstimate, type Table } from './table.js';

const MOST_SERVERS_SHOWN = 8;
const MOST_CLASSES_ACROSS = 5;

export function describeRun({ replications, jobs, seed, confidence }: RunSummary): string {
  return `${grouped(replications)} replications, ${grouped(jobs)} jobs, seed ${seed}; intervals at ${brief(100 * confidence, 6)}% confidence`;
}

/** The method `exact` solves a chain exactly. If that chain holds a fit, the title must not call the answer exact. */
export function describeMethod({ method, exact, estimatedError, metricErrors }: AnalyticResult): string {
  if (exact) return method === 'exact' ? 'method exact' : `method ${method}, exact`;
  const quality = estimatedError === undefined ? 'approximate' : `estimated error ${percent(estimatedError)}`;
  return `${method === 'exact' && metricErrors ? 'Markov chain of a phase-type fit' : `method ${method}`}, ${quality}`;
}

export function summaryTables(result: Result): (Table | string | undefined)[] {
  return [metricTable(result, groupsOf(result)), serverTable(result)];
}

export function groupsOf({ classes, overall }: Groups): ClassResult[] {
  return [...classes, ...(classes.length > 1 ? [{ name: labelBeside(classes, 'overall'), ...overall }] : [])];
}

/** With periods, two more columns say whose each row is. They are empty in the rows of all periods together. */
export function csvTable(result: Result): Table {
  const rowsOf = (part: Groups, ...bounds: number[]): Cell[][] =>
    [
      ...readingsOf(part).map(({ class: name, metric, value, halfWidth }): Cell[] => [
        name,
        metric,
        value,
        halfWidth,
      ]),
      ...groupsOf(part).flatMap(({ name, responseTail = [] }) =>
        responseTail.map(({ time, probability }): Cell[] => [
          name,
          `P(response > ${time})`,
          probability,
          undefined,
        ]),
      ),
      ...sizeRows(groupsOf(part)),
      ...groupsOf(part).flatMap(({ name, jobsDistribution = [] }) =>
        jobsDistribution.map((probability, n): Cell[] => [name, `P(N = ${n})`, probability, undefined]),
      ),
    ].map((row) => [...row, ...bounds]);
  return {
    columns: ['class', 'metric', 'value', 'halfWidth', ...(result.periods ? ['from', 'to'] : [])],
    rows: [
      ...rowsOf(result),
      ...(result.periods ?? []).flatMap((period) => rowsOf(period, period.from, period.to)),
    ],
  };
}

function metricTable({ overall }: Result, groups: readonly ClassResult[]): Table | undefined {
  // Loss and abandonment that the model rules out would only be rows of zeros.
  const isTelling = (estimate: Estimate | undefined, metric: Metric): boolean =>
    estimate !== undefined &&
    (estimate.value !== 0 || !!estimate.halfWidth || !definitionOfMetric(metric).needs);
  const rows: Cell[][] = metricsWith(percentsIn(groups.flatMap(Object.keys)))
    .filter((metric) => groups.some((group) => isTelling(group[metric], metric)))
    .map((metric) => [metric, ...groups.map((group) => showEstimate(group[metric]))]);
  for (const [i, { time }] of (
    groups.find(({ responseTail }) => responseTail)?.responseTail ?? []
  ).entries()) {
    rows.push([`P(response > ${time})`, ...groups.map(({ responseTail }) => responseTail?.[i].probability)]);
  }
  const { weightedResponse, meanResponse } = overall;
  if (weightedResponse && meanResponse && Math.abs(weightedResponse.value / meanResponse.value - 1) > 1e-3) {
    rows.push([
      'weightedResponse',
      ...groups.map((_, i) => (i === groups.length - 1 ? showEstimate(weightedResponse) : undefined)),
    ]);
  }
  if (rows.length === 0) return undefined;
  if (groups.length <= MOST_CLASSES_ACROSS + 1)
    return { columns: ['', ...groups.map(({ name }) => name)], rows };
  return {
    columns: ['class', ...rows.map(([metric]) => metric as string)],
    rows: groups.map(({ name }, i) => [name, ...rows.map((row) => row[i + 1])]),
  };
}

/** Many servers get only their mean here. JSON and CSV list each. */
function serverTable({ servers, pools, overall }: Result): Table | string | undefined {
  if (pools)
    return {
      columns: ['pool', 'utilization'],
      rows: pools.map(({ name, utilization }) => [name, showEstimate(utilization)]),
    };
  const metrics = SERVER_METRICS.filter((metric) => servers.some((server) => server[metric]));
  if (metrics.length === 0 || servers.length > MOST_SERVERS_SHOWN)
    return overall.utilization && `Mean utilization of the servers: ${showEstimate(overall.utilization)}`;
  const rows = servers.map((server, i): Cell[] => [
    i + 1,
    ...metrics.map((metric) => showEstimate(server[metric])),
  ]);
  return { columns: ['server', ...metrics], rows };
}

/** As far as any class has a probability of one in a million. */
export function distributionTable(groups: readonly ClassResult[]): Table | undefined {
  const known = groups.filter(({ jobsDistribution }) => jobsDistribution);
  if (known.length === 0) return undefined;
  const length = Math.max(
    ...known.map(
      ({ jobsDistribution = [] }) => jobsDistribution.findLastIndex((probability) => probability >= 1e-6) + 1,
    ),
  );
  return {
    columns: ['n', ...known.map(({ name }) => `P(N = n), ${name}`)],
    rows: range(length).map((n) => [
      n,
      ...known.map(({ jobsDistribution = [] }) => (jobsDistribution[n] ?? 0).toFixed(6)),
    ]),
  };
}
