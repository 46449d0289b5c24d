/** The fewest servers of one kind, in a steady state (Osogami 2005, chapter 8). */
import { editModel } from '../../model/edit.js';
import { definitionOfMetric } from '../../model/metrics.js';
import { grouped, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { hasPatience, hasPopulation, typicalWork, workRates } from '../../model/traffic.js';
import { capacityRule } from '../losses.js';
import type { Goal } from './goals.js';
import {
  type Finding,
  leastServers,
  mostServers,
  outOfReach,
  type Search,
  unservedWarnings,
} from './search.js';
import { APPROXIMATE, judge } from './trial.js';
import { type Judged, trialOf } from './verdict.js';

/**
 * Searches upward in strides that double until the targets are met, and then bisects. Where one more server can hurt,
 * that could skip the answer, so it tries each number in turn.
 */
export async function fewestServers(search: Search): Promise<Finding> {
  const { base, goals, instruments, files } = search;
  const capacity = capacityRule(base, search.hold);
  const trials = new Map<number, Judged>();

  async function meets(servers: number): Promise<boolean> {
    const edits = capacity.editsFor(servers);
    const system = editModel(base.source, [['servers', () => servers], ...edits], false, files);
    const trial = await judge(system, goals, instruments);
    trials.set(servers, trial);
    return trial.verdict === 'meets';
  }

  /** The fewest servers that are not shown to miss the goals, by bisection below a count whose verdict is unclear. */
  async function fewestInDoubt(unclear: number): Promise<number> {
    const isOut = (servers: number): boolean =>
      ['misses', 'unstable'].includes(trials.get(servers)?.verdict ?? '');
    const tried = [...trials.keys()].filter((servers) => servers <= unclear);
    let out = Math.max(fewest - 1, ...tried.filter(isOut));
    let open = Math.min(...tried.filter((servers) => servers > out));
    while (open - out > 1) {
      const middle = (out + open) >> 1;
      await meets(middle);
      if (isOut(middle)) out = middle;
      else open = middle;
    }
    return open;
  }

  const offered = sum(hasPopulation(base) ? typicalWork(base) : workRates(base)) / base.speeds[0];
  const most = mostServers(search, offered);
  const fewest = leastServers(base);
  let tooFew = fewest - 1;
  const canHurt = goals.some((goal) => moreServersCanHurt(base, goal, capacity.isFixed));
  const spread = Math.sqrt(offered);
  const { first, step, growth } = canHurt
    ? { first: fewest, step: 1, growth: 1 }
    : { first: Math.ceil(offered + spread), step: Math.ceil(spread) || 1, growth: 2 };
  let enough = Math.min(most, Math.max(fewest, first));
  for (let stride = step; !(await meets(enough)); stride *= growth) {
    const binding = capacity.isFixed && base.capacity <= most ? base.capacity : undefined;
    if (enough === most)
      throw outOfReach(`even ${grouped(most)} servers`, goals, trials.get(most) as Judged, binding);
    [tooFew, enough] = [enough, Math.min(most, enough + stride)];
  }
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (await meets(middle)) enough = middle;
    else tooFew = middle;
  }

  const [answer, below] = [trials.get(enough) as Judged, trials.get(tooFew)];
  const warnings = new Set([...capacity.warnings, ...answer.warnings, ...(below?.warnings ?? [])]);
  if (below?.verdict === 'unclear') {
    const least = await fewestInDoubt(tooFew);
    const reason =
      below.method === 'theory' ? 'no theory settles it' : 'at this precision the simulation cannot tell';
    warnings.add(`${least < tooFew ? `${least} to ` : ''}${tooFew} servers may be enough too: ${reason}.`);
  }
  return {
    servers: enough,
    clear: below?.verdict !== 'unclear' && !warnings.has(APPROXIMATE),
    trials: [...trials].sort(([a], [b]) => a - b).map(([servers, judged]) => trialOf(servers, goals, judged)),
    warnings: [...warnings, ...unservedWarnings(goals, answer)],
  };
}

/**
 * Whether a goal can get worse with one more server. A job that gets a server can stay longer than one that gives up
 * or is lost, and counts in the times only then.
 */
function moreServersCanHurt(system: System, { metric, jobClass }: Goal, isCapacityFixed: boolean): boolean {
  if (metric === 'utilization' || metric === 'throughput') return false;
  const { over, percentile, moment } = definitionOfMetric(metric);
  if (over === 'time') return hasPatience(system) || !isCapacityFixed;
  const countsSizes = percentile?.of === 'response' || (moment?.ownOrder ?? 0) > 0;
  return countsSizes && jobClass === undefined && hasPatience(system) && system.classes.length > 1;
}
