import { Dense, innerProduct } from '../../linalg/dense.js';
import { Lu } from '../../linalg/lu.js';

/** A longer residual is folded into so many sums, with random signs. That keeps inner products nearly as they are. */
const SKETCH = 4096;

/**
 * Anderson's (1965) acceleration of a fixed-point iteration: the next point is the mix of the last few results whose
 * residuals cancel best. The history only steers, so it is kept in single precision, and its residuals as sketches.
 */
export class Anderson {
  private readonly resultSteps: Float32Array[] = [];
  private readonly residualSteps: Float64Array[] = [];
  private readonly products: number[][] = [];
  private readonly lastResult: Float64Array;
  private lastResidual: Float64Array | undefined;
  private steps = 0;

  constructor(
    length: number,
    private readonly depth: number,
  ) {
    this.lastResult = new Float64Array(length);
  }

  /** Replaces `result` with the next point to try. No entry falls below a tenth of what it was. */
  improve(result: Float64Array, wholeResidual: Float64Array): void {
    const { resultSteps, residualSteps, products, lastResult, lastResidual } = this;
    const residual = sketchOf(wholeResidual);
    if (lastResidual) {
      const slot = this.steps++ % this.depth;
      resultSteps[slot] ??= new Float32Array(result.length);
      subtract(result, lastResult, resultSteps[slot]);
      residualSteps[slot] = residual.map((entry, j) => entry - lastResidual[j]);
      products[slot] = residualSteps.map((other) => innerProduct(other, residualSteps[slot]));
      for (const [i, product] of products[slot].entries()) products[i][slot] = product;
    }
    lastResult.set(result);
    this.lastResidual = residual;
    if (!lastResidual) return;

    const size = products.length;
    const normal = new Dense(size, size, Float64Array.from(products.flat()));
    for (let i = 0; i < size; i++) normal.data[i * size + i] *= 1 + 1e-10;
    const mix = new Lu(normal).solveRow(
      Float64Array.from(residualSteps, (step) => innerProduct(step, residual)),
    );
    if (!mix.every(Number.isFinite)) return;
    for (let i = 0; i < size; i += 4)
      subtractFour(result, resultSteps.slice(i, i + 4), mix.subarray(i, i + 4));
    floor(result, lastResult);
  }
}

function sketchOf(vector: Float64Array): Float64Array {
  if (vector.length <= SKETCH) return vector.slice();
  const sketch = new Float64Array(SKETCH);
  for (let j = 0, state = 1; j < vector.length; j++) {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    sketch[j % SKETCH] += ((state >> 31) | 1) * vector[j];
  }
  return sketch;
}

/** Up to four at a time, since the time goes in moving `result` through the cache. */
function subtractFour(result: Float64Array, steps: Float32Array[], weights: Float64Array): void {
  const [a, b = a, c = a, d = a] = steps;
  const [p, q = 0, r = 0, s = 0] = weights;
  for (let j = 0; j < result.length; j++) result[j] -= p * a[j] + q * b[j] + (r * c[j] + s * d[j]);
}

function floor(result: Float64Array, before: Float64Array): void {
  for (let j = 0; j < result.length; j++) if (result[j] < 0.1 * before[j]) result[j] = 0.1 * before[j];
}

function subtract(left: Float64Array, right: Float64Array, difference: Float32Array): void {
  for (let j = 0; j < left.length; j++) difference[j] = left[j] - right[j];
}
