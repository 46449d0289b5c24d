/** The index of dispersion: the variance of the arrivals in a window of time, over their mean. For Poisson arrivals it is 1. */
import { inverse, Matrix } from 'ml-matrix';
import { longRunRate, type MarkovianArrivals, stationaryPhases } from '../markov/arrivals.js';
import { exponentialExcess } from '../markov/phase-type.js';
import { sum } from '../numbers.js';

export interface Burstiness {
  window: number;
  data: number;
  fit: number;
}

/** A variance of fewer windows would say little. */
const FEWEST_WINDOWS = 20;

/** The windows grow fourfold from the mean gap. */
export function burstinessOf(gaps: Float64Array, process: MarkovianArrivals): Burstiness[] {
  const span = sum(gaps);
  const rows: Burstiness[] = [];
  for (let window = span / gaps.length; span >= FEWEST_WINDOWS * window; window *= 4) {
    const counts = new Float64Array(Math.floor(span / window));
    let time = 0;
    for (const gap of gaps) {
      time += gap;
      counts[Math.floor(time / window)]++;
    }
    const average = sum(counts) / counts.length;
    rows.push({
      window,
      data: sum(counts.map((count) => (count - average) ** 2)) / (counts.length - 1) / average,
      fit: dispersionOf(process, window),
    });
  }
  return rows;
}

/** A MAP's index of dispersion over one window, after Neuts (1989), section 5.4. */
function dispersionOf(process: MarkovianArrivals, window: number): number {
  const [phases, rate] = [stationaryPhases(process), longRunRate(process)];
  const [d1, generator] = [new Matrix(process.d1), Matrix.add(process.d0, process.d1)];
  const fundamental = inverse(new Matrix(phases.map(() => phases)).mul(rate).sub(generator));
  const after = Matrix.rowVector(phases).mmul(d1).mmul(fundamental);
  const fading = after
    .mmul(exponentialExcess(generator.mul(window)))
    .mmul(fundamental)
    .mmul(d1)
    .sum();
  return (2 * (after.mmul(d1).sum() + fading / window)) / rate - 1;
}
