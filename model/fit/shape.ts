/**
 * Phase-type fits that follow a distribution's shape and tail, for when three moments say too little. A fit is a
 * Coxian distribution, which can take the form of any acyclic one. It keeps the mean and a finite second moment, and
 * spends what freedom is left on the least squared distance from the distribution's profile. Each fit starts from
 * the one with a phase fewer.
 */
import type { Coxian } from '../distributions/coxian.js';
import { coxianMoment } from '../distributions/coxian.js';
import { erlang } from '../distributions/erlang.js';
import type { Distribution } from '../distributions/index.js';
import { moment } from '../distributions/index.js';
import { dot, range } from '../numbers.js';
import { atomsOf, mixAtoms, probabilityOfZero } from './atoms.js';
import { withDefaultThird } from './feasibility.js';
import { leastSquares, type Minimum } from './least-squares.js';
import { fitNearest } from './minimal.js';
import { Profile } from './profile.js';

/** Beyond this many phases a search gains little and takes long. */
const MOST_SEARCHED_PHASES = 16;
const MOST_STARTS = 6;
/** A fit this near is as near as the grid of the atoms can tell. */
const NEAR_ENOUGH = 1e-7;
/** No phase is much shorter than the mean over this, which keeps a chain's rates from lying too far apart. */
const FASTEST_RATE = 1000;

/** The fits of one distribution, or of a mixture in which part i has the probability `weights[i]`. */
export class ShapeFitter {
  /** The probability of exactly 0. The fits and the moments are of the values above 0. */
  readonly massAtZero: number;
  readonly mean: number;
  /** Infinite for some Pareto tails. */
  readonly scv: number;
  private readonly thirdMoment: number;
  private readonly profile: Profile;
  private readonly fits = new Map<number, Coxian>();

  constructor(parts: readonly Distribution[], weights: readonly number[] = [1]) {
    this.massAtZero = dot(weights, parts.map(probabilityOfZero));
    const [first, second, third] = [1, 2, 3].map(
      (order) =>
        dot(
          weights,
          parts.map((part) => moment(part, order)),
        ) /
        (1 - this.massAtZero),
    );
    this.mean = first;
    this.scv = Math.max(0, second / first / first - 1);
    this.thirdMoment = third / first / first / first;
    const { values, probabilities } = mixAtoms(parts.map(atomsOf), weights);
    this.profile = new Profile({ values: values.map((value) => value / first), probabilities });
  }

  /** With at most so many phases. They cannot have an scv below 1 / phases, and then give the nearest: an Erlang. */
  fit(phases: number): Coxian {
    return withMean(this.unitFit(phases), this.mean);
  }

  /** How far a fit is from the distribution's profile. A queue's error is about in proportion to it. */
  misfit(fit: Coxian): number {
    return Math.sqrt(this.distance(withMean(fit, 1)));
  }

  /** A second opinion for very few phases: the fit that gives up the second moment, and follows the profile alone. */
  fitBody(phases: number): Coxian {
    const { point } = this.search(pointOf(this.unitFit(phases)), 0, 60);
    return withMean(coxianAt(point), this.mean);
  }

  /** A third opinion: the fit that ignores the profile, and comes nearest to three moments. */
  fitMoments(phases: number): Coxian {
    return withMean(fitNearest([1, 1 + this.scv, this.thirdMoment], phases), this.mean);
  }

  private unitFit(phases: number): Coxian {
    const fit = this.fits.get(phases) ?? this.grow(phases);
    this.fits.set(phases, fit);
    return fit;
  }

  private grow(phases: number): Coxian {
    const { scv } = this;
    if (phases === 1 || scv * phases <= 1 + 1e-9) return erlang(1, phases);
    const smaller = this.unitFit(phases - 1);
    const kept = this.keepsMoments(smaller) ? [smaller] : [];
    if (kept.length > 0 && (phases > MOST_SEARCHED_PHASES || this.distance(smaller) < NEAR_ENOUGH))
      return smaller;
    if (kept.length === 0 && scv < Infinity) {
      kept.push(
        fitNearest(withDefaultThird(1, scv), phases),
        fitNearest([1, 1 + scv, this.thirdMoment], phases),
      );
    }
    const starts = [...grownTo(smaller, phases), ...kept.filter(({ rates }) => rates.length === phases)];
    const searched = (phases > MOST_SEARCHED_PHASES ? [] : starts)
      .map((start) => this.search(pointOf(start), 1, 12))
      .sort((a, b) => a.loss - b.loss)
      .slice(0, 2)
      .map(({ point }) =>
        coxianAt(this.ontoSecondMoment(this.search(this.search(point, 1, 60).point, 30, 20).point)),
      );
    return [...kept, ...searched]
      .filter((fit) => this.keepsMoments(fit))
      .reduce((best, fit) => (this.distance(fit) < this.distance(best) ? fit : best), kept[0] ?? searched[0]);
  }

  /** Walks from `start` towards the profile. `strictness` weighs the error in the second moment against that. */
  private search(start: readonly number[], strictness: number, steps: number): Minimum {
    const { profile } = this;
    return leastSquares(
      (point) => {
        const fit = coxianAt(point);
        const residuals = new Float64Array(profile.length + 2);
        profile.compare(fit, residuals);
        residuals[profile.length] = strictness * this.secondMomentError(fit);
        residuals[profile.length + 1] = Math.max(0, Math.log(Math.max(...fit.rates) / FASTEST_RATE)) ** 2;
        return residuals;
      },
      start,
      steps,
    );
  }

  /** The nearest point with the right second moment. */
  private ontoSecondMoment(start: readonly number[]): number[] {
    return leastSquares((point) => Float64Array.of(this.secondMomentError(coxianAt(point))), start, 30).point;
  }

  private secondMomentError(fit: Coxian): number {
    return this.scv === Infinity ? 0 : Math.log(coxianMoment(fit, 2) / (1 + this.scv));
  }

  private keepsMoments(fit: Coxian): boolean {
    return Math.abs(this.secondMomentError(fit)) < 1e-10;
  }

  private distance(fit: Coxian): number {
    const residuals = new Float64Array(this.profile.length);
    this.profile.compare(fit, residuals);
    return dot(residuals, residuals);
  }
}

function withMean(fit: Coxian, mean: number): Coxian {
  const speed = coxianMoment(fit, 1) / mean;
  return { ...fit, rates: fit.rates.map((rate) => rate * speed) };
}

/** The search's unknowns, which may take any value: the logarithms of the rates, then of the odds of going on. */
function pointOf({ rates, continue: onward }: Coxian): number[] {
  return [...rates.map(Math.log), ...onward.map((chance) => Math.log(chance / Math.max(1 - chance, 1e-3)))];
}

function coxianAt(point: readonly number[]): Coxian {
  const phases = (point.length + 1) / 2;
  const onward = point.slice(phases).map((odds) => 1 / (1 + Math.exp(-odds)));
  return withMean({ type: 'coxian', rates: point.slice(0, phases).map(Math.exp), continue: onward }, 1);
}

/**
 * Starting points of `phases` phases, made from a smaller fit. That may be more than one phase short, as where one
 * more could not help but two can.
 */
function grownTo(fit: Coxian, phases: number): Coxian[] {
  const grown = withOneMore(fit);
  return fit.rates.length + 1 >= phases
    ? grown
    : grown
        .flatMap((each) => grownTo(each, phases))
        .filter((_, i) => i % 2 === 0)
        .slice(0, MOST_STARTS);
}

/** Ways to add a phase: a rare long one at the end, a short one at the start, or one split in two. */
function withOneMore({ rates, continue: onward }: Coxian): Coxian[] {
  const last = rates.length - 1;
  const split = [...new Set(range(3).map((i) => Math.round((i * last) / 2)))].map((i) => ({
    rates: rates.toSpliced(i, 1, 2.5 * rates[i], 1.2 * rates[i]),
    continue: onward.toSpliced(i, 0, 0.8),
  }));
  return [
    { rates: [...rates, rates[last] / 5], continue: [...onward, 0.02] },
    { rates: [5 * rates[0], ...rates], continue: [0.8, ...onward] },
    ...split,
  ].map((fit) => ({ type: 'coxian', ...fit }));
}
