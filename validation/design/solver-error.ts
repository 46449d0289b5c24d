/** How far off a solver's number may be. A search lets a solver decide only what that cannot change. */
import type { AnalyticResult } from '../../analytic/solve.js';

export type Accuracy = Pick<AnalyticResult, 'exact' | 'estimatedError'>;

/** An estimated error can itself be too low by this factor. */
const SAFETY = 3;
/** The estimate is that of the means. Other metrics are trusted only if it is this small, and then ten times less. */
const NEGLIGIBLE = 1e-3;

/** In the metric's own units. Infinity if it is not known. */
export function errorOf(
  { exact, estimatedError = Infinity }: Accuracy,
  metric: string,
  value: number,
  meanResponse: number,
): number {
  if (exact) return 0;
  if (estimatedError === Infinity) return Infinity;
  if (metric === 'meanDelay') return SAFETY * estimatedError * meanResponse;
  if (['meanResponse', 'weightedResponse', 'meanJobs'].includes(metric))
    return SAFETY * estimatedError * value;
  return estimatedError <= NEGLIGIBLE ? 10 * SAFETY * estimatedError * value : Infinity;
}
