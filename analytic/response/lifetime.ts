/**
 * The distribution of a phase-type lifetime (α, T) that is too large for a matrix exponential.
 *
 * P(life > t) = α exp(T t) 1 is found by Arnoldi's method on (s I − T)⁻¹ (van den Eshof and Hochbruck 2006). A few
 * dozen solves give a small matrix whose exponential stands in for T's, however far apart T's rates are.
 */
import { dot, sum } from '../../model/numbers.js';
import { TooLarge } from '../limits.js';
import { Dense, innerProduct, rowTimes } from '../linalg/dense.js';
import { multiply } from '../linalg/kernel.js';
import { Lu } from '../linalg/lu.js';

export interface Lifetime {
  initial: Float64Array;
  /** v ↦ v (shift I − T)⁻¹, for row vectors. */
  resolvent(shift: number): (vector: Float64Array) => Float64Array;
}

/** P(life > t). */
export type Survival = (time: number) => number;

/** Where a distribution will be read: at these times, and at the percentiles with these shares below them. */
export interface Points {
  times: readonly number[];
  levels: readonly number[];
}

const STEPS_PER_CHECK = 6;
const MAX_STEPS = 60;
/** The most by which the survival function may still move, at the times that matter. */
const SETTLED = 2e-8;
/** A new direction this small is noise, from rounding or from the cut levels, and would bring in false eigenvalues. */
const BREAKDOWN = 1e-8;
/** Beyond the time at which it falls below this, the survival function counts as 0. */
const NEGLIGIBLE = 1e-9;

/** The mean and the second moment. */
export function lifetimeMoments({ initial, resolvent }: Lifetime): [number, number] {
  const solve = resolvent(0);
  const times = solve(initial);
  return [sum(times), 2 * sum(solve(times))];
}

/** Accurate to about 1e-7 at each of the points, and between the percentiles. */
export function survivalOf(lifetime: Lifetime, mean: number, points: Points): Survival {
  // One shift serves times within a few decades of it. A median far below the mean needs its own.
  const pieces: { from: number; survival: Survival }[] = [];
  let scale = mean;
  while (pieces.length < 4) {
    const { curve, wanted, unsettled } = approximate(
      lifetime,
      4 / scale,
      mean,
      points,
      pieces.at(-1)?.from ?? Infinity,
    );
    const survival = (time: number): number => curve.at(time);
    if (unsettled === 0) {
      pieces.push({ from: 0, survival });
      return (time) => (pieces.find(({ from }) => time >= from) as (typeof pieces)[number]).survival(time);
    }
    pieces.push({
      from: Math.min(
        pieces.at(-1)?.from ?? Infinity,
        ...wanted.filter((time) => time > unsettled).map((time) => time * 0.99),
      ),
      survival,
    });
    scale = unsettled / pieces.length;
  }
  throw new TooLarge('its distribution did not converge');
}

/** Adds steps until the curve stops moving at the wanted times below `until`. `unsettled` is the latest that still moves. */
function approximate(
  { initial, resolvent }: Lifetime,
  shift: number,
  mean: number,
  { times, levels }: Points,
  until: number,
): { curve: Curve; wanted: number[]; unsettled: number } {
  const solve = resolvent(shift);
  const norm = Math.sqrt(dot(initial, initial));
  const basis = [initial.map((entry) => entry / norm)];
  const weights = [norm * sum(basis[0])];
  const rows: number[][] = [];
  let previous: Curve | undefined;

  for (;;) {
    const next = solve(basis[rows.length]);
    const size = Math.sqrt(dot(next, next));
    // Twice, since a direction that nearly cancels is left far from orthogonal by one pass.
    const components = basis.map((vector) => removeComponent(next, vector));
    rows.push(basis.map((vector, i) => components[i] + removeComponent(next, vector)));
    const rest = Math.sqrt(dot(next, next));
    const isExact = rest <= BREAKDOWN * size;
    if (isExact || rows.length % STEPS_PER_CHECK === 0) {
      const curve = new Curve(project(rows, shift, weights), weights, mean);
      const wanted = [...levels.map((level) => curve.timeAt(1 - level)), ...times].filter(
        (time) => time > 0 && time < until,
      );
      const moving = wanted.filter(
        (time) => !(Math.abs(curve.at(time) - (previous?.at(time) ?? Number.NaN)) < SETTLED),
      );
      const unsettled = Math.max(...(isExact ? [] : moving), curve.isSound ? 0 : mean);
      if (unsettled === 0 || isExact || rows.length >= MAX_STEPS) return { curve, wanted, unsettled };
      previous = curve;
    }
    rows[rows.length - 1].push(rest);
    basis.push(next.map((entry) => entry / rest));
    weights.push(norm * sum(basis[basis.length - 1]));
  }
}

function removeComponent(vector: Float64Array, unit: Float64Array): number {
  const length = innerProduct(vector, unit);
  for (let i = 0; i < vector.length; i++) vector[i] -= length * unit[i];
  return length;
}

interface Projection {
  /** T in the Arnoldi basis: s I − H⁻¹, where H is the resolvent in that basis. */
  generator: Dense;
  /** The area under its curve, e₁ (I − s H)⁻¹ H w. It needs no H⁻¹, so it shows when that has lost its digits. */
  area: number;
}

function project(rows: readonly number[][], shift: number, weights: readonly number[]): Projection {
  const size = rows.length;
  const resolvent = new Dense(size, size);
  for (const [i, row] of rows.entries()) resolvent.row(i).set(row);
  const times = new Lu(resolvent.clone().scale(-shift).addToDiagonal(1)).solve(resolvent.clone());
  return {
    generator: new Lu(resolvent).solve(Dense.identity(size)).scale(-1).addToDiagonal(shift),
    area: dot(times.row(0), weights),
  };
}

/** e₁ exp(A t) w, from the exponentials of steps that double. */
class Curve {
  /** Whether it dies out, with the area that it should have. */
  readonly isSound: boolean;
  /** exp(A t) − I for each step, the longest first. */
  private readonly steps: { time: number; excess: Dense }[] = [];
  private readonly weights: number[];
  private readonly end: number;

  constructor({ generator, area }: Projection, weights: readonly number[], mean: number) {
    this.weights = [...weights];
    let time = Math.min(mean * 2 ** -44, 2 ** -20 / generator.norm());
    const small = generator.scale(time);
    let excess = multiply(small, small).scale(0.5).add(small);
    const survivalAfter = (): number => weights[0] + dot(excess.row(0), weights);
    let integral = weights.map((weight) => weight * time);
    for (; time > 0 && time < mean * 2 ** 40; time *= 2) {
      this.steps.unshift({ time, excess });
      if (!(survivalAfter() > NEGLIGIBLE)) break;
      integral = integral.map((entry, i, all) => 2 * entry + dot(excess.row(i), all));
      excess = multiply(excess, excess).add(excess, 2);
    }
    this.end = time;
    this.isSound = Math.abs(survivalAfter()) < 1e-4 && Math.abs(integral[0] - area) < 1e-5 * mean;
  }

  at(time: number): number {
    if (time >= this.end) return 0;
    return Math.min(1, Math.max(0, this.walk((reached) => reached <= time).survival));
  }

  /** When the curve falls to `level`. */
  timeAt(level: number): number {
    return this.walk((_, survival) => survival > level).time;
  }

  /** Takes each step, longest first, if `accepts` the place that it leads to. */
  private walk(accepts: (time: number, survival: number) => boolean): { time: number; survival: number } {
    let vector: Float64Array = new Float64Array(this.weights.length);
    vector[0] = 1;
    let place = { time: 0, survival: this.weights[0] };
    for (const step of this.steps) {
      const next = rowTimes(vector, step.excess);
      for (let i = 0; i < next.length; i++) next[i] += vector[i];
      const survival = dot(next, this.weights);
      if (!accepts(place.time + step.time, survival)) continue;
      vector = next;
      place = { time: place.time + step.time, survival };
    }
    return place;
  }
}
