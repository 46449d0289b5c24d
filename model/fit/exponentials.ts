/**
 * exp(T x) on a logarithmic grid of x, and what the EM algorithm needs of it (Asmussen, Nerman and Olsson 1996). Each matrix
 * is the square of one further down, so rates that lie far apart cost nothing more. All are n × n, flat and by rows.
 */

/** The points `first` × 2^(k / perDoubling). */
export interface Grid {
  first: number;
  perDoubling: number;
  count: number;
}

export function gridOver(smallest: number, largest: number, perDoubling: number): Grid {
  return { first: smallest, perDoubling, count: Math.ceil(Math.log2(largest / smallest) * perDoubling) + 2 };
}

export function pointOf({ first, perDoubling }: Grid, k: number): number {
  return first * 2 ** (k / perDoubling);
}

/** Where x lies on the grid, in steps from its first point. It need not be whole. */
export function placeOn({ first, perDoubling, count }: Grid, x: number): number {
  return Math.max(0, Math.min(count - 1, Math.log2(x / first) * perDoubling));
}

/** Adds `factor` A B to C. Zeros of A cost nothing. */
export function addProduct(n: number, a: Float64Array, b: Float64Array, c: Float64Array, factor = 1): void {
  for (let i = 0; i < n * n; i += n) {
    for (let k = 0; k < n; k++) {
      const entry = a[i + k] * factor;
      if (entry !== 0) for (let j = 0, row = k * n; j < n; j++) c[i + j] += entry * b[row + j];
    }
  }
}

export function matrices(count: number, n: number): Float64Array[] {
  const all = new Float64Array(count * n * n);
  return Array.from({ length: count }, (_, k) => all.subarray(k * n * n, (k + 1) * n * n));
}

export class Exponentials {
  /** The grid goes on downward by so many points, to where a short series is exact. */
  private readonly below: number;
  private readonly values: Float64Array[];
  /** Each matrix is kept at a largest entry of 1, so that far out it does not vanish. */
  private readonly logScales: Float64Array;

  constructor(
    private readonly n: number,
    generator: Float64Array,
    private readonly grid: Grid,
  ) {
    const { perDoubling, first, count } = grid;
    const fastest = generator.reduce((most, rate) => Math.max(most, -rate), 0);
    this.below = perDoubling * Math.max(0, Math.ceil(Math.log2(fastest * first) + 10));
    this.values = matrices(this.below + count, n);
    this.logScales = new Float64Array(this.below + count);
    for (const [k, value] of this.values.entries()) {
      if (k < perDoubling) {
        for (let term = 5; term >= 1; term--) {
          const inner = value.slice();
          addProduct(n, generator, inner, value.fill(0), pointOf(grid, k - this.below) / term);
          for (let i = 0; i < n; i++) value[i * n + i] += 1;
        }
        continue;
      }
      addProduct(n, this.values[k - perDoubling], this.values[k - perDoubling], value);
      let largest = 0;
      for (let i = 0; i < value.length; i++) if (value[i] > largest) largest = value[i];
      for (let i = 0; i < value.length; i++) value[i] = value[i] > 1e-120 * largest ? value[i] / largest : 0;
      this.logScales[k] = 2 * this.logScales[k - perDoubling] + Math.log(largest);
    }
  }

  /** exp(T x) at point k of the grid, divided by exp(`logScaleAt(k)`). */
  at(k: number): Float64Array {
    return this.values[k + this.below];
  }

  logScaleAt(k: number): number {
    return this.logScales[k + this.below];
  }

  /**
   * Σ ∫ exp(T (x − u)) W exp(T u) du over the grid, where each W goes with its point's scaled matrix. The expected time in
   * phase i is entry (i, i) of it, and the expected moves from i to j are T[i][j] times entry (j, i). It uses up `weights`.
   */
  integral(weights: readonly Float64Array[]): Float64Array {
    const { n, values, logScales, grid, below } = this;
    const all = [...matrices(below, n), ...weights];
    const total = new Float64Array(n * n);
    for (let k = all.length - 1; k >= 0; k--) {
      const half = k - grid.perDoubling;
      const [value, into] = half < 0 ? [values[k], total] : [values[half], all[half]];
      const factor = half < 0 ? pointOf(grid, k - below) / 2 : Math.exp(2 * logScales[half] - logScales[k]);
      addProduct(n, value, all[k], into, factor);
      addProduct(n, all[k], value, into, factor);
    }
    return total;
  }

  /** Moves a row vector on by any time up to the grid's end, in steps of the grid. Gives the logarithm of the factor that it took out. */
  advance(vector: Float64Array, time: number, generator: Float64Array): number {
    const { n, grid, below } = this;
    const next = new Float64Array(n);
    let logScale = 0;
    for (let left = time; left > 0; ) {
      const k = Math.min(grid.count - 1, Math.floor(Math.log2(left / grid.first) * grid.perDoubling));
      const isRest = k < -below;
      const matrix = isRest ? generator : this.at(k);
      next.fill(0);
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) next[j] += vector[i] * matrix[i * n + j];
      for (let i = 0; i < n; i++) vector[i] = isRest ? vector[i] + left * next[i] : next[i];
      if (isRest) break;
      logScale += this.logScaleAt(k);
      left -= pointOf(grid, k);
    }
    return logScale;
  }
}
