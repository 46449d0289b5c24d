/**
 * Percentiles and their intervals, after Woodruff (1952). The share of jobs above the pooled percentile is a plain
 * ratio with a plain interval, and the pooled histogram turns that interval's ends back into times. No replication
 * needs a percentile of its own, which from a few jobs would be biased.
 */
import type { Time } from '../../model/metrics.js';
import { sum } from '../../model/numbers.js';
import { type Bins, lowerEdge, sumOfBins } from '../host/histogram.js';
import type { ResponseAtoms } from './atoms.js';
import { countIn, jobsAbove, type Position, positionOf, timeAt, widthOf } from './bins.js';
import type { GroupHistory } from './history.js';
import { type Linearized, type Noisy, ratio } from './interval.js';
import { type Margins, unseenEpisodes } from './margins.js';

export interface PercentileEstimate {
  /** With a term for each batch. */
  terms: Linearized;
  margins?: Margins;
  /** How far off the histogram alone can make it. The margins include this. */
  resolution: number;
  /** Whether so few episodes lie above it that `terms` understate its error. */
  isSparse: boolean;
}

/** With a wider relative half-width on the share above it, a percentile rests on a handful of episodes. */
const SPARSE = 0.5;

/** The sources of error that the spread between batches cannot show. */
export interface Doubts {
  atoms: ResponseAtoms;
  /** A share of jobs that may lie above any time, and that the run could not see. */
  moreAbove: number;
  /** The jobs of one episode of long waits. */
  episodeJobs: number;
  /** How long each of them can be held up. */
  hold: number;
  confidence: number;
}

export function percentileOf(
  group: GroupHistory,
  { of, level }: { of: Time; level: number },
  noiseOf: (share: Linearized) => Noisy,
  { atoms, moreAbove, episodeJobs, hold, confidence }: Doubts,
): PercentileEstimate | undefined {
  const { counters } = group;
  const jobs = sum(counters.completed);
  if (jobs === 0) return undefined;
  const share = 1 - level;
  const { pooled, byClass } = group.timesOf(of);
  // The rest are times of 0, which are in no bin.
  const binnedShare = pooled.jobs / jobs;
  const positionAt = (part: number): Position => positionOf(pooled, part * jobs);
  const exceededBy = (part: number): number => (part < binnedShare ? timeAt(positionAt(part)) : 0);
  const resolutionAt = (part: number): number => {
    if (part >= binnedShare && binnedShare < 1) return 0;
    const { bin } = positionAt(part);
    const hidden = (atoms.empiricalShare * jobs) / countIn(pooled, bin);
    return widthOf(bin) * Math.min(1, roughnessAt(pooled, bin) + hidden);
  };
  const position = positionAt(share);
  const middle = exceededBy(share);
  const isSpike = middle > 0 && roughnessAt(pooled, position.bin) > 0.5;
  const value = (isSpike ? atomIn(position.bin, atoms) : undefined) ?? middle;

  const countAbove = (bins: Bins): number => (middle > 0 ? jobsAbove(bins, position) : bins.jobs);
  const above = byClass[0].map((_, i) => sum(byClass.map((batches) => countAbove(batches[i]))));
  const tail = ratio(above, group.byBatch(counters.completed)) as Linearized;
  const { plainWidth, halfWidth } = noiseOf(tail);
  if (plainWidth === undefined || halfWidth === undefined)
    return { terms: { ...tail, value }, resolution: resolutionAt(share), isSparse: true };

  // Even independent jobs would leave this much doubt, and with few of them the batches can fail to show it.
  const counting = 1 / jobs;
  const unseen = (unseenEpisodes(above.filter((count) => count > 0).length, confidence) * episodeJobs) / jobs;
  const relative = (plainWidth + counting) / share + Math.log1p(unseen / share);
  const fewest = Math.max(0, share * Math.exp(-relative) - moreAbove);
  const most = share + halfWidth + counting;
  const low = exceededBy(most);
  const isSparse = relative > SPARSE;
  // Past the last few episodes the histogram is empty, so the tail is carried on at its steeper slope: here, or overall.
  const slope = Math.max(middle - exceededBy(Math.E * share), middle / -Math.log(share));
  const mayHideWaits = middle === 0 && binnedShare + unseen + moreAbove > share;
  const high = Math.max(
    exceededBy(fewest),
    isSparse ? middle + slope * relative : middle,
    mayHideWaits && isSparse ? hold : 0,
  );
  const timePerShare = (high - low) / (most - fewest);
  return {
    terms: { value, influence: tail.influence.map((term) => term * timePerShare) },
    margins: {
      value,
      below: Math.min(value, Math.max(0, value - low) + resolutionAt(most)),
      above: Math.max(0, high - value) + resolutionAt(fewest),
    },
    resolution: Math.max(...[fewest, share, most].map(resolutionAt)),
    isSparse,
  };
}

export function percentilesByBatch(
  group: GroupHistory,
  { of, level }: { of: Time; level: number },
): number[] {
  return group.byBatch(group.counters.completed).flatMap((jobs, i) => {
    const batch = sumOfBins(group.timesOf(of).byClass.map((batches) => batches[i]));
    const above = (1 - level) * jobs;
    return jobs === 0 ? [] : above < batch.jobs ? timeAt(positionOf(batch, above)) : 0;
  });
}

/** The share of a bin's jobs that its neighbours do not explain, and that may all sit at one time. */
function roughnessAt(bins: Bins, bin: number): number {
  const density = (at: number): number => countIn(bins, at) / widthOf(at);
  const bend = Math.abs(2 * density(bin) - density(bin - 1) - density(bin + 1));
  return Math.min(1, bend / density(bin));
}

/** Rounding spreads an atom on a bin's edge over both bins. */
function atomIn(bin: number, { times }: ResponseAtoms): number | undefined {
  const inside = times.filter(
    (time) => time >= lowerEdge(bin) * (1 - 1e-9) && time <= lowerEdge(bin + 1) * (1 + 1e-9),
  );
  return inside.length === 1 ? inside[0] : undefined;
}
