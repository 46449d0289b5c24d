/**
 * The stability limit of first come, first served where jobs need several servers and have exponential sizes. It is the
 * throughput of the saturated system, whose queue never empties (Baccelli and Foss 1995).
 *
 *   state = [the class of the first waiting job, the jobs in service of each class]
 */
import { mean } from '../../distributions/index.js';
import { dot, normalize, range, sum } from '../../numbers.js';
import { arrivalRates, isPoisson } from '../../traffic.js';
import { byWorstPacking } from './packing.js';
import { type Theorem, totalLoad } from './theorems.js';

interface Kind {
  share: number;
  needs: number;
  rate: number;
}

const MOST_STATES = 30_000;
/** The budget for finding the throughput, in moves of the chain. */
const MOST_WORK = 2e8;

export const bySaturation: Theorem = {
  allows: ['needs', 'renewal-arrivals', 'map-arrivals', 'shared-stream'],
  conditions(system, policy) {
    const { classes, streams, speeds } = system;
    const rough = byWorstPacking.conditions(system, policy);
    // Each job's class must be independent of those before it.
    const isMixed = isPoisson(system) || streams.length === 1;
    if (rough.sufficient || !isMixed || classes.some(({ size }) => size.type !== 'exponential')) return rough;
    const rates = arrivalRates(system);
    const kinds = normalize(rates).map((share, i) => ({
      share,
      needs: classes[i].needs ?? 1,
      rate: speeds[0] / mean(classes[i].size),
    }));
    const throughput = saturatedThroughput(kinds, speeds.length);
    if (throughput === undefined) return rough;
    const { load } = totalLoad(system);
    const subject = 'with the servers that stand idle while a wide job is first, the load';
    return { necessary: [{ subject, load, limit: (load * throughput) / sum(rates) }], sufficient: true };
  },
};

function saturatedThroughput(kinds: readonly Kind[], servers: number): number | undefined {
  if (kinds.some(({ rate }) => rate !== kinds[0].rate)) return byChain(kinds, servers);
  return servers ** 2 * kinds.length > MOST_WORK ? undefined : kinds[0].rate / meanOfInverse(kinds, servers);
}

/** With one mean size, it is the service rate over E[1 / n], where n jobs in a row fit (Rumyantsev and Morozov 2017). */
function meanOfInverse(kinds: readonly Kind[], servers: number): number {
  let total = 0;
  let used = Float64Array.of(1);
  for (let jobs = 0; jobs <= servers; jobs++) {
    const next = new Float64Array(servers + 1);
    for (const { share, needs } of kinds) {
      for (let busy = jobs; busy < used.length; busy++) {
        if (busy + needs <= servers) next[busy + needs] += share * used[busy];
        else total += (share * used[busy]) / jobs;
      }
    }
    used = next;
  }
  return total;
}

/** Gauss–Seidel on the chain of jumps, in which a start takes no time. Undefined if it is too large or too slow. */
function byChain(kinds: readonly Kind[], servers: number): number | undefined {
  const needs = [0, ...kinds.map((kind) => kind.needs)];
  const states = [[0, ...kinds.map(() => 0)]];
  const numbers = new Map([[String(states[0]), 0]]);
  const inflows: { from: number; chance: number }[][] = [[]];
  const times: number[] = [];
  for (const [from, state] of states.entries()) {
    if (states.length > MOST_STATES) return undefined;
    const go = (chance: number, next: number[]): void => {
      if (!numbers.has(String(next))) {
        numbers.set(String(next), states.push(next) - 1);
        inflows.push([]);
      }
      inflows[numbers.get(String(next)) as number].push({ from, chance });
    };
    const [first] = state;
    const rates = kinds.map(({ rate }, i) => rate * state[i + 1]);
    const fits = dot(needs, state) + kinds[first].needs <= servers;
    times.push(fits ? 0 : 1 / sum(rates));
    for (const [i, { share }] of kinds.entries()) {
      if (fits) go(share, state.with(first + 1, state[first + 1] + 1).with(0, i));
      else if (rates[i] > 0) go(rates[i] * times[from], state.with(i + 1, state[i + 1] - 1));
    }
  }

  const visits = new Float64Array(states.length).fill(1);
  const starts = times.map((time) => Number(time === 0));
  for (const _ of range(Math.min(1e5, Math.floor(MOST_WORK / states.length / kinds.length / 4)))) {
    let change = 0;
    for (const [to, sources] of inflows.entries()) {
      let inflow = 0;
      for (const { from, chance } of sources) inflow += visits[from] * chance;
      change += Math.abs(inflow - visits[to]);
      // Keeping a little of the old value stops a periodic chain from going round for ever.
      visits[to] += 0.9 * (inflow - visits[to]);
    }
    if (change < 1e-12 * sum(visits)) return dot(visits, starts) / dot(visits, times);
  }
  return undefined;
}
