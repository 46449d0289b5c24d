/** Times in bins of equal relative width. A double's bin is its leading bits: no logarithm. */
import { largest, smallest, sum } from '../../model/numbers.js';
import { BIN_SHIFT } from '../boundary.js';

const VIEW = new DataView(new ArrayBuffer(8));

/** The occupied part of a histogram: `counts[i]` belongs to bin `firstBin + i`. Once made, it is shared and never changed. */
export interface Bins {
  firstBin: number;
  counts: Float32Array | Float64Array;
  /** The sum of the counts. */
  jobs: number;
}

export interface BinLayout {
  first: number;
  count: number;
}

export function binsBetween(smallest: number, largest: number): BinLayout {
  return { first: binOf(smallest), count: binOf(largest) - binOf(smallest) + 1 };
}

function binOf(value: number): number {
  VIEW.setFloat64(0, value);
  return VIEW.getInt32(0) >> (BIN_SHIFT - 32);
}

export function lowerEdge(bin: number): number {
  VIEW.setInt32(0, bin << (BIN_SHIFT - 32));
  VIEW.setInt32(4, 0);
  return VIEW.getFloat64(0);
}

export const NO_BINS: Bins = { firstBin: 0, counts: new Float32Array(0), jobs: 0 };

/** Single precision takes half the memory, and counts exactly up to here. */
const MOST_IN_SINGLE = 2 ** 24;

/** A histogram with a copy of these counts. */
export function binsOf(firstBin: number, counts: Float64Array): Bins {
  const singles = new Float32Array(counts.length);
  let jobs = 0;
  for (let i = 0; i < counts.length; i++) {
    singles[i] = counts[i];
    jobs += counts[i];
  }
  return { firstBin, counts: jobs <= MOST_IN_SINGLE ? singles : counts.slice(), jobs };
}

export function sumOfBins(parts: readonly Bins[]): Bins {
  const used = parts.filter(({ jobs }) => jobs > 0);
  if (used.length < 2) return used[0] ?? NO_BINS;
  const jobs = sum(used.map((part) => part.jobs));
  const firstBin = smallest(used.map((part) => part.firstBin));
  const length = largest(used.map((part) => part.firstBin + part.counts.length)) - firstBin;
  const counts = jobs <= MOST_IN_SINGLE ? new Float32Array(length) : new Float64Array(length);
  counts.set(used[0].counts, used[0].firstBin - firstBin);
  for (const part of used.slice(1)) addInto(counts, part.firstBin - firstBin, part.counts);
  return { firstBin, counts, jobs };
}

function addInto(sums: Bins['counts'], offset: number, counts: Bins['counts']): void {
  for (let i = 0; i < counts.length; i++) sums[offset + i] += counts[i];
}
