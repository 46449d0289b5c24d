/**
 * The acyclic phase-type distribution with three given moments, no mass at zero and the fewest phases
 * (Bobbio, Horváth and Telek 2005; Osogami 2005, appendix B).
 *
 * With n phases it is one block of phases followed, with probability p, by another, where one block is a
 * single phase and the other an Erlang of n − 1 phases. Write the moment generating function as
 * 1 + r1 z + r2 z² + r3 z³ + …. Dividing out the first block, with phases of mean x, leaves coefficients
 * q1, q2, q3 that are polynomials in x. They belong to the second block exactly when q2² is a fixed multiple
 * of q1 q3: a quadratic in x when the single phase comes first, theorem 22's quartic otherwise.
 */
import type { Coxian } from '../distributions/coxian.js';
import { coxianMoment } from '../distributions/coxian.js';
import { erlang } from '../distributions/erlang.js';
import type { ThreeMoments } from '../distributions/index.js';
import { binomial, bisect } from '../numbers.js';
import {
  assertFeasible,
  MAX_FIT_PHASES,
  type NormalizedMoments,
  normalized,
  raw,
  tooManyPhases,
} from './feasibility.js';
import { evaluate, multiply, rootCandidates } from './polynomial.js';

/** The relative error in each moment up to which a candidate counts as a match. */
const TOLERANCE = 1e-10;

export function fitMinimal(moments: ThreeMoments): Coxian {
  assertFeasible(moments);
  const fit = fitWithin(normalized(moments), MAX_FIT_PHASES);
  if (!fit) throw tooManyPhases(moments);
  return fit;
}

/** The minimal fit if `maxPhases` suffice. Otherwise it gives up the third moment, then the second. */
export function fitNearest(moments: ThreeMoments, maxPhases: number): Coxian {
  const target = normalized(moments);
  const exact = fitWithin(target, maxPhases);
  if (exact) return exact;
  const central = 2 * target.m2 - 1;
  let best = fitWithin({ ...target, m3: central }, maxPhases);
  if (!best) return erlang(target.mean, maxPhases);
  // Stay a little inside the feasible region: on its edge one rate can grow without bound.
  const towards = (step: number): Coxian | undefined =>
    fitWithin({ ...target, m3: central + (step - 1) * (target.m3 - central) }, maxPhases);
  if (Number.isFinite(target.m3))
    best = towards(1 + 0.98 * (bisect((step) => !towards(step), 1, 2, 0.005) - 1)) ?? best;
  return best;
}

function fitWithin(target: NormalizedMoments, maxPhases: number): Coxian | undefined {
  const { mean, m2, m3 } = target;
  if (!(m2 > 1 && m3 > m2 && Number.isFinite(m3))) return undefined;
  const unit = raw({ mean: 1, m2, m3 });
  const fewest = Math.max(1, Math.ceil(Math.max(1 / (m2 - 1), m2 / (m3 - m2) - 1) - 1e-6));
  for (let phases = fewest; phases <= maxPhases; phases++) {
    if (matches(erlang(1, phases), unit)) return erlang(mean, phases);
    if (phases === 1) continue;
    const fit = twoBlocks(unit, phases - 1, 1) ?? twoBlocks(unit, 1, phases - 1);
    if (fit) return { ...fit, rates: fit.rates.map((rate) => rate / mean) };
  }
  return undefined;
}

/** A fit of mean 1: an Erlang of `head` phases and then, with some probability, one of `rest` phases. */
export function twoBlocks(moments: ThreeMoments, head: number, rest: number): Coxian | undefined {
  const r = [1, 1, moments[1] / 2, moments[2] / 6];
  const [q1, q2, q3] = [1, 2, 3].map((order) =>
    r.slice(0, order + 1).map((_, i) => (-1) ** i * binomial(head, i) * r[order - i]),
  );
  // The second block alone has q_i = p c_i yⁱ, where y is the mean of its phases.
  const [c1, c2, c3] = [1, 2, 3].map((order) => binomial(rest + order - 1, order));
  const cross = multiply(q1, q3);
  const condition = multiply(q2, q2).map((square, i) => square * c1 * c3 - cross[i] * c2 * c2);

  // A very rare second block puts the root within rounding of the end of the range.
  for (const x of [...rootCandidates(condition.slice(0, head === 1 ? 3 : 5), 0, 1 / head), 1 / head]) {
    const [py, py2, py3] = [evaluate(q1, x) / c1, evaluate(q2, x) / c2, evaluate(q3, x) / c3];
    // The two ratios are equal but for rounding, which can spoil either.
    for (const y of [py2 / py, py3 / py2]) {
      if (!(x > 1e-12 && y > 0 && py2 > 0 && Number.isFinite(y))) continue;
      const onward: number[] = Array(head + rest - 1).fill(1);
      onward[head - 1] = Math.min(1, py2 / y / y);
      const rates = [...Array(head).fill(1 / x), ...Array(rest).fill(1 / y)];
      const fit: Coxian = { type: 'coxian', rates, continue: onward };
      if (matches(fit, moments)) return fit;
    }
  }
  return undefined;
}

function matches(fit: Coxian, moments: ThreeMoments): boolean {
  return moments.every((value, i) => Math.abs(coxianMoment(fit, i + 1) / value - 1) <= TOLERANCE);
}
