/**
 * The search of `staff` where there are several counts to choose: one for each period, pool or station. descent.ts
 * finds a rota that no small change makes cheaper. Without periods, branch and bound then looks for a cheaper mix.
 */

import { QueuelabError } from '../../model/errors.js';
import { dot, grouped, largest, range, sum } from '../../model/numbers.js';
import type { Estimate } from '../../model/result.js';
import { stationsOf } from '../../model/system.js';
import { capacityRule } from '../losses.js';
import { Descent } from './descent.js';
import { RotaJudge } from './rota.js';
import { type Finding, type Search, unservedWarnings } from './search.js';
import { trialOf } from './verdict.js';

/** The most simulations that are spent on showing that no mix of pools is cheaper. */
const MOST_PROOF_TRIALS = 400;

export async function cheapestRota(search: Search): Promise<Finding> {
  const { base, goals, hold } = search;
  const { periods } = base;
  if (periods && hold === 'waiting-room')
    throw new QueuelabError(
      'input',
      '--hold: with periods the capacity is the same in all, so only it can be held',
    );
  const judge = new RotaJudge(search);
  const descent = new Descent(search, judge);
  await descent.run();
  const doubt = periods ? doubtOfPeriods(descent.doubts) : await ruleOutCheaper(descent, judge);

  const { rota } = descent;
  const answer = await judge.trial(rota);
  const { kind, names, stations = [0] } = judge.crews;
  const counts = rota.map(sum);
  const targets = range(largest([-1, ...goals.map(({ target }) => target)]) + 1);
  const valueAt = (period: number, target: number): Estimate | null =>
    answer.values?.[goals.findIndex((goal) => goal.period === period && goal.target === target)] ?? null;
  const held = periods
    ? base.capacity <= largest(counts) || base.capacity === base.speeds.length
      ? [`The capacity stays at ${grouped(base.capacity)} in every period, whatever its servers.`]
      : []
    : stations.flatMap((i) => capacityRule(stationsOf(base)[i], hold).warnings);
  return {
    servers: largest(counts),
    clear: doubt === undefined,
    ...(periods && {
      counts,
      periodValues: counts.map((_, period) => targets.map((target) => valueAt(period, target))),
    }),
    ...(kind && {
      [kind]: names.map((name, i) => ({
        name,
        ...(periods ? { counts: rota.map((each) => each[i]) } : { count: rota[0][i] }),
      })),
      cost: judge.costOf(rota),
    }),
    trials: [trialOf(largest(counts), goals, answer)],
    warnings: [...held, ...answer.warnings, ...(doubt ? [doubt] : []), ...unservedWarnings(goals, answer)],
  };
}

function doubtOfPeriods(doubts: ReadonlySet<number>): string | undefined {
  const periods = [...doubts].sort((a, b) => a - b).map((period) => period + 1);
  return periods.length > 0
    ? `In ${periods.length === 1 ? 'period' : 'periods'} ${periods.join(', ')}, fewer servers may be enough too: at this precision the simulation cannot tell. Lower --precision to decide more.`
    : undefined;
}

/**
 * Branch and bound over the pools' counts, for a mix that no single move reaches. More servers are taken never to hurt.
 * So a box of counts is ruled out if its best case misses: each pool at its most, and the cheapest pool with all the
 * money that the others leave at their fewest. Gives a warning unless every cheaper mix is ruled out.
 */
async function ruleOutCheaper(descent: Descent, judge: RotaJudge): Promise<string | undefined> {
  const { costs, least } = judge.crews;
  const cheapest = costs.indexOf(Math.min(...costs));
  const boxes = [
    { low: least.with(cheapest, 0), high: costs.map((_, pool) => (pool === cheapest ? 0 : descent.most)) },
  ];
  const unclear: number[][] = [];
  const missed: number[][] = [];
  for (let trials = 0; boxes.length > 0; ) {
    const { low, high: bound } = boxes.pop() as (typeof boxes)[number];
    const money = judge.costOf(descent.rota) * (1 - 1e-9) - dot(low, costs);
    if (money < 0) continue;
    const high = bound.map((most, pool) => Math.min(most, low[pool] + Math.floor(money / costs[pool])));
    const best = high.with(
      cheapest,
      Math.max(0, Math.min(Math.floor(money / costs[cheapest]), descent.most - sum(low))),
    );
    if (missed.some((counts) => best.every((count, pool) => count <= counts[pool]))) continue;
    if (++trials > MOST_PROOF_TRIALS)
      return 'No change of one or two pools lowers the cost, but there are too many other mixes to rule them all out.';

    const widths = high.map((most, pool) => (most - low[pool]) * costs[pool]);
    const widest = widths.indexOf(largest(widths));
    const shortfalls = await judge.shortfalls([best], { isRough: widths[widest] > 0 });
    if (shortfalls.some(({ side }) => side === 'misses')) missed.push(best);
    else if (widths[widest] > 0) {
      const middle = (low[widest] + high[widest]) >> 1;
      boxes.push({ low: low.with(widest, middle + 1), high }, { low, high: high.with(widest, middle) });
    } else if (shortfalls.length > 0) unclear.push(best);
    else {
      descent.rota = [best];
      await descent.settle(1);
      // With less money, the box has a new best case.
      boxes.push({ low, high });
    }
  }
  const open = unclear.filter((counts) => judge.costOf([counts]) < judge.costOf(descent.rota) * (1 - 1e-9));
  return open.length > 0
    ? `Cheaper counts may be enough too, such as ${open[0].join(', ')}: at this precision the simulation cannot tell. Lower --precision to decide more.`
    : undefined;
}
