/**
 * Confidence intervals from independent replications of unequal length, with control variates.
 *
 * Every estimate is a smooth function of totals over all replications, so its error is to first order a sum of
 * independent terms, one for each replication. Those terms are regressed on controls of known mean 0; the
 * intercept corrects the estimate, and leaving out one replication at a time gives its variance.
 */
import jStat from 'jstat';
import { dot, normalize, sum } from '../../model/numbers.js';

/** An estimate, and each replication's term in its error. */
export interface Linearized {
  value: number;
  influence: number[];
}

/** An estimate after the controls, and its noise. One replication shows none. */
export interface Noisy {
  value: number;
  /** Student's t times the standard error. */
  plainWidth?: number;
  /** The same, widened for skew. */
  halfWidth?: number;
}

/** The ratio of two sums over replications, unless the lower one is 0. */
export function ratio(
  numerators: readonly number[],
  denominators: readonly number[],
): Linearized | undefined {
  const total = sum(denominators);
  if (!(total > 0)) return undefined;
  const value = sum(numerators) / total;
  return {
    value,
    influence: numerators.map((numerator, i) => (numerator - value * denominators[i]) / total),
  };
}

/** The sum of estimates with coefficients. */
export function combine(terms: readonly (readonly [number, Linearized])[]): Linearized {
  return {
    value: sum(terms.map(([factor, term]) => factor * term.value)),
    influence: terms[0][1].influence.map((_, i) =>
      sum(terms.map(([factor, term]) => factor * term.influence[i])),
    ),
  };
}

/** How much wider each of so many intervals must be for all to hold at once (Bonferroni). */
export function widening(
  comparisons: number,
  { confidence, replications }: { confidence: number; replications: number },
): number {
  const quantile = (miss: number): number =>
    jStat.studentt.inv(1 - miss / 2, Math.min(100, Math.max(1, replications - 1)));
  return quantile((1 - confidence) / Math.max(1, comparisons)) / quantile(1 - confidence);
}

/** With fewer replications than this for each control, fitting it costs more than it gains. */
const REPLICATIONS_PER_CONTROL = 4;

export class Estimator {
  /** The square root of each replication's share of the jobs. */
  private readonly scale: number[];
  /** An orthonormal basis for the intercept and the controls, a column to an entry. */
  private readonly basis: number[][] = [];
  /** The weights of the scaled terms in the intercept. */
  private readonly intercept: number[];
  private readonly leverage: number[];
  private readonly quantile: number;

  /** Each control is a total for each replication; the most useful come first. */
  constructor(lengths: readonly number[], controls: readonly number[][], confidence: number) {
    const shares = normalize(lengths);
    this.scale = shares.map(Math.sqrt);
    const affordable = Math.max(0, Math.floor(lengths.length / REPLICATIONS_PER_CONTROL) - 1);
    for (const control of controls.slice(0, affordable))
      this.extendBasis(control.map((total, i) => total / this.scale[i]));

    // What the controls cannot mimic of a constant decides the intercept (Frisch and Waugh).
    const constant = this.residuals(this.scale);
    const weight = dot(constant, constant);
    this.intercept = constant.map((entry) => entry / weight);
    this.basis.push(constant.map((entry) => entry / Math.sqrt(weight)));
    this.leverage = shares.map((_, i) => sum(this.basis.map((column) => column[i] ** 2)));

    const degreesOfFreedom = 1 / dot(shares, shares) - this.basis.length;
    this.quantile =
      degreesOfFreedom > 0.99 ? jStat.studentt.inv((1 + confidence) / 2, degreesOfFreedom) : Number.NaN;
  }

  estimate({ value, influence }: Linearized): Noisy {
    if (Number.isNaN(this.quantile)) return { value };
    const scaled = influence.map((term, i) => term / this.scale[i]);
    const changes = this.residuals(scaled).map(
      (residual, i) => (this.intercept[i] * residual) / (1 - this.leverage[i]),
    );
    const corrected = this.basis.length > 1 ? value + dot(this.intercept, scaled) : value;
    const spread = Math.sqrt(dot(changes, changes));
    if (spread === 0) return { value: corrected, plainWidth: 0, halfWidth: 0 };

    // Waiting times are skewed, and Student's t then misses on one side. Widen it by the first
    // Cornish–Fisher term (Johnson 1978), which vanishes as the replications grow.
    const skewness = Math.abs(sum(changes.map((change) => (change / spread) ** 3)));
    const quantile = this.quantile + (skewness * (2 * Math.min(this.quantile, 4) ** 2 + 1)) / 6;
    const error = spread * Math.sqrt(1 - 1 / changes.length);
    return { value: corrected, plainWidth: this.quantile * error, halfWidth: quantile * error };
  }

  /** By Gram and Schmidt, twice over against rounding. A column that repeats the others adds nothing. */
  private extendBasis(column: readonly number[]): void {
    const rest = this.residuals(this.residuals(column));
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-7 * Math.sqrt(dot(column, column))) this.basis.push(rest.map((entry) => entry / length));
  }

  private residuals(vector: readonly number[]): number[] {
    const rest = [...vector];
    for (const column of this.basis) {
      const length = dot(column, rest);
      for (let i = 0; i < rest.length; i++) rest[i] -= length * column[i];
    }
    return rest;
  }
}
