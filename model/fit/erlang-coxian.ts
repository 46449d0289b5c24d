/**
 * The closed-form fits of Osogami (2005), sections 2.6 to 2.8. Each is built on the Erlang–Coxian: phases of equal
 * mean y, then a Coxian of two phases.
 *
 * The line m3 = 2 m2 − 1 splits the moments into the thesis's sets U (above), M (on it) and L (below). With
 * y = variance / mean, each Erlang phase takes y off the mean and leaves the rest on the same side of the line.
 */
import type { Coxian } from '../distributions/coxian.js';
import { erlang } from '../distributions/erlang.js';
import { toPhaseType } from '../distributions/index.js';
import type { PhaseType } from '../markov/phase-type.js';
import { convolution, mixture } from '../markov/phase-type.js';
import { MAX_FIT_PHASES, type NormalizedMoments, raw, tooManyPhases } from './feasibility.js';
import { fitMinimal, twoBlocks } from './minimal.js';

/** Moments this close to a border between the sets are on it. */
const ROUNDING = 1e-11;

/** Above 0 in U, 0 in M, below 0 in L. */
function side({ m2, m3 }: NormalizedMoments): number {
  const height = m3 - (2 * m2 - 1);
  return Math.abs(height) <= ROUNDING * m3 ? 0 : height;
}

/** 1 / scv, made whole where it is so but for rounding. */
function inverseScv({ m2 }: NormalizedMoments): number {
  const inverse = 1 / (m2 - 1);
  const whole = Math.round(inverse);
  return Math.abs(1 + 1 / whole - m2) <= ROUNDING ? whole : inverse;
}

function erlangCoxian(target: NormalizedMoments, erlangPhases: number): PhaseType {
  if (erlangPhases > MAX_FIT_PHASES - 2) throw tooManyPhases(raw(target));
  const { mean, m2 } = target;
  const y = m2 - 1;
  const rest = 1 - erlangPhases * y;
  const restM2 = 1 + y / rest;
  const restM3 = 2 * restM2 - 1 + (side(target) * m2) / (restM2 * rest ** 3);
  const coxian = toPhaseType(fitMinimal(raw({ mean: mean * rest, m2: restM2, m3: restM3 })));
  return erlangPhases === 0
    ? coxian
    : convolution(toPhaseType(erlang(erlangPhases * y * mean, erlangPhases)), coxian);
}

/** A fit that is 0 but with the given probability, and otherwise `fitter`'s fit of the moments that remain. */
function withZeros(
  target: NormalizedMoments,
  probability: number,
  fitter: (part: NormalizedMoments) => PhaseType,
): PhaseType {
  const { mean, m2, m3 } = target;
  return mixture(
    [fitter({ mean: mean / probability, m2: m2 * probability, m3: m3 * probability })],
    [probability],
  );
}

/** Mass at zero lifts a point of L onto the line. */
function ontoLine(target: NormalizedMoments, fitter: (part: NormalizedMoments) => PhaseType): PhaseType {
  return withZeros(target, 1 / (2 * target.m2 - target.m3), (part) =>
    fitter({ ...part, m3: 2 * part.m2 - 1 }),
  );
}

/** The Simple solution (section 2.6). It is not defined in U where scv is 1, 1/2, 1/3, …. */
export function fitSimple(target: NormalizedMoments): PhaseType | undefined {
  const simple = (part: NormalizedMoments): PhaseType =>
    Number.isInteger(inverseScv(part)) ? fitComplete(part) : erlangCoxian(part, Math.floor(inverseScv(part)));
  if (side(target) < 0) return ontoLine(target, simple);
  return side(target) > 0 && Number.isInteger(inverseScv(target)) ? undefined : simple(target);
}

/** The Complete solution (section 2.7). It is defined for all feasible moments, and may have mass at zero. */
export function fitComplete(target: NormalizedMoments): PhaseType {
  const inverse = inverseScv(target);
  if (side(target) < 0) return ontoLine(target, fitComplete);
  // On the line the Coxian may have an scv down to 1/2, which saves phases (eq. 2.8).
  if (side(target) === 0) return erlangCoxian(target, Math.max(0, Math.ceil(inverse) - 2));
  if (!Number.isInteger(inverse)) return erlangCoxian(target, Math.floor(inverse));
  // On a border in U, mass at zero moves the rest to the middle of the next band (eq. 2.7).
  return withZeros(target, (1 + (1 / inverse + 1 / (inverse + 1)) / 2) / target.m2, fitComplete);
}

/**
 * The Positive solution (section 2.8), which has no mass at zero. It is not defined on the borders in U, nor in L
 * where m3 / m2 is 3/2.
 */
export function fitPositive(target: NormalizedMoments): PhaseType | undefined {
  const { mean, m2, m3 } = target;
  const r = m3 / m2;
  if (side(target) > 0 && Number.isInteger(inverseScv(target))) return undefined;
  if (side(target) >= 0) return fitComplete(target);
  if (Math.abs(r - 1.5) <= ROUNDING) return undefined;
  if (r > 1.5) return toPhaseType(fitMinimal(raw(target)));

  const n = Math.floor(1 / (r - 1) + 1e-9) - 1;
  if (n > MAX_FIT_PHASES - 2) throw tooManyPhases(raw(target));
  if (r < ((n + 1) * m2 + n + 4) / (2 * (n + 2))) {
    // Lemma 6: an exponential and then, with some probability, an Erlang of n + 1 phases.
    const fit: Coxian | undefined = twoBlocks(raw({ ...target, mean: 1 }), 1, n + 1);
    return fit && toPhaseType({ ...fit, rates: fit.rates.map((rate) => rate / mean) });
  }
  // Lemma 5: a mixture of a point on the line with an exponential.
  const w = (2 - m2) / (4 * (1.5 - r));
  const p = (2 - m2) ** 2 / ((2 - m2) ** 2 + 4 * (2 * m2 - 1 - m3));
  const partMean = mean / (p + (1 - p) * w);
  return mixture(
    [fitComplete({ mean: partMean, m2: 2 * w, m3: 4 * w - 1 }), toPhaseType(erlang(w * partMean, 1))],
    [p, 1 - p],
  );
}
