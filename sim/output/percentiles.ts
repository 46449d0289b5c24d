import { type Bins, lowerEdge } from '../engine/histogram.js';

export const NO_BINS: Bins = { firstBin: 0, counts: new Float64Array(0) };

/** A bin with more of the jobs than this may hold one repeated value, and not a spread of them. */
const SPIKE = 0.02;

/** The sum of two histograms. It is written into `total` if that spans both, so `total` must be the caller's own. */
export function addBins(total: Bins, { firstBin, counts }: Bins): Bins {
  if (counts.length === 0) return total;
  if (total.counts.length === 0) return { firstBin, counts: counts.slice() };
  const from = Math.min(total.firstBin, firstBin);
  const length = Math.max(total.firstBin + total.counts.length, firstBin + counts.length) - from;
  const sums = length === total.counts.length ? total.counts : new Float64Array(length);
  if (sums !== total.counts) sums.set(total.counts, total.firstBin - from);
  for (let i = 0, at = firstBin - from; i < counts.length; i++, at++) sums[at] += counts[i];
  return { firstBin: from, counts: sums };
}

/** A percentile of `jobs` jobs by interpolation, and how far off the bins alone could make it. It is 0 if there are none. */
export function percentile(
  { firstBin, counts }: Bins,
  jobs: number,
  level: number,
): { value: number; resolution: number } {
  let above = (1 - level) * jobs;
  for (let i = counts.length - 1; i >= 0; i--) {
    if (above < counts[i]) {
      const to = lowerEdge(firstBin + i + 1);
      const width = to - lowerEdge(firstBin + i);
      return { value: to - (width * above) / counts[i], resolution: counts[i] > SPIKE * jobs ? width : 0 };
    }
    above -= counts[i];
  }
  return { value: 0, resolution: 0 };
}
