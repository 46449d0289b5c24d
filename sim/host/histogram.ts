/** Response times in bins of equal relative width. A double's bin is its leading bits: no logarithm. */
import { BIN_SHIFT } from '../boundary.js';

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
  return VIEW.getInt32(0) >> (BIN_SHIFT - 32);
}

export function lowerEdge(bin: number): number {
  VIEW.setInt32(0, bin << (BIN_SHIFT - 32));
  VIEW.setInt32(4, 0);
  return VIEW.getFloat64(0);
}
