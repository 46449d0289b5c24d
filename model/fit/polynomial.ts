/** Polynomials as lists of coefficients, the constant first. */
import { bisect } from '../numbers.js';

export type Polynomial = readonly number[];

export function evaluate(polynomial: Polynomial, x: number): number {
  let value = 0;
  for (let i = polynomial.length - 1; i >= 0; i--) value = value * x + polynomial[i];
  return value;
}

export function multiply(left: Polynomial, right: Polynomial): number[] {
  const product: number[] = Array(left.length + right.length - 1).fill(0);
  for (let i = 0; i < left.length; i++) {
    for (let j = 0; j < right.length; j++) product[i + j] += left[i] * right[j];
  }
  return product;
}

/**
 * The roots in [low, high], then the turning points there. Rounding can lift a double root off the axis, and
 * it then shows only as a turning point, so the caller tests each candidate.
 */
export function rootCandidates(polynomial: Polynomial, low: number, high: number): number[] {
  if (polynomial.length < 2) return [];
  const slope = polynomial.slice(1).map((coefficient, i) => coefficient * (i + 1));
  const turns = rootCandidates(slope, low, high);
  const knots = [low, ...turns, high].sort((a, b) => a - b);
  const roots: number[] = [];
  for (let i = 1; i < knots.length; i++) {
    const endsPositive = evaluate(polynomial, knots[i]) > 0;
    if (evaluate(polynomial, knots[i - 1]) > 0 === endsPositive) continue;
    roots.push(bisect((x) => evaluate(polynomial, x) > 0 === endsPositive, knots[i - 1], knots[i]));
  }
  return [...roots, ...turns];
}
