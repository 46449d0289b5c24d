/**
 * From many martingale controls to one for each estimate. Their coefficients are fitted on the batches, and each
 * replication takes those that were fitted without it. So its control keeps a mean of 0, and the fit's own noise shows
 * in the spread between replications.
 */
import { range, sum } from '../../model/numbers.js';
import type { ControlLayout } from '../host/batches.js';

const FOLDS = 4;
/** A tier of controls is tried once there are so many batches to fit on for each. */
const BATCHES_PER_CONTROL = 2.5;
/**
 * Until a rare outcome is drawn, every surprise is the same. Such a control stands in for the estimate itself, and would
 * remove its variance but not its error. So one whose mean is this many standard errors from 0 is left out.
 */
const MOST_DRIFT = 4;
/** With fewer, no drift could show. */
const FEWEST_BATCHES = 24;
/** A fit is used only if it leaves less than this share of the variance in batches that it has not seen. */
const MOST_LEFT = 0.8;
/** Added to the diagonal, relative to it, for controls that repeat each other. */
const RIDGE = 1e-6;

export class MartingaleFit {
  /** For each replication, a row for each batch: its controls over the root of its duration, which evens out their variance. */
  private readonly batches: Float64Array[] = [];
  private readonly scales: number[] = [];
  /** Each replication's controls. */
  private readonly totals: number[][] = [];
  private readonly width: number;
  /** For each fold, the products of its batches' controls: a lower triangle, in rows of `width`. */
  private readonly products: Float64Array[];
  private readonly sums: Float64Array[];
  /** For each fold, the Cholesky factor of all other folds' products. A leading block of it serves a lower tier. */
  private factors: Float64Array[] | undefined;

  constructor(private readonly layout: ControlLayout) {
    const width = layout.parents.length;
    this.sums = range(FOLDS).map(() => new Float64Array(width));
    this.width = width;
    this.products = range(FOLDS).map(() => new Float64Array(width * width));
  }

  /** The batches of one more replication. */
  add(rows: readonly number[][], durations: readonly number[]): void {
    const { width } = this;
    const products = this.products[this.totals.length % FOLDS];
    const sums = this.sums[this.totals.length % FOLDS];
    const total = rows[0].map(() => 0);
    const scaled = new Float64Array(rows.length * width);
    for (const [batch, row] of rows.entries()) {
      const scale = 1 / Math.sqrt(durations[batch] || 1);
      for (let i = 0, start = batch * width; i < width; i++) {
        const control = row[i] * scale;
        scaled[start + i] = control;
        total[i] += row[i];
        sums[i] += control;
        for (let j = 0, at = i * width; j <= i; j++) products[at + j] += control * scaled[start + j];
      }
      this.scales.push(scale);
    }
    this.batches.push(scaled);
    this.totals.push(total);
    this.factors = undefined;
  }

  /** Each replication's control for an estimate, from each batch's term in its error. */
  controlFor(terms: readonly number[]): number[] | undefined {
    const { width, scales, products } = this;
    const moments = range(FOLDS).map(() => new Float64Array(width));
    let squares = 0;
    let batch = 0;
    for (const [replication, rows] of this.batches.entries()) {
      const moment = moments[replication % FOLDS];
      for (let start = 0; start < rows.length; start += width) {
        const target = (terms[batch] ?? 0) * scales[batch++];
        squares += target * target;
        for (let j = 0; j < width; j++) moment[j] += target * rows[start + j];
      }
    }
    this.factors ??= range(FOLDS).map((fold) =>
      cholesky(sumWithout(products, fold), sumWithout(this.sums, fold), this.layout.parents),
    );

    let best: { left: number; fits?: Float64Array[] } = { left: MOST_LEFT * squares };
    const sides = range(FOLDS).map((fold) => sumWithout(moments, fold));
    for (const size of this.layout.tiers) {
      if (Math.max(FEWEST_BATCHES, size * BATCHES_PER_CONTROL) > batch * (1 - 1 / FOLDS)) break;
      const fits = this.factors.map((factor, fold) =>
        solveLeading(factor, width, sides[fold].slice(0, size)),
      );
      const left =
        squares + sum(fits.map((fit, fold) => changeOfSquares(fit, moments[fold], products[fold])));
      if (left < best.left) best = { left, fits };
    }
    const { fits } = best;
    return fits && this.totals.map((controls, i) => predict(fits[i % FOLDS], controls));
  }
}

function predict(fit: Float64Array, controls: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < fit.length; i++) total += fit[i] * controls[i];
  return total;
}

/** What subtracting a fit adds to the sum of a fold's squared terms. */
function changeOfSquares(fit: Float64Array, moments: Float64Array, products: Float64Array): number {
  let change = 0;
  for (let i = 0, row = 0; i < fit.length; i++, row += moments.length) {
    let half = (fit[i] * products[row + i]) / 2 - moments[i];
    for (let j = 0; j < i; j++) half += fit[j] * products[row + j];
    change += 2 * fit[i] * half;
  }
  return change;
}

function sumWithout(parts: readonly Float64Array[], omitted: number): Float64Array {
  const total = new Float64Array(parts[0].length);
  for (const [i, part] of parts.entries())
    for (let j = 0; i !== omitted && j < total.length; j++) total[j] += part[j];
  return total;
}

/**
 * In place. A control gets an infinite pivot, and so no weight, if it is always 0, if what it adds to the earlier ones
 * drifts, or if its parent has none.
 */
function cholesky(matrix: Float64Array, sums: Float64Array, parents: readonly number[]): Float64Array {
  const width = parents.length;
  for (let i = 0; i < width; i++) {
    const row = i * width;
    let variance = matrix[row + i] * (1 + RIDGE);
    for (let j = 0; j < i; j++) {
      let rest = matrix[row + j];
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[j * width + k];
      matrix[row + j] = rest / matrix[j * width + j];
      variance -= matrix[row + j] ** 2;
      sums[i] -= matrix[row + j] * sums[j];
    }
    const isOrphan = parents[i] >= 0 && matrix[parents[i] * (width + 1)] === Infinity;
    matrix[row + i] = !isOrphan && sums[i] ** 2 < MOST_DRIFT ** 2 * variance ? Math.sqrt(variance) : Infinity;
    sums[i] /= matrix[row + i];
  }
  return matrix;
}

/** Solves in place, with as much of the factor as the right side is long. */
function solveLeading(factor: Float64Array, width: number, side: Float64Array): Float64Array {
  for (let i = 0; i < side.length; i++) {
    for (let j = 0; j < i; j++) side[i] -= factor[i * width + j] * side[j];
    side[i] /= factor[i * width + i];
  }
  for (let i = side.length - 1; i >= 0; i--) {
    side[i] /= factor[i * width + i];
    for (let j = 0; j < i; j++) side[j] -= factor[i * width + j] * side[i];
  }
  return side;
}
