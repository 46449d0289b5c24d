/** The shape that `simulate` and `solve` both return. A metric that a method cannot give is absent. */
import type { Metric } from './metrics.js';

export const FORMAT_VERSION = 1;

export const SERVER_METRICS = ['utilization', 'meanJobs', 'jobsSecondMoment'] as const;
export type ServerMetric = (typeof SERVER_METRICS)[number];

/** Times are those of the jobs that complete. Once this share do not, a decision that goes by times says so. */
export const NOTABLE_UNSERVED = 0.01;

export interface Estimate {
  value: number;
  /** The confidence interval lies within this of the value. Only simulation has one. */
  halfWidth?: number;
  /** The interval's ends, where it is lopsided, as that of a rare event is. `halfWidth` is then its longer side. */
  low?: number;
  high?: number;
}

/** How far an estimate's interval reaches on each side. Without an interval, nowhere. */
export function sidesOf({ value, halfWidth = 0, low, high }: Estimate): { below: number; above: number } {
  return {
    below: low === undefined ? halfWidth : value - low,
    above: high === undefined ? halfWidth : high - value,
  };
}

export type Metrics = Partial<Record<Metric, Estimate>>;

/** The jobs that complete, and whose size is above `from` and at most `to`. The first holds 0 too; the last has no `to`. */
export interface SizeResult {
  from: number;
  to?: number;
  /** Of the class's jobs. */
  share: number;
  meanSize: number;
  meanResponse: Estimate;
  /** The mean response time over the mean time that the fastest server would take alone. */
  slowdown?: Estimate;
}

export interface GroupResult extends Metrics {
  /** By rising size, when asked for. */
  bySize?: SizeResult[];
  /** P(N = n) for n = 0, 1, …, when asked for. */
  jobsDistribution?: number[];
  /** P(response > time) at the times that a solver was asked for. */
  responseTail?: { time: number; probability: number }[];
}

export interface ClassResult extends GroupResult {
  name: string;
}

export interface OverallResult extends GroupResult {
  /** The sum over classes of weight × share of arrivals × mean response. */
  weightedResponse?: Estimate;
  /** The share of the servers' time on duty for which they work. */
  utilization?: Estimate;
}

export interface ServerResult extends Partial<Record<ServerMetric, Estimate>> {
  jobsDistribution?: number[];
}

export interface PoolResult {
  name: string;
  /** Absent if the pool has no server on duty. */
  utilization?: Estimate;
}

/** What is known of all the time, or of one period. */
export interface Groups {
  classes: ClassResult[];
  overall: OverallResult;
  /** Under `skills`. */
  pools?: PoolResult[];
  /** Of a network, whose `classes` and `overall` are end to end. */
  stations?: StationResult[];
}

/** One station of a network. Its times are those of one visit, and it has a class for each step that is there. */
export interface StationResult extends Omit<Groups, 'stations'> {
  name: string;
  servers: ServerResult[];
}

/** A job counts in the period of its arrival. */
export interface PeriodResult extends Groups {
  from: number;
  to: number;
}

export interface Result extends Groups {
  formatVersion: typeof FORMAT_VERSION;
  method: string;
  /** Empty if the servers are infinite, or come and go in shifts. */
  servers: ServerResult[];
  periods?: PeriodResult[];
  /** Of a network: the station whose servers are busiest. */
  bottleneck?: string;
  warnings: string[];
}

/** One estimate of a result, with whose it is. */
export interface Reading extends Estimate {
  /** Counted from 0. Absent if it is of all the time. */
  period?: number;
  class: string;
  metric: string;
  /** A study's search reports what it found as a reading too. */
  of: 'class' | 'overall' | 'server' | 'pool' | 'station' | 'step' | 'search';
}

/** The label of the whole or of a server in a table's class column: bracketed if a class has taken it. */
export function labelBeside(classes: readonly { name: string }[], label: string): string {
  return classes.some(({ name }) => name === label) ? labelBeside(classes, `(${label})`) : label;
}

export function readingsOf({
  classes,
  overall,
  pools = [],
  stations = [],
  servers = [],
}: Groups & Partial<Pick<Result, 'servers'>>): Reading[] {
  const groups = [
    ...classes.map((group) => ({ of: 'class', name: group.name, group }) as const),
    { of: 'overall', name: labelBeside(classes, 'overall'), group: overall } as const,
    ...pools.map((group) => ({ of: 'pool', name: labelBeside(classes, group.name), group }) as const),
    ...stations.flatMap(({ name, overall: group, classes: steps }) => [
      { of: 'station', name: labelBeside(classes, name), group } as const,
      ...(steps.length > 1 ? steps : []).map(
        (group) => ({ of: 'step', name: `${group.name} at ${name}`, group }) as const,
      ),
    ]),
    ...servers.map(
      (group, i) => ({ of: 'server', name: labelBeside(classes, `server ${i + 1}`), group }) as const,
    ),
  ];
  return groups.flatMap(({ of, name, group }) =>
    Object.entries(group).flatMap(([metric, estimate]) =>
      typeof estimate?.value === 'number' ? [{ of, class: name, metric, ...estimate }] : [],
    ),
  );
}

/** The readings of all the time, and then those of each period. */
export function readingsWithPeriods(result: Result): Reading[] {
  const ofPeriods = (result.periods ?? []).flatMap((groups, period) =>
    readingsOf(groups).map((reading) => ({ ...reading, period })),
  );
  return [...readingsOf(result), ...ofPeriods];
}
