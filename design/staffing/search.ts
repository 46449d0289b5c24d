/** What the searches of `staff` share. */
import { residualTime } from '../../model/distributions/index.js';
import { QueuelabError } from '../../model/errors.js';
import type { ModelFiles } from '../../model/fields.js';
import { LIMITS } from '../../model/fields.js';
import { sum } from '../../model/numbers.js';
import { definitionOf } from '../../model/policies/index.js';
import type { Estimate } from '../../model/result.js';
import { type System, stationsOf } from '../../model/system.js';
import { widestNeed } from '../../model/traffic.js';
import { describeUnserved, type Hold, type Unserved } from '../losses.js';
import type { Goal } from './goals.js';
import type { Instruments, Judged, Trial } from './verdict.js';

export interface Search {
  base: System;
  goals: Goal[];
  instruments: Instruments;
  files: ModelFiles;
  hold?: Hold;
  maxServers?: number;
}

export interface Finding {
  /** The fewest that are shown to meet every target. With periods, those of the period that has the most. */
  servers: number;
  /** False if fewer might do too, or if the error of a method that was asked for could change the answer. */
  clear: boolean;
  /** Every number that was tried, in rising order. With periods or pools, only the answer. */
  trials: Trial[];
  /** With periods: the servers of each. */
  counts?: number[];
  /** With periods: for each, the value of each target. It is null where the period has no jobs for that target. */
  periodValues?: (Estimate | null)[][];
  /** Under `skills`: each pool's servers, as `count` or, with periods, as `counts`. */
  pools?: { name: string; count?: number; counts?: number[] }[];
  /** The same for a network's stations. Those whose servers are fixed are left out. */
  stations?: Finding['pools'];
  /** With pools or stations: the sum of each server's `cost`, over all periods. */
  cost?: number;
  /** With `maxRate`: the largest factor on the arrival rates, and each class's mean jobs per unit of time at it. */
  rateFactor?: number;
  rates?: number[];
  warnings: string[];
}

/** The fewest servers that a system can have: enough for its widest job, and for its policy. */
export function leastServers(system: System): number {
  const { policy } = system;
  return Math.max(widestNeed(system), definitionOf(policy).leastServers?.(policy) ?? 1);
}

/** The most servers to try. `offered` is the work that arrives, in servers. */
export function mostServers({ base, maxServers }: Search, offered: number): number {
  const populations = base.streams.map(({ arrivals }) =>
    arrivals.type === 'population' ? arrivals.population : 0,
  );
  const atOnce = base.classes.map(
    ({ backlog = 0, batch }) => backlog + (batch ? 10 * residualTime(batch) : 0),
  );
  return (
    maxServers ??
    Math.min(
      LIMITS.servers,
      Math.ceil(10 * offered + 100 * stationsOf(base).length + sum(populations) + sum(atOnce)),
    )
  );
}

/** A warning if many jobs go unserved, and no target says how many may. */
export function unservedWarnings(goals: readonly Goal[], answer: Judged): string[] {
  const countsThem = goals.some(({ metric }) => metric === 'serviceLevel' || metric === 'onTimeProbability');
  const untargeted = (metric: keyof Unserved): number | undefined =>
    countsThem || goals.some((goal) => goal.metric === metric) ? 0 : answer[metric];
  const unserved = describeUnserved({
    lossProbability: untargeted('lossProbability'),
    abandonProbability: untargeted('abandonProbability'),
  });
  return unserved
    ? [
        `With these servers ${unserved}. Times are those of the jobs that complete: add a target for the rest.`,
      ]
    : [];
}

/** The error for targets that the most servers do not meet. `opening` says how many those are. */
export function outOfReach(
  opening: string,
  goals: readonly Goal[],
  { verdict, values, warnings }: Judged,
  fixedCapacity?: number,
): QueuelabError {
  if (verdict === 'unstable')
    return new QueuelabError('limit', `${opening} give an unstable queue. Raise --max-servers`);
  if (!values)
    return new QueuelabError('limit', `${opening} do not do. ${warnings[0]} Set a target on a percentile`);
  const found = values
    .map((estimate, i) => `${goals[i].metric} ${estimate?.value.toPrecision(4) ?? 'unknown'}`)
    .join(', ');
  const remedy =
    verdict === 'unclear'
      ? `That is not shown to meet the target. ${warnings.at(-1) ?? 'Loosen it, or lower --precision'}`
      : fixedCapacity !== undefined
        ? `The capacity of ${fixedCapacity} keeps no more than that many busy: raise it, use --hold waiting-room, or loosen the targets`
        : 'No job can beat its own service time: loosen the targets, use faster servers, or raise --max-servers';
  return new QueuelabError('limit', `${opening} give ${found}. ${remedy}`);
}
