/** Nonlinear least squares by the method of Levenberg and Marquardt, for a few dozen unknowns. */
import { dot } from '../numbers.js';

export interface Minimum {
  point: number[];
  /** The sum of the squared residuals there. */
  loss: number;
}

const DIFFERENCE = 1e-6;
/** The furthest that one step may move an unknown. */
const LONGEST_STEP = 1;

/** Walks downhill from `start` until a step gains almost nothing, or for `steps` steps. */
export function leastSquares(
  residualsAt: (point: readonly number[]) => Float64Array,
  start: readonly number[],
  steps: number,
): Minimum {
  let point = [...start];
  let residuals = residualsAt(point);
  let loss = dot(residuals, residuals);
  let damping = 1e-3 * loss + 1e-12;
  for (let step = 0, gain = 1; step < steps && gain > 1e-4; step++) {
    const slopes = point.map((value, i) => {
      const moved = residualsAt(point.with(i, value + DIFFERENCE));
      for (let r = 0; r < moved.length; r++) moved[r] = (moved[r] - residuals[r]) / DIFFERENCE;
      return moved;
    });
    const curvature = slopes.map((row, i) => slopes.slice(0, i + 1).map((column) => dot(row, column)));
    const downhill = slopes.map((row) => -dot(row, residuals));
    gain = 0;
    for (let tries = 0; tries < 16 && gain === 0; tries++) {
      const move = solveDamped(curvature, damping, downhill);
      const shrink = Math.max(1, ...move.map((each) => Math.abs(each) / LONGEST_STEP));
      const next = point.map((value, i) => value + move[i] / shrink);
      const nextResiduals = residualsAt(next);
      const nextLoss = dot(nextResiduals, nextResiduals);
      damping *= nextLoss < loss ? 1 / 4 : 5;
      if (!(nextLoss < loss)) continue;
      gain = 1 - nextLoss / loss;
      [point, residuals, loss] = [next, nextResiduals, nextLoss];
    }
  }
  return { point, loss: Number.isNaN(loss) ? Infinity : loss };
}

/** Solves (A + damping I) x = b by Cholesky's method, where `lower` is the lower triangle of A. */
function solveDamped(lower: readonly number[][], damping: number, right: readonly number[]): number[] {
  const factor = lower.map((row) => [...row]);
  const x = [...right];
  for (const [i, row] of factor.entries()) {
    row[i] += damping;
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k < j; k++) row[j] -= row[k] * factor[j][k];
      row[j] = j === i ? Math.sqrt(row[j]) : row[j] / factor[j][j];
    }
    for (let k = 0; k < i; k++) x[i] -= row[k] * x[k];
    x[i] /= row[i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= factor[k][i] * x[k];
    x[i] /= factor[i][i];
  }
  return x;
}
