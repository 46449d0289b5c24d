import { Dense } from '../../linalg/dense.js';
import { Lu } from '../../linalg/lu.js';

/**
 * Anderson's (1965) acceleration of a fixed-point iteration: the next point is the mix of the last few results whose
 * residuals cancel best. The history is kept in single precision, since it only steers.
 */
export class Anderson {
  private readonly resultSteps: Float32Array[] = [];
  private readonly residualSteps: Float32Array[] = [];
  private readonly products: number[][] = [];
  private lastResult: Float64Array | undefined;
  private readonly lastResidual: Float64Array;
  private steps = 0;

  constructor(
    length: number,
    private readonly depth: number,
  ) {
    this.lastResidual = new Float64Array(length);
  }

  /** Replaces `result` with the next point to try. No entry falls below a tenth of what it was. */
  improve(result: Float64Array, residual: Float64Array): void {
    const { resultSteps, residualSteps, products, lastResult, lastResidual } = this;
    if (lastResult) {
      const slot = this.steps++ % this.depth;
      resultSteps[slot] ??= new Float32Array(result.length);
      residualSteps[slot] ??= new Float32Array(result.length);
      subtract(result, lastResult, resultSteps[slot]);
      subtract(residual, lastResidual, residualSteps[slot]);
      products[slot] = residualSteps.map((other) => inner(other, residualSteps[slot]));
      for (const [i, product] of products[slot].entries()) products[i][slot] = product;
    }
    this.lastResult ??= new Float64Array(result.length);
    this.lastResult.set(result);
    lastResidual.set(residual);
    if (!lastResult) return;

    const size = products.length;
    const normal = new Dense(size, size, Float64Array.from(products.flat()));
    for (let i = 0; i < size; i++) normal.data[i * size + i] *= 1 + 1e-10;
    const mix = new Lu(normal).solveRow(
      Float64Array.from(residualSteps, (step) => mixedInner(step, residual)),
    );
    if (!mix.every(Number.isFinite)) return;
    for (const [i, step] of resultSteps.entries()) {
      const weight = mix[i];
      for (let j = 0; j < result.length; j++) result[j] -= weight * step[j];
    }
    for (let j = 0; j < result.length; j++)
      if (result[j] < 0.1 * lastResult[j]) result[j] = 0.1 * lastResult[j];
  }
}

function subtract(left: Float64Array, right: Float64Array, difference: Float32Array): void {
  for (let j = 0; j < left.length; j++) difference[j] = left[j] - right[j];
}

// Two copies, so that each loop sees one kind of array.
function inner(left: Float32Array, right: Float32Array): number {
  let total = 0;
  for (let j = 0; j < left.length; j++) total += left[j] * right[j];
  return total;
}

function mixedInner(left: Float32Array, right: Float64Array): number {
  let total = 0;
  for (let j = 0; j < left.length; j++) total += left[j] * right[j];
  return total;
}
