/**
 * The stationary probabilities of a chain of too many dimensions to eliminate: BiCGSTAB (van der Vorst 1992), with an
 * incomplete factorization that changes only the diagonal. Plain iteration would crawl at high load.
 */
import seedrandom from 'seedrandom';
import { grouped } from '../../model/numbers.js';
import { TooLarge } from '../limits.js';
import { innerProduct } from '../linalg/dense.js';
import { tell } from '../progress.js';
import type { Links } from './explore.js';

/** The flow that may be out of balance, as a share of all flow. */
const TOLERANCE = 1e-12;
/** The limit on links times steps. So many take about a minute. */
const MOST_WORK = 5e9;

export function byKrylov(size: number, out: Links, into: Links, guess: Float64Array): Float64Array {
  const { starts, states, rates } = into;
  const vector = (): Float64Array => new Float64Array(size);
  const leaving = vector();
  for (let from = 0; from < size; from++)
    for (let link = out.starts[from]; link < out.starts[from + 1]; link++) leaving[from] += out.rates[link];
  const diagonal = leaving.slice();
  for (let to = 0; to < size; to++) {
    for (let link = starts[to]; link < starts[to + 1] && states[link] < to; link++) {
      for (let back = out.starts[to]; back < out.starts[to + 1]; back++) {
        if (out.states[back] === states[link])
          diagonal[to] -= (rates[link] * out.rates[back]) / diagonal[states[link]];
      }
    }
    diagonal[to] = Math.max(diagonal[to], 1e-3 * leaving[to]);
  }

  /** The flow out of each state, less that into it. */
  const imbalance = (x: Float64Array, y: Float64Array): void => {
    for (let to = 0; to < size; to++) {
      let flow = x[to] * leaving[to];
      for (let link = starts[to]; link < starts[to + 1]; link++) flow -= x[states[link]] * rates[link];
      y[to] = flow;
    }
  };
  // A state's links come in the order of their sources.
  const precondition = (x: Float64Array, y: Float64Array): void => {
    for (let to = 0; to < size; to++) {
      let flow = x[to];
      for (let link = starts[to]; link < starts[to + 1] && states[link] < to; link++)
        flow += y[states[link]] * rates[link];
      y[to] = flow / diagonal[to];
    }
    for (let to = size - 1; to >= 0; to--) {
      let flow = 0;
      for (let link = starts[to + 1] - 1; link >= starts[to] && states[link] > to; link--)
        flow += y[states[link]] * rates[link];
      y[to] += flow / diagonal[to];
    }
  };

  const random = seedrandom.alea('shadow');
  const x = guess.slice();
  const [r, shadow, p, v, y, t] = Array.from({ length: 6 }, vector);
  let error = 0;
  const move = (by: number, change: Float64Array): void => {
    let [unbalanced, flow] = [0, 0];
    for (let i = 0; i < size; i++) {
      x[i] -= by * y[i];
      r[i] -= by * change[i];
      unbalanced += Math.abs(r[i]);
      flow += x[i] * leaving[i];
    }
    error = unbalanced / Math.abs(flow);
  };
  for (let steps = 0; steps < Math.min(20_000, MOST_WORK / 4 / starts[size]); ) {
    // The running residual drifts, so each round starts from the true one.
    imbalance(x, r);
    move(0, v);
    if (error < TOLERANCE) return x;
    // The usual shadow, the residual itself, lies on too few states, and takes more steps.
    for (let i = 0; i < size; i++) shadow[i] = random() - 0.5;
    p.set(r);
    for (let rho = innerProduct(shadow, r), end = steps + 200; steps++ < end && error > TOLERANCE / 2; ) {
      if (steps % 10 === 0)
        tell(`solving ${grouped(size)} states`, Math.max(0, Math.log(error) / Math.log(TOLERANCE)));
      precondition(p, y);
      imbalance(y, v);
      const alpha = rho / innerProduct(shadow, v);
      if (!Number.isFinite(alpha)) break;
      move(alpha, v);
      precondition(r, y);
      imbalance(y, t);
      const omega = innerProduct(t, r) / innerProduct(t, t);
      if (!omega) break;
      move(omega, t);
      const next = innerProduct(shadow, r);
      turn(p, r, v, (next / rho) * (alpha / omega), omega);
      rho = next;
    }
  }
  throw new TooLarge(
    `the chain of ${grouped(size)} states has too many dimensions to eliminate, and iteration does not settle`,
  );
}

/** The next search direction, in place of `p`. */
function turn(p: Float64Array, r: Float64Array, v: Float64Array, beta: number, omega: number): void {
  for (let i = 0; i < p.length; i++) p[i] = r[i] + beta * (p[i] - omega * v[i]);
}
