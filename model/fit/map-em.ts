/** The EM algorithm for a MAP: a hidden Markov model whose observations are the gaps (Rydén 1996). Gaps are rounded to a grid. */
import { type MarkovianArrivals, stationaryPhases } from '../markov/arrivals.js';
import { dot, normalize, range, sum } from '../numbers.js';
import type { Climber } from './climb.js';
import { addProduct, Exponentials, type Grid, gridOver, matrices } from './exponentials.js';

/** Gaps of mean 1, each as its place on the grid. */
export interface Sequence {
  grid: Grid;
  places: Uint16Array;
}

/** Each kind of arrival counts as seen this often, so that every phase can reach every other. */
const PRIOR = 1e-4;

export class MapClimber implements Climber {
  logLikelihood = -Infinity;
  private readonly n: number;
  private readonly d0: Float64Array;
  private readonly d1: Float64Array;

  constructor(
    { d0, d1 }: MarkovianArrivals,
    public sequence: Sequence,
  ) {
    this.n = d0.length;
    [this.d0, this.d1] = [d0, d1].map((matrix) => Float64Array.from(matrix.flat()));
  }

  process(): MarkovianArrivals {
    const [d0, d1] = [this.d0, this.d1].map((flat) =>
      range(this.n).map((i) => [...flat.subarray(i * this.n, (i + 1) * this.n)]),
    );
    return { type: 'map', d0, d1 };
  }

  step(): void {
    const { n, d0, d1 } = this;
    const { grid, places } = this.sequence;
    const exponentials = new Exponentials(n, d0, grid);
    const [steps, pairs, parts] = [0, 0, 0].map(() => matrices(grid.count, n));
    for (let k = 0; k < grid.count; k++) addProduct(n, exponentials.at(k), d1, steps[k]);
    const logScales = range(grid.count).map((k) => exponentials.logScaleAt(k));
    this.logLikelihood = smooth(n, places, steps, phasesAfterArrival(this.process()), pairs) / places.length;
    for (const place of places) this.logLikelihood += logScales[place] / places.length;

    const arrivals = new Float64Array(n * n);
    for (let k = 0; k < grid.count; k++) {
      addProduct(n, pairs[k], exponentials.at(k), arrivals);
      addProduct(n, d1, pairs[k], parts[k]);
    }
    const integral = exponentials.integral(parts);
    for (let i = 0; i < n; i++) {
      const time = integral[i * n + i] + n * PRIOR;
      let leaving = 0;
      for (let j = 0; j < n; j++) {
        d1[i * n + j] = (d1[i * n + j] * arrivals[j * n + i] + PRIOR) / time;
        const moves = j === i ? 0 : d0[i * n + j] * integral[j * n + i];
        d0[i * n + j] = moves > 1e-9 ? moves / time : 0;
        leaving += d1[i * n + j] + d0[i * n + j];
      }
      d0[i * n + i] = -leaving;
    }
  }
}

/**
 * The forward and backward passes. `steps` lead from the phase after one arrival to that after the next. For each place,
 * `pairs` gets the sum of (backward after) × (forward before). Gives the log-likelihood.
 */
function smooth(
  n: number,
  places: Uint16Array,
  steps: readonly Float64Array[],
  start: readonly number[],
  pairs: readonly Float64Array[],
): number {
  const forward = new Float64Array(n * (places.length + 1));
  const scales = new Float64Array(places.length);
  forward.set(start);
  let logLikelihood = 0;
  for (let t = 0, at = 0; t < places.length; t++, at += n) {
    const step = steps[places[t]];
    let total = 0;
    for (let j = 0; j < n; j++) {
      let chance = 0;
      for (let i = 0; i < n; i++) chance += forward[at + i] * step[i * n + j];
      forward[at + n + j] = chance;
      total += chance;
    }
    scales[t] = 1 / total;
    for (let j = 0; j < n; j++) forward[at + n + j] *= scales[t];
    logLikelihood += Math.log(total);
  }
  const [after, before] = [new Float64Array(n), new Float64Array(n).fill(1)];
  for (let t = places.length - 1; t >= 0; t--) {
    const [step, pair] = [steps[places[t]], pairs[places[t]]];
    for (let j = 0; j < n; j++) after[j] = before[j] * scales[t];
    for (let i = 0; i < n; i++) {
      const chance = forward[t * n + i];
      let total = 0;
      for (let j = 0; j < n; j++) {
        total += step[i * n + j] * after[j];
        pair[j * n + i] += after[j] * chance;
      }
      before[i] = total;
    }
  }
  return logLikelihood;
}

function phasesAfterArrival(process: MarkovianArrivals): number[] {
  const shares = stationaryPhases(process);
  return normalize(
    shares.map((_, j) =>
      dot(
        shares,
        process.d1.map((row) => row[j]),
      ),
    ),
  );
}

/** The mean log-likelihood of the gaps as they are, not rounded to a grid, from the phase after a typical arrival. */
export function logLikelihoodOfGaps(process: MarkovianArrivals, gaps: Float64Array): number {
  const { d0, d1 } = process;
  const [n, flat] = [d0.length, Float64Array.from(d0.flat())];
  const longest = gaps.reduce((a, b) => Math.max(a, b));
  const exponentials = new Exponentials(n, flat, gridOver(longest, longest, 32));
  const [phases, next] = [Float64Array.from(phasesAfterArrival(process)), new Float64Array(n)];
  let total = 0;
  for (const gap of gaps) {
    total += exponentials.advance(phases, gap, flat);
    next.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) next[j] += phases[i] * d1[i][j];
    const density = sum(next);
    for (let j = 0; j < n; j++) phases[j] = next[j] / density;
    total += Math.log(density);
  }
  return total / gaps.length;
}
