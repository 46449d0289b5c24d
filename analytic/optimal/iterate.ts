/**
 * Policy iteration (Howard 1960) on a box of states.
 *
 *   state = [jobs of each class], each up to its cap
 *
 * An arrival at its cap is lost for free. That can only lower the cost, so the best cost on a box is a lower bound.
 */
import { dot, grouped, product, sum } from '../../model/numbers.js';
import { dissect } from '../chain/dissection.js';
import { type CutChain, reversed } from '../chain/explore.js';
import { Factors } from '../chain/fronts.js';
import { doubtful, TooLarge } from '../limits.js';
import { tell } from '../progress.js';
import { assigner, type Team } from './assign.js';

export interface Problem {
  /** For each class: its arrival rate, and the cost of one of its jobs per unit of time. */
  arrivals: number[];
  costs: number[];
  teams: Team[];
}

export interface BoxOptimum {
  cost: number;
  /** For each class, the probability of each count. */
  marginals: Float64Array[];
  /** Each team's servers on each class, as `assigner` gives them. */
  actionAt(jobs: readonly number[]): Int16Array;
}

const MOST = { rounds: 60, work: 2e10, storage: 5e7 };

export function bestOnBox({ arrivals, costs, teams }: Problem, caps: readonly number[]): BoxOptimum {
  const classes = caps.length;
  const strides = caps.map((_, c) => product(caps.slice(0, c).map((cap) => cap + 1)));
  const { chain, downs } = boxChain(arrivals, caps, strides);
  const { size, coordinates, out } = chain;
  const jobsIn = (state: number): Int32Array => coordinates.subarray(state * classes, (state + 1) * classes);
  const width = teams.length * classes;
  const actions = new Int16Array(size * width);
  const [assign, action, gains] = [assigner(teams), new Int16Array(width), new Float64Array(classes)];
  const rateOf = (servers: Int16Array, c: number, at = 0): number =>
    teams.reduce((total, { rates }, t) => total + servers[at + t * classes + c] * rates[c], 0);

  /** Gives the number of states in which another action gains more. A gain is what one completion saves. */
  function improve(gainOf: (state: number, c: number) => number): number {
    let changes = 0;
    for (let state = 0; state < size; state++) {
      let [now, then] = [0, 0];
      // No gain is below a trace, so that some server always works, and every state can reach every other.
      for (let c = 0; c < classes; c++)
        gains[c] =
          downs[state * classes + c] < 0 ? 0 : Math.max(gainOf(state, c), (1e-6 * costs[c]) / sum(arrivals));
      assign(jobsIn(state), gains, action);
      for (let c = 0; c < classes; c++) {
        now += gains[c] * rateOf(actions, c, state * width);
        then += gains[c] * rateOf(action, c);
      }
      if (then <= now * (1 + 1e-8)) continue;
      changes++;
      actions.set(action, state * width);
      for (let c = 0; c < classes; c++)
        if (downs[state * classes + c] >= 0) out.rates[downs[state * classes + c]] = rateOf(action, c);
    }
    return changes;
  }

  // The first policy is MaxWeight, which is stable whenever any policy is. Elimination ends at a common state.
  const slowest = caps.map((_, c) => 1 / Math.max(...teams.map(({ rates }) => rates[c])));
  improve((state, c) => costs[c] * slowest[c] * coordinates[state * classes + c]);
  const last = dot(
    strides,
    caps.map((cap, c) => Math.min(cap, Math.floor(arrivals[c] * slowest[c]))),
  );
  const dissection = dissect(chain, reversed(out, size), last, MOST.work);
  if (!dissection || dissection.storage > MOST.storage)
    throw new TooLarge(`its ${grouped(size)} states in ${classes} dimensions are too many to eliminate`);
  const stateCosts = new Float64Array(size).map((_, state) => dot(costs, jobsIn(state)));
  for (let round = 1; round <= MOST.rounds; round++) {
    tell(`improving the policy on ${grouped(size)} states`, 1 - 0.8 ** round);
    const factors = new Factors(size, out, reversed(out, size), dissection, last, true);
    const weights = factors.weights();
    const total = sum(weights);
    const cost = dot(weights, stateCosts) / total;
    if (!Number.isFinite(cost)) break;
    const values = factors.relativeCosts(stateCosts.map((each) => each - cost));
    if (improve((state, c) => values[state] - values[state - strides[c]]) > 0) continue;
    const marginals = caps.map((cap) => new Float64Array(cap + 1));
    for (let at = 0; at < size * classes; at++)
      marginals[at % classes][coordinates[at]] += weights[Math.floor(at / classes)] / total;
    return {
      cost,
      marginals,
      actionAt: (jobs) => actions.subarray(dot(strides, jobs) * width).subarray(0, width),
    };
  }
  throw doubtful('policy iteration does not settle');
}

/** `downs` has, for each state and class, the link of a completion, or −1. Those links' rates are still 0. */
function boxChain(
  arrivals: readonly number[],
  caps: readonly number[],
  strides: readonly number[],
): { chain: CutChain; downs: Int32Array } {
  const classes = caps.length;
  const size = strides[classes - 1] * (caps[classes - 1] + 1);
  const coordinates = new Int32Array(size * classes).map(
    (_, at) => Math.floor(Math.floor(at / classes) / strides[at % classes]) % (caps[at % classes] + 1),
  );
  const out = {
    starts: new Int32Array(size + 1),
    states: new Int32Array(2 * size * classes),
    rates: new Float64Array(2 * size * classes),
  };
  const downs = new Int32Array(size * classes).fill(-1);
  for (let state = 0, link = 0; state < size; out.starts[++state] = link) {
    for (let c = 0; c < classes; c++) {
      const jobs = coordinates[state * classes + c];
      if (jobs < caps[c]) [out.states[link], out.rates[link++]] = [state + strides[c], arrivals[c]];
      if (jobs === 0) continue;
      out.states[link] = state - strides[c];
      downs[state * classes + c] = link++;
    }
  }
  return { chain: { size, coordinates, width: classes, stride: classes, out, isCut: [] }, downs };
}
