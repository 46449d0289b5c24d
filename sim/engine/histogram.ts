/** Response times in bins of equal relative width. A double's bin is its leading bits: no logarithm. */

/** Keeps 7 bits of the fraction: 128 bins to each doubling, so a bin is at most 0.8% wide. */
const SHIFT = 45;
const VIEW = new DataView(new ArrayBuffer(8));

/** The occupied part of a histogram: `counts[i]` belongs to bin `firstBin + i`. */
export interface Bins {
  firstBin: number;
  counts: Float64Array;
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
  return VIEW.getInt32(0) >> (SHIFT - 32);
}

export function lowerEdge(bin: number): number {
  VIEW.setInt32(0, bin << (SHIFT - 32));
  VIEW.setInt32(4, 0);
  return VIEW.getFloat64(0);
}
