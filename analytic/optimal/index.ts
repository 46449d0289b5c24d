/**
 * The best preemptive allocation of servers to classes, for Poisson arrivals and exponential sizes.
 *
 * The best policy on a box (iterate.ts) leans on its edges, where arrivals are lost. So only its inner part is kept, as a
 * table, and that is solved as a model of its own, with no edge. The true optimum lies between the two costs. The box
 * grows until they meet.
 */
import { mean } from '../../model/distributions/index.js';
import { brief, product, range, sum } from '../../model/numbers.js';
import type { Allocation } from '../../model/policies/parts/allocation-rule.js';
import { checkStability } from '../../model/stability.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import type { AnalyticResult } from '../accuracy.js';
import { TooLarge, unlessBeyondLimit } from '../limits.js';
import { solveSettings } from '../options.js';
import { solveSystem } from '../solve.js';
import type { Team } from './assign.js';
import { type BoxOptimum, bestOnBox } from './iterate.js';

export interface BestAllocation {
  policy: Required<Omit<Allocation, 'module'>>;
  /** Of that policy. */
  result: AnalyticResult;
  /** No allocation has a lower weighted mean response time. */
  lowerBound: number;
}

/** The share of each cap up to which the box's policy is kept. */
const INNER = 0.7;
/** With a wider gap between the bounds, no answer is given. */
const WORST = 0.02;

/** `speeds[server][class]` says what each server may run. */
export function bestAllocation(
  system: System,
  speeds: number[][],
  tolerance: number,
  maxStates: number,
): BestAllocation {
  const withTable = (table: unknown[]): System => ({
    ...system,
    pools: undefined,
    policy: { type: 'allocation', table, speeds },
  });
  checkStability(withTable([]));
  const ratesOn = speeds.map((row, server) =>
    row.map((factor, c) => (factor * system.speeds[server]) / mean(system.classes[c].size)),
  );
  const kinds = [...new Set(ratesOn.map(String))];
  const members = kinds.map((kind) =>
    range(speeds.length).filter((server) => String(ratesOn[server]) === kind),
  );
  const teams = members.map((servers): Team => ({ count: servers.length, rates: ratesOn[servers[0]] }));
  const arrivals = arrivalRates(system);
  const problem = { arrivals, teams, costs: system.classes.map(({ weight }) => weight / sum(arrivals)) };

  let best: BestAllocation | undefined;
  let reason = 'its queues do not fall off within the limit of states. No policy may be stable';
  const gapOf = ({ result, lowerBound }: BestAllocation): number =>
    (result.overall.weightedResponse?.value as number) / lowerBound - 1;
  for (
    let caps = arrivals.map((_, c) => Math.ceil((sum(speeds.map((row) => Math.sign(row[c]))) + 8) / INNER));
    ;
  ) {
    const size = product(caps.map((cap) => cap + 1));
    const box = size <= maxStates ? unlessBeyondLimit(() => bestOnBox(problem, caps)) : undefined;
    if (!box) break;
    const reach = caps.map((cap) => Math.floor(INNER * cap));
    // What each class's cap takes off the cost, roughly.
    const edges = box.marginals.map(
      (chances, c) => (chances[caps[c]] * caps[c] ** 2 * problem.costs[c]) / box.cost,
    );
    if (sum(edges) < 10 * WORST) {
      const table = tableOf(box, reach, members, speeds.length);
      const result = unlessBeyondLimit(() =>
        solveSystem(
          withTable(table),
          solveSettings({ method: 'chain', tolerance: Math.max(1e-9, tolerance / 10), maxStates }),
        ),
      );
      if (result) best = { policy: { type: 'allocation', table, speeds }, result, lowerBound: box.cost };
      if (best && gapOf(best) <= tolerance / 2) return best;
      reason = `with ${classCount(caps)} its states are too many`;
    }
    const worst = Math.max(...edges);
    caps = caps.map((cap, c) =>
      edges[c] < Math.min(worst / 100, tolerance / 100)
        ? cap
        : Math.ceil(cap * (edges[c] > 0.05 && caps.length < 3 ? 2 : caps.length < 3 ? 1.4 : 1.25)),
    );
  }
  if (!best || gapOf(best) > WORST)
    throw new TooLarge(
      `the best policy is out of reach: ${system.classes.length > 2 ? `with ${classCount(arrivals)} at this load, the states are too many` : reason}. Lower the load, merge classes, or raise --max-states`,
    );
  best.result.warnings.push(
    `The search met its limit of states. The best policy may be up to ${brief(100 * gapOf(best), 1)}% better than this one.`,
  );
  return best;
}

function classCount({ length }: readonly unknown[]): string {
  return `${length} classes`;
}

/** Entries that repeat to the end of their list are left out, since the last one holds. */
function tableOf(
  box: BoxOptimum,
  reach: readonly number[],
  members: readonly number[][],
  servers: number,
  jobs: number[] = [],
): unknown[] {
  if (jobs.length < reach.length) {
    const entries = range(reach[jobs.length] + 1).map((count) =>
      tableOf(box, reach, members, servers, [...jobs, count]),
    );
    const final = JSON.stringify(entries.at(-1));
    return entries.slice(0, entries.findLastIndex((entry) => JSON.stringify(entry) !== final) + 2);
  }
  const action = box.actionAt(jobs);
  const classes = Array<number>(servers).fill(-1);
  for (const [t, team] of members.entries()) {
    const given = jobs.flatMap((_, c) => Array<number>(action[t * jobs.length + c]).fill(c));
    for (const [i, c] of given.entries()) classes[team[i]] = c;
  }
  return classes;
}
