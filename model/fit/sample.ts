/** Fits measured values in one pass, in memory that does not grow with their number. */
import type { ThreeMoments } from '../distributions/index.js';
import { threeMoments, toPhaseType } from '../distributions/index.js';
import { QueuelabError } from '../errors.js';
import type { PhaseType } from '../markov/phase-type.js';
import { massAtZero, mixture, survivalAt } from '../markov/phase-type.js';
import { brief, grouped } from '../numbers.js';
import { FORMAT_VERSION } from '../result.js';
import { type Fit, type FitOptions, fitMoments } from './index.js';
import { fitNearest } from './minimal.js';

export interface SampleFit extends Fit {
  samples: number;
  /** E[X], E[X²] and E[X³]. */
  moments: { data: ThreeMoments; fit: ThreeMoments };
  /** The largest gap between the two distribution functions (Kolmogorov–Smirnov), over the points of `curve`. */
  distance: number;
  /** P(X > x) of both, at a few hundred values that span the data. */
  curve: { x: number; data: number; fit: number }[];
}

/** Data that needs more phases than this gets the nearest fit of this many: a solver could not use a longer one. */
const MAX_PHASES = 50;
const BINS_PER_DOUBLING = 64;
/** With fewer effective samples than this, a moment is too uncertain to rely on. */
const FEW_SAMPLES = 30;

export class Sample {
  private count = 0;
  private zeros = 0;
  /** Of x, x², x³ and x⁶. */
  private readonly sums = new Float64Array(4);
  /** Bin i holds the values up to 2^((i − middle) / BINS_PER_DOUBLING), for values from 1e-77 to 1e77. */
  private readonly counts = new Float64Array(512 * BINS_PER_DOUBLING);
  private readonly largestIn = new Float64Array(this.counts.length);

  add(value: number): void {
    if (!(typeof value === 'number' && value >= 0 && value <= 1e50)) {
      throw new QueuelabError('input', `value ${this.count + 1} must be a number of 0 or more, not ${value}`);
    }
    const { sums, counts, largestIn } = this;
    const cube = value * value * value;
    this.count++;
    sums[0] += value;
    sums[1] += value * value;
    sums[2] += cube;
    sums[3] += cube * cube;
    if (value === 0) {
      this.zeros++;
      return;
    }
    const bin = Math.max(0, Math.ceil(Math.log2(value) * BINS_PER_DOUBLING) + counts.length / 2);
    counts[bin]++;
    if (value > largestIn[bin]) largestIn[bin] = value;
  }

  fit({ algorithm }: Pick<FitOptions, 'algorithm'> = {}): SampleFit {
    const { count, zeros, sums } = this;
    if (count === zeros)
      throw new QueuelabError('input', 'there is no value above 0 to fit. Check the column');
    const data: ThreeMoments = [sums[0] / count, sums[1] / count, sums[2] / count];
    const positive = count - zeros;
    const nearest = toPhaseType(
      fitNearest([sums[0] / positive, sums[1] / positive, sums[2] / positive], MAX_PHASES),
    );
    const fallback = mixture([nearest], [positive / count]);
    const isMatched = threeMoments(fallback).every((value, i) => Math.abs(value / data[i] - 1) < 1e-8);
    const { distribution, warnings } = isMatched
      ? fitMoments(data, { algorithm, massAtZero: zeros / count })
      : {
          distribution: fallback,
          warnings: [
            `No fit of up to ${MAX_PHASES} phases has all three moments of the data. This is the nearest.`,
          ],
        };

    const effective = sums[2] ** 2 / sums[3];
    if (effective < FEW_SAMPLES) {
      warnings.push(
        `The third moment rests on a few samples: in effect ${brief(effective, 2)} of the ${grouped(count)}. ` +
          'Another sample could give quite another fit; collect more data, and check what the fit costs with an empirical size.',
      );
    }
    const curve = this.curve(distribution);
    const distance = Math.max(
      Math.abs(massAtZero(distribution) - zeros / count),
      ...curve.map((point) => Math.abs(point.data - point.fit)),
    );
    return {
      formatVersion: FORMAT_VERSION,
      distribution,
      samples: count,
      moments: { data, fit: threeMoments(distribution) },
      distance,
      curve,
      warnings,
    };
  }

  /** The data's tail is known exactly at each bin's largest value. A heavy bin also gets a point just before it. */
  private curve(distribution: PhaseType): SampleFit['curve'] {
    const points: { x: number; data: number }[] = [];
    let above = this.count - this.zeros;
    let shown = Infinity;
    for (const [bin, inBin] of this.counts.entries()) {
      if (inBin === 0) continue;
      const lowerEdge = 2 ** ((bin - 1 - this.counts.length / 2) / BINS_PER_DOUBLING);
      if (inBin > this.count / 100) points.push({ x: lowerEdge, data: above / this.count });
      above -= inBin;
      if (shown - above < this.count / 100 && above > 0.8 * shown) continue;
      points.push({ x: this.largestIn[bin], data: above / this.count });
      shown = above;
    }
    const survival = survivalAt(
      distribution,
      points.map(({ x }) => x),
    );
    return points.map((point, i) => ({ ...point, fit: survival[i] }));
  }
}
