/**
 * The registry of metrics: what each one is. Results, flags, tables and the overall values of the solvers follow from
 * this table. sim/estimates/metrics.ts says how the simulator measures each.
 */
import type { Facility } from './facility.js';
import type { Feature } from './features.js';
import { featuresOf } from './features.js';

export interface MetricDefinition {
  /** What it is an average over, or a share of. That weighs the classes in the overall value. */
  over: 'completions' | 'admissions' | 'arrivals' | 'time';
  /** Whether the overall value of an average over time is the sum of the classes'. */
  isAdditive?: boolean;
  /** Whether it lies between 0 and 1. */
  isShare?: boolean;
  /** It is 0 in a model, or a class, without this feature. */
  needs?: Feature;
  /** For a percentile of the response time: the share of jobs below it. */
  level?: number;
  /** For a moment of a time or a count: its order, and that of a job's own size within it. */
  moment?: { order: number; ownOrder: number };
}

const DEFINITIONS = {
  meanResponse: { over: 'completions', moment: { order: 1, ownOrder: 1 } },
  meanDelay: { over: 'completions', moment: { order: 1, ownOrder: 0 } },
  responseSecondMoment: { over: 'completions', moment: { order: 2, ownOrder: 2 } },
  responseP50: { over: 'completions', level: 0.5 },
  responseP90: { over: 'completions', level: 0.9 },
  responseP99: { over: 'completions', level: 0.99 },
  waitProbability: { over: 'admissions', isShare: true },
  meanJobs: { over: 'time', isAdditive: true, moment: { order: 1, ownOrder: 1 } },
  jobsSecondMoment: { over: 'time', moment: { order: 2, ownOrder: 1 } },
  throughput: { over: 'time', isAdditive: true },
  lossProbability: { over: 'arrivals', isShare: true, needs: 'capacity' },
  abandonProbability: { over: 'arrivals', isShare: true, needs: 'patience' },
} as const satisfies Record<string, MetricDefinition>;

export type Metric = keyof typeof DEFINITIONS;
/** All classes together also have a mean of their response times by weight. */
export type OverallMetric = Metric | 'weightedResponse';
export type Percentile = {
  [Name in Metric]: (typeof DEFINITIONS)[Name] extends { level: number } ? Name : never;
}[Metric];

export const METRICS = Object.keys(DEFINITIONS) as [Metric, ...Metric[]];

export const PERCENTILES = Object.fromEntries(
  METRICS.filter(isPercentile).map((metric) => [metric, DEFINITIONS[metric].level]),
) as Record<Percentile, number>;

export function definitionOfMetric(metric: OverallMetric): MetricDefinition {
  return DEFINITIONS[metric === 'weightedResponse' ? 'meanResponse' : metric];
}

export function isPercentile(metric: OverallMetric): metric is Percentile {
  return definitionOfMetric(metric).level !== undefined;
}

/** Whether the model's description alone makes a metric 0, for a class or for all. */
export function isAlwaysZero(facility: Facility, metric: OverallMetric, jobClass?: number): boolean {
  const { needs } = definitionOfMetric(metric);
  if (!needs) return false;
  const classes = jobClass === undefined ? facility.classes : [facility.classes[jobClass]];
  return !featuresOf({ ...facility, classes }).includes(needs);
}
