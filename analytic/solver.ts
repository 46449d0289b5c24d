/** What every solver takes and gives. */

import { type Feature, usesOnly } from '../model/features.js';
import type { Metric, Percentile, Time } from '../model/metrics.js';
import { optionsOf, type PolicyOption } from '../model/policies/index.js';
import type { Result, ServerMetric } from '../model/result.js';
import type { PieceTotals } from '../model/size-bands.js';
import type { System } from '../model/system.js';
import type { Fitting } from './fitting/fitting.js';
import type { Points, Survival } from './response/lifetime.js';

/** From the most accurate down, which is the order in which `auto` tries them. */
export const METHODS = [
  'exact',
  'dr-deep',
  'chain',
  'dr',
  'dr-pi',
  'dr-ci',
  'dr-a',
  'dr-pooled',
  'reduced-state',
  'nelson-towsley',
  'van-der-mei',
  'buzen-bondi',
  'mitrani-king',
  'decomposition',
] as const;
export type Method = (typeof METHODS)[number];

export const AGGREGATIONS = ['exact', 'two-moments', 'three-moments'] as const;

/** How a solver is to work, and where it puts its warnings. */
export interface Request {
  method: Method;
  /** For `dr-deep` and `chain`: the relative error at which to stop. */
  tolerance: number;
  /** For `chain`. */
  maxStates: number;
  /** For the DR methods: how many moments of each busy period to match. */
  moments: number;
  /** For `reduced-state`: how the classes after the first are merged. Default: exactly, if their phases are few. */
  aggregation?: (typeof AGGREGATIONS)[number];
  /** For `dr-a`: whether the higher classes' sizes are mixed as they are, with no fit. */
  exactMixture?: boolean;
  maxPhases: number;
  /** Where the distributions of the response time and of the wait will be read. */
  points: Record<Time, Points>;
  /** For results by size: the edges of the pieces that `GroupSolution.bySize` has. */
  sizeEdges?: readonly number[];
  /** How to fit what is not phase-type. Without it, a solver that meets such a distribution raises `NeedsFit`. */
  fitting?: Fitting;
  /** For `dr-deep`: the phases beyond which it takes no step but the first, and with 0 not even that. Default `AFFORDABLE_PHASES`. */
  deepPhases?: number;
  /** Collects what the user should know. */
  warnings: Set<string>;
}

/** Estimated relative errors. Each is the largest over the classes, the whole and the servers. */
export type MetricErrors = Partial<Record<Metric | ServerMetric | 'responseTail', number>>;

export interface ResponseTime {
  secondMoment?: number;
  survival?: () => Survival;
  /** From `dr-deep`: how far off the percentiles may be, relatively. */
  percentileError?: number;
  /** For the times at which `survival` is too small to have any right digits. Undefined if it fails too. */
  farTail?: (time: number) => number | undefined;
}

/** The costly parts of a solution are functions, called only if they are wanted. They may raise `TooLarge`. */
export interface GroupSolution extends Partial<Record<Exclude<Metric, Percentile>, number>> {
  distribution?: () => number[];
  response?: () => ResponseTime;
  /** P(wait > t) of the jobs that start. */
  wait?: () => Survival | undefined;
  /** For each piece of the sizes, in any one unit of jobs. `linear` if a job takes the mean wait, plus a multiple of its size. */
  bySize?: PieceTotals[] | 'linear';
  /** Whether fitted busy periods decide how the response time's tail falls off. */
  hasRoughTail?: boolean;
}

export interface ServerSolution extends Partial<Record<ServerMetric, number>> {
  distribution?: () => number[];
}

/** A class's throughput defaults to its arrival rate, its loss and abandonment to 0, and its jobs to Little's law. */
export interface Solution {
  classes: GroupSolution[];
  servers?: ServerSolution[];
  /** Of all servers together, where that of each is not known. */
  utilization?: number;
  /** Of all classes together. */
  overall?: Pick<GroupSolution, 'jobsSecondMoment' | 'distribution'>;
  /** A solver of periods lays out its results itself, and leaves `classes` empty. */
  byPeriod?: Pick<Result, 'classes' | 'overall' | 'servers' | 'periods'>;
  /** Whether the means are exact for this model. Default: whether the method is `exact`. */
  isExact?: boolean;
  estimatedError?: number;
  /** Errors that a change of fit would not show. */
  leastErrors?: MetricErrors;
  aggregationLevel?: number;
  states?: number;
}

export interface Solver {
  /** The models that it covers, in words. The docs' table of methods is made from these. */
  scope: string;
  methods: readonly Method[];
  /** The features and policy options that it takes into account. It gets no system with any other. */
  allows: readonly (Feature | PolicyOption)[];
  /** Whatever else it needs of a system, such as its policy. */
  covers(system: System): boolean;
  solve(system: System, request: Request): Solution;
}

/** The gate for features: whether `allows` lists every feature and policy option that a system uses. */
export function isAllowed(system: System, allows: Solver['allows']): boolean {
  return usesOnly(system, allows) && optionsOf(system.policy).every((option) => allows.includes(option));
}

/** The end of a refusal: the methods that are left to try. */
export function adviceToUse(methods: readonly string[]): string {
  return methods.length === 0
    ? 'Use simulate, which runs every model'
    : `Use --method ${methods.join(' | ')}, or simulate`;
}

/** One way to solve a given model. */
export interface Route {
  method: Method;
  solve(request: Omit<Request, 'method'>): Solution;
}
