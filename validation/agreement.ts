/** Tells a real disagreement between a solver and the simulation from the simulation's noise. */
import type { Estimate } from '../model/result.js';

/**
 * - `agrees`: the difference is within the noise.
 * - `differs`: it is real, but not shown to be beyond the allowed error.
 * - `fails`: it is beyond the allowed error even after the noise is taken off.
 * - `unknown`: the simulation has no interval that can be trusted.
 */
export type Verdict = 'agrees' | 'differs' | 'fails' | 'unknown';

export interface Agreement {
  analytic: number;
  simulated: number;
  halfWidth?: number;
  /** 100 × (analytic − simulated) / simulated. Absent if the simulation saw 0. */
  errorPercent?: number;
  verdict: Verdict;
}

export const DEFAULT_MAX_ERROR = 5;

/**
 * Judges one analytic value. `widen` multiplies the interval so that all of a table's hold at once, and is undefined
 * if the run did not settle. `maxError` is in percent.
 */
export function agreement(
  analytic: number,
  { value, halfWidth }: Estimate,
  widen: number | undefined,
  maxError: number,
): Agreement {
  const beyondNoise = Math.abs(analytic - value) - (widen ?? 0) * (halfWidth ?? 0) - 1e-9 * value;
  const verdict = beyondNoise <= 0 ? 'agrees' : beyondNoise > (maxError / 100) * value ? 'fails' : 'differs';
  return {
    analytic,
    simulated: value,
    ...(halfWidth !== undefined && { halfWidth }),
    ...(value !== 0 && { errorPercent: (100 * (analytic - value)) / value }),
    verdict: halfWidth === undefined || widen === undefined ? 'unknown' : verdict,
  };
}
