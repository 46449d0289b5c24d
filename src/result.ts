/** The shape that `simulate` and `solve` both return. A metric that a method cannot give is absent. */

export const FORMAT_VERSION = 1;

export const METRICS = [
  'meanResponse',
  'meanDelay',
  'responseSecondMoment',
  'responseP50',
  'responseP90',
  'responseP99',
  'waitProbability',
  'meanJobs',
  'jobsSecondMoment',
  'throughput',
  'lossProbability',
  'abandonProbability',
] as const;
export type Metric = (typeof METRICS)[number];

export const SERVER_METRICS = ['utilization', 'meanJobs', 'jobsSecondMoment'] as const;
export type ServerMetric = (typeof SERVER_METRICS)[number];

export const PERCENTILES = { responseP50: 0.5, responseP90: 0.9, responseP99: 0.99 } as const;
export type Percentile = keyof typeof PERCENTILES;

export interface Estimate {
  value: number;
  /** Half the width of the confidence interval. Only simulation has one. */
  halfWidth?: number;
}

export type Metrics = Partial<Record<Metric, Estimate>>;

export interface GroupResult extends Metrics {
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
}

export interface ServerResult extends Partial<Record<ServerMetric, Estimate>> {
  jobsDistribution?: number[];
}

export interface Result {
  formatVersion: typeof FORMAT_VERSION;
  method: string;
  classes: ClassResult[];
  overall: OverallResult;
  servers: ServerResult[];
  warnings: string[];
}

/** One estimate of a result, with whose it is. */
export interface Reading extends Estimate {
  class: string;
  metric: string;
  /** A study's search reports what it found as a reading too. */
  of: 'class' | 'overall' | 'server' | 'search';
}

export function readingsOf({
  classes,
  overall,
  servers,
}: Pick<Result, 'classes' | 'overall' | 'servers'>): Reading[] {
  const groups = [
    ...classes.map((group) => ({ of: 'class', name: group.name, group }) as const),
    { of: 'overall', name: 'overall', group: overall } as const,
    ...servers.map((group, i) => ({ of: 'server', name: `server ${i + 1}`, group }) as const),
  ];
  return groups.flatMap(({ of, name, group }) =>
    Object.entries(group).flatMap(([metric, estimate]) =>
      typeof estimate?.value === 'number' ? [{ of, class: name, metric, ...estimate }] : [],
    ),
  );
}
