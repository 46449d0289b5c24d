/**
 * Intervals that stay honest when the events behind an estimate are rare.
 *
 * Waits and losses come in episodes, and a few episodes say little of the next: a run that saw only small ones has
 * both too low an estimate and too low a spread. So a wide interval is stretched upwards, and it leaves room for
 * episodes that were not seen at all. With many episodes, both effects vanish.
 */
import type { Estimate } from '../../model/result.js';
import type { Noisy } from './interval.js';

/** An estimate, and how far its interval reaches on each side. */
export interface Margins {
  value: number;
  below: number;
  above: number;
}

export interface Episodes {
  /** The replications in which the event happened. Each holds at least one episode, independent of the others. */
  seenIn: number;
  replications: number;
  /** What one large episode would add to the estimate. */
  size: number;
}

/**
 * The upper side grows with the relative half-width, from where that is `from`, and up to `most` times itself.
 * These are the least that kept 95% coverage on queues with exact answers, from one episode to a thousand.
 */
const STRETCH = { from: 0.05, slope: 1.6, most: 3 };
/** An interval is shown by its ends once one side is this much longer than the other. */
const LOPSIDED = 1.5;

/** The share of the replications that saw nothing: 1 for an event never seen, and 0 for an ordinary one. */
export function rarityOf({ seenIn, replications }: Episodes): number {
  return 1 - seenIn / replications;
}

/** How many large episodes to leave room for: Poisson's bound if none was seen, and quickly fewer as more are. */
export function unseenEpisodes(seen: number, confidence: number): number {
  return -Math.log((1 - confidence) / 2) / (1 + seen) ** 1.5;
}

/** The interval of a quantity that is not negative. */
export function marginsOf(
  { value, plainWidth, halfWidth }: Required<Noisy>,
  episodes: Episodes,
  confidence: number,
): Margins {
  const unseen = unseenEpisodes(episodes.seenIn, confidence) * episodes.size * rarityOf(episodes);
  // Only a delay can be negative: that of jobs which run faster for sharing.
  if (value < 0) return { value, below: halfWidth, above: halfWidth };
  if (!(value > 0)) return { value, below: 0, above: halfWidth + unseen };
  const excess = Math.max(0, plainWidth / value - STRETCH.from);
  return {
    value,
    // On a logarithmic scale, which keeps it above 0.
    below: -value * Math.expm1(-halfWidth / value),
    above: halfWidth * Math.min(STRETCH.most, 1 + STRETCH.slope * excess) + unseen,
  };
}

export function toEstimate({ value, below, above }: Margins): Estimate {
  const halfWidth = Math.max(below, above);
  const isLopsided = halfWidth > LOPSIDED * Math.min(below, above);
  return { value, halfWidth, ...(isLopsided && { low: value - below, high: value + above }) };
}
