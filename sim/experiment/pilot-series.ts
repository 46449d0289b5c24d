/** What a series of batch averages tells of a run: when it settles, how long it remembers, whether it drifts. */
import { mean, sampleStandardDeviation } from 'simple-statistics';

const MSER_GROUP = 5;

/** The averages of each `size` neighbours. */
export function coarsen(series: readonly number[], size: number): number[] {
  return Array.from({ length: Math.floor(series.length / size) }, (_, i) =>
    mean(series.slice(i * size, (i + 1) * size)),
  );
}

/**
 * How many batches to drop from the start, by MSER-5 (White 1997): the cut in the first half that leaves the
 * smallest standard error. A system that starts empty is biased low, so a high start is kept as it is.
 */
export function settlingPoint(series: readonly number[]): number {
  const groups = coarsen(series, MSER_GROUP);
  const overall = mean(groups);
  let best = { cut: 0, error: Infinity };
  let total = 0;
  let squares = 0;
  for (let cut = groups.length - 1; cut >= 0; cut--) {
    total += groups[cut] - overall;
    squares += (groups[cut] - overall) ** 2;
    const kept = groups.length - cut;
    const error = (squares - total ** 2 / kept) / kept ** 2;
    const dropsLowStart = cut === 0 || total / kept > 1e-9 * overall;
    if (cut <= kept && dropsLowStart && error <= best.error) best = { cut, error };
  }
  return best.cut * MSER_GROUP;
}

/** The sum of the autocorrelations at all lags, in batches, up to the first pair that is not positive (Geyer 1992). */
export function correlationTime(series: readonly number[]): number {
  const average = mean(series as number[]);
  const centred = Float64Array.from(series, (value) => value - average);
  const covariance = (lag: number): number => {
    let total = 0;
    for (let i = lag; i < centred.length; i++) total += centred[i] * centred[i - lag];
    return total / centred.length;
  };
  const variance = covariance(0);
  if (variance <= 1e-12 * average ** 2) return 1;
  let total = -variance;
  for (let lag = 0; lag < series.length / 8; lag += 2) {
    const pair = covariance(lag) + covariance(lag + 1);
    if (pair <= 0) break;
    total += 2 * pair;
  }
  return Math.max(1, total / variance);
}

/** Whether the later half climbs at a steady pace, far beyond what a random walk would. */
export function isClimbing(series: readonly number[]): boolean {
  const levels = coarsen(series.slice(series.length / 2), Math.floor(series.length / 32));
  const steps = levels.slice(1).map((level, i) => level - levels[i]);
  return mean(steps) > (6 * sampleStandardDeviation(steps)) / Math.sqrt(steps.length);
}
