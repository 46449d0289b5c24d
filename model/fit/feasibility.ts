/** Three moments in the form that the fits work on, and which of them a phase-type distribution can have. */
import type { ThreeMoments } from '../distributions/index.js';
import { QueuelabError } from '../errors.js';
import { brief } from '../numbers.js';

export const MAX_FIT_PHASES = 1000;

/** Osogami's (2005) unit-free form of three moments. */
export interface NormalizedMoments {
  mean: number;
  /** E[X²] / E[X]², which is 1 + scv. */
  m2: number;
  /** E[X³] / (E[X] E[X²]). */
  m3: number;
}

export function normalized([first, second, third]: ThreeMoments): NormalizedMoments {
  return { mean: first, m2: second / first / first, m3: third / first / second };
}

export function raw({ mean, m2, m3 }: NormalizedMoments): ThreeMoments {
  return [mean, m2 * mean ** 2, m2 * m3 * mean ** 3];
}

/** Two moments completed with the third of a gamma distribution, m3 = 2 m2 − 1, as the thesis does. */
export function withDefaultThird(mean: number, scv: number): ThreeMoments {
  return raw({ mean, m2: 1 + scv, m3: 1 + 2 * scv });
}

/** Refuses moments that no phase-type distribution has, naming the bound that they violate. */
export function assertFeasible(moments: ThreeMoments, preface = ''): void {
  const [first, second, third] = moments;
  const { m2, m3 } = normalized(moments);
  const refuse = (message: string): never => {
    throw new QueuelabError('input', preface + message);
  };
  if (!moments.every((value) => Number.isFinite(value) && value > 0)) {
    refuse(`the moments must be positive and finite, not ${moments.join(', ')}`);
  }
  if (m2 <= 1) {
    refuse(
      `the second moment, ${brief(second, 8)}, must exceed the square of the mean, ${brief(first ** 2, 8)} ` +
        '(E[X²] > E[X]²). Give raw moments, not the variance',
    );
  }
  if (m3 <= m2) {
    refuse(
      `the third moment, ${brief(third, 8)}, must exceed ${brief(second ** 2 / first, 8)} ` +
        '(E[X³] > E[X²]² / E[X]). Give the raw moment E[X³], not the skewness',
    );
  }
}

export function tooManyPhases(moments: ThreeMoments): QueuelabError {
  return new QueuelabError(
    'limit',
    `the moments ${moments.map((value) => brief(value, 8)).join(', ')} need more than ${MAX_FIT_PHASES} phases. ` +
      'Raise the second or the third moment, or use a gamma or deterministic distribution',
  );
}
