export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The largest of a list that is not empty. Spreading a long one into `Math.max` would overflow the stack. */
export function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

export function smallest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b));
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i + 1 <= length; i++) indices.push(i);
  return indices;
}

export function normalize(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

export function binomial(n: number, k: number): number {
  let result = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) result = (result * (n - i + 1)) / i;
  return k < 0 || k > n ? 0 : Math.round(result);
}

export function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

/** The point in [low, high] where `isAbove` turns true, to the last bit or to a relative `tolerance`. */
export function bisect(isAbove: (x: number) => boolean, low: number, high: number, tolerance = 0): number {
  for (;;) {
    const middle = (low + high) / 2;
    if (middle <= low || middle >= high || high - low <= tolerance * middle) return middle;
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
}

/** How many entries of a rising list are at most `x`. */
export function countUpTo(rising: ArrayLike<number>, x: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The distinct values of some lists, rising. */
export function union(...lists: readonly (readonly number[])[]): number[] {
  return Array.from(Float64Array.from(new Set(lists.flat())).sort());
}

/** A number for a message: few digits, no trailing zeros. */
export function brief(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function grouped(count: number): string {
  return count < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(1);
}

export function product(factors: readonly number[]): number {
  return factors.reduce((a, b) => a * b, 1);
}

/** An entry of a table whose last entry repeats for ever, as a table of rates by the jobs present does. */
export function entryOrLast<T>(table: readonly T[], index: number): T {
  return table[Math.min(index, table.length - 1)];
}
