/** Fits measured values in one pass, in memory that does not grow with their number. */
import type { ThreeMoments } from '../distributions/index.js';
import { moment, tail, threeMoments, toPhaseType } from '../distributions/index.js';
import { QueuelabError } from '../errors.js';
import type { PhaseType } from '../markov/phase-type.js';
import { massAtZero, mixture, survivalAt } from '../markov/phase-type.js';
import { brief, grouped, largest } from '../numbers.js';
import { checkOptions } from '../options.js';
import { FORMAT_VERSION } from '../result.js';
import { fitByLikelihood } from './em.js';
import { type Fit, type FitOptions, fitMoments, sampleOptionsSchema } from './index.js';
import { fitNearest } from './minimal.js';
import { namedFits } from './named.js';

export interface SampleFit extends Fit {
  samples: number;
  /** E[X], E[X²] and E[X³]. */
  moments: { data: ThreeMoments; fit: ThreeMoments };
  /** The largest gap between the two distribution functions (Kolmogorov–Smirnov), over the points of `curve`. */
  distance: number;
  /** P(X > x) of both, at a few hundred values that span the data. */
  curve: { x: number; data: number; fit: number }[];
  /** From `em`: the mean over the values. A value of 0 counts by its probability, and any other by its density. */
  logLikelihood?: number;
  /** From `em`: the fit and the named distributions, the best first by the Bayesian information criterion. */
  candidates?: Candidate[];
}

export interface Candidate {
  name: string;
  /** A model accepts it as it is. */
  distribution: object;
  logLikelihood: number;
  distance: number;
  /** Absent if they are infinite. */
  mean?: number;
  scv?: number;
  /** P(X > x) at the points of `curve`. */
  tail: number[];
}

export interface SampleOptions {
  /** `em` fits by maximum likelihood. The others match three moments. Default `minimal`, or with `phases`, `em`. */
  algorithm?: FitOptions['algorithm'] | 'em';
  /** For `em`: the most phases. Default: as many as the data bear out. */
  phases?: number;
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
  private readonly totalIn = new Float64Array(this.counts.length);
  private least = Infinity;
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
    this.totalIn[bin] += value;
    if (value < this.least) this.least = value;
    if (value > largestIn[bin]) largestIn[bin] = value;
  }

  fit(options: SampleOptions = {}): SampleFit {
    const { phases, algorithm = phases ? 'em' : 'minimal' } = checkOptions(sampleOptionsSchema, {
      algorithm: options.algorithm,
      phases: options.phases,
    });
    if (phases && algorithm !== 'em')
      throw new QueuelabError('input', '--phases goes with --algorithm em. Remove one of the two');
    if (this.count === this.zeros)
      throw new QueuelabError('input', 'there is no value above 0 to fit. Check the column');
    return algorithm === 'em' ? this.byLikelihood(phases) : this.byMoments(algorithm);
  }

  private get moments(): ThreeMoments {
    return [this.sums[0] / this.count, this.sums[1] / this.count, this.sums[2] / this.count];
  }

  /** Each bin's values count as its mean, which is within 1% of them. */
  private byLikelihood(phases: number | undefined): SampleFit {
    const { count, zeros, counts, totalIn } = this;
    const used = [...counts.keys()].filter((bin) => counts[bin] > 0);
    const data = {
      values: used.map((bin) => totalIn[bin] / counts[bin]),
      probabilities: used.map((bin) => counts[bin] / (count - zeros)),
    };
    const share = 1 - zeros / count;
    const withZeros = (logLikelihood: number): number =>
      share * (logLikelihood + Math.log(share)) + (zeros > 0 ? (1 - share) * Math.log(1 - share) : 0);
    const best = fitByLikelihood(data, count - zeros, phases);
    const fit = this.described(mixture([best.distribution], [share]), []);

    const candidates = [{ ...best, written: fit.distribution }, ...namedFits(data, this.least)].map(
      ({ written, distribution, logLikelihood }) => {
        const isNamed = written.type !== 'phase-type';
        const beyond = fit.curve.map(({ x, fit: own }) =>
          isNamed ? share * tail(distribution, x).probability : own,
        );
        const [first, second] = [1, 2].map((order) => share * moment(distribution, order));
        const candidate: Candidate = {
          name: written.type,
          distribution:
            isNamed && zeros > 0
              ? {
                  type: 'mixture',
                  components: [{ type: 'deterministic', value: 0 }, written],
                  probabilities: [1 - share, share],
                }
              : written,
          logLikelihood: withZeros(logLikelihood),
          distance: largest(fit.curve.map((point, i) => Math.abs(point.data - beyond[i]))),
          ...(first < Infinity && { mean: first }),
          ...(second < Infinity && { scv: second / first ** 2 - 1 }),
          tail: beyond,
        };
        const parameters = isNamed ? 2 : 2 * fit.distribution.initial.length - 1;
        return { candidate, score: count * candidate.logLikelihood - (parameters * Math.log(count)) / 2 };
      },
    );
    const [dataScv, fitScv] = [fit.moments.data, fit.moments.fit].map(([first, second]) =>
      Math.max(0, second / first ** 2 - 1),
    );
    if (Math.abs((1 + fitScv) / (1 + dataScv) - 1) > 0.1)
      fit.warnings.push(
        `The fit has an scv of ${brief(fitScv, 3)}, and the data ${brief(dataScv, 3)}. Mean waits follow that: try more --phases, or an empirical size.`,
      );
    return {
      ...fit,
      logLikelihood: withZeros(best.logLikelihood),
      candidates: candidates.sort((a, b) => b.score - a.score).map(({ candidate }) => candidate),
    };
  }

  private byMoments(algorithm: FitOptions['algorithm']): SampleFit {
    const { count, zeros, sums, moments: data } = this;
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
    return this.described(distribution, warnings);
  }

  private described(distribution: PhaseType, warnings: string[]): SampleFit {
    const { count, zeros, moments: data } = this;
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
