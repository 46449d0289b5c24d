/** Arithmetic on histograms of times. Within a bin, the jobs are taken to be spread evenly. */
import { type Bins, lowerEdge } from '../host/histogram.js';

/** A time, as a bin and the share of that bin that lies above it. */
export interface Position {
  bin: number;
  shareAbove: number;
}

/** The time that so many jobs exceed, in a histogram that is not empty. */
export function positionOf({ firstBin, counts }: Bins, jobsAbove: number): Position {
  let left = jobsAbove;
  for (let i = counts.length - 1; i >= 0; i--) {
    if (left < counts[i]) return { bin: firstBin + i, shareAbove: left / counts[i] };
    left -= counts[i];
  }
  return { bin: firstBin, shareAbove: 1 };
}

export function widthOf(bin: number): number {
  return lowerEdge(bin + 1) - lowerEdge(bin);
}

export function timeAt({ bin, shareAbove }: Position): number {
  return lowerEdge(bin + 1) - shareAbove * widthOf(bin);
}

export function countIn({ firstBin, counts }: Bins, bin: number): number {
  return counts[bin - firstBin] ?? 0;
}

export function jobsAbove(bins: Bins, { bin, shareAbove }: Position): number {
  const { firstBin, counts } = bins;
  let jobs = shareAbove * countIn(bins, bin);
  for (let i = Math.max(0, bin - firstBin + 1); i < counts.length; i++) jobs += counts[i];
  return jobs;
}
