import { Dense } from './dense.js';
import { copyRows, padded, workspace } from './kernel.js';

/** The LU factors of a square matrix A. A singular matrix shows as entries that are not finite. */
export class Lu {
  private readonly size: number;
  private readonly stride: number;
  private readonly factors: Float64Array;
  /** Row i of the factors comes from row `order[i]` of A, times `scales[order[i]]`. */
  private readonly order: Int32Array;
  private readonly scales: Float64Array;

  /**
   * An M-matrix, such as minus the generator of a chain that leaks, needs no pivoting, and is better without: its
   * factors then keep their signs, so that a solve adds and never subtracts, and tiny probabilities keep their digits.
   */
  constructor(matrix: Dense, kind: 'general' | 'M-matrix' = 'general') {
    const size = matrix.rows;
    const n = padded(size);
    const { kernel, blocks } = workspace(n * n, n / 2);
    const [a, pivots] = blocks;
    copyRows(matrix.data, size, a, n, size, size);
    for (let i = size; i < n; i++) a[i * n + i] = 1;
    this.size = size;
    this.stride = n;
    this.scales = new Float64Array(size).fill(1);
    this.order = new Int32Array(size);
    for (let i = 0; i < size; i++) this.order[i] = i;

    if (kind === 'general') this.equilibrate(a);
    kernel.factor(n, a.byteOffset, kind === 'general' ? pivots.byteOffset : 0, 0, n);
    this.factors = a.slice();
    if (kind === 'M-matrix') return;
    const swaps = new Int32Array(pivots.buffer, pivots.byteOffset, size);
    for (let i = 0; i < size; i++) {
      const kept = this.order[i];
      this.order[i] = this.order[swaps[i]];
      this.order[swaps[i]] = kept;
    }
  }

  /** A⁻¹ B, where A is n × n and B is n × m. */
  solve(right: Dense): Dense {
    const { size, stride, order, scales } = this;
    const { columns, data } = right;
    const width = padded(columns);
    const { kernel, blocks } = workspace(stride * stride, stride * width);
    const [factors, x] = blocks;
    factors.set(this.factors);
    for (let i = 0; i < size; i++) {
      const scale = scales[order[i]];
      const from = order[i] * columns;
      for (let j = 0; j < columns; j++) x[i * width + j] = scale * data[from + j];
    }
    kernel.solveLower(stride, width, factors.byteOffset, 8 * stride, x.byteOffset, 8 * width);
    kernel.solveUpper(stride, width, factors.byteOffset, 8 * stride, x.byteOffset, 8 * width);
    const solution = new Dense(size, columns);
    copyRows(x, width, solution.data, columns, size, columns);
    return solution;
  }

  /** v A⁻¹, for a row vector v. */
  solveRow(vector: Float64Array): Float64Array {
    const { size, stride, factors, order, scales } = this;
    const y = vector.slice();
    for (let i = 0; i < size; i++) {
      const value = y[i] / factors[i * stride + i];
      y[i] = value;
      if (value !== 0) for (let j = i + 1; j < size; j++) y[j] -= value * factors[i * stride + j];
    }
    const solution = new Float64Array(size);
    for (let i = size - 1; i >= 0; i--) {
      const value = y[i];
      if (value !== 0) for (let j = 0; j < i; j++) y[j] -= value * factors[i * stride + j];
      solution[order[i]] = value * scales[order[i]];
    }
    return solution;
  }

  /** Brings every row to a like size, so that the choice of pivots does not follow the phases' rates. */
  private equilibrate(a: Float64Array): void {
    const { size, stride } = this;
    for (let i = 0; i < size; i++) {
      let largest = 0;
      for (let at = i * stride; at < i * stride + size; at++)
        if (Math.abs(a[at]) > largest) largest = Math.abs(a[at]);
      const scale = 1 / largest;
      this.scales[i] = scale;
      for (let at = i * stride; at < i * stride + size; at++) a[at] *= scale;
    }
  }
}
