/** How far off a solver's number may be. A search lets a solver decide only what that cannot change. */
import type { Metric } from '../model/metrics.js';
import type { Accuracy } from './answer.js';

/** An estimated error can itself be too low by this factor. */
const SAFETY = 3;
/**
 * Without `metricErrors`, a solver estimates only the error of the means. Other metrics are trusted only if that is
 * this small, and are then taken to be ten times as far off.
 */
const NEGLIGIBLE = 1e-3;

/** The most by which a solver's `value` may be off, in the metric's own units. Infinity if that is not known. */
export function solverErrorOf(
  { exact, estimatedError = Infinity, metricErrors }: Accuracy,
  metric: string,
  value: number,
  meanResponse: number,
): number {
  if (exact) return 0;
  if (estimatedError === Infinity) return Infinity;
  if (metric === 'meanDelay') return SAFETY * estimatedError * meanResponse;
  if (['meanResponse', 'weightedResponse', 'meanJobs'].includes(metric))
    return SAFETY * estimatedError * value;
  // Fits can all miss a rare event alike, so their gap says little of a probability.
  if (metricErrors)
    return metric.endsWith('Probability')
      ? Infinity
      : SAFETY * (metricErrors[metric as Metric] ?? Infinity) * value;
  return estimatedError <= NEGLIGIBLE ? 10 * SAFETY * estimatedError * value : Infinity;
}
