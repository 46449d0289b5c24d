import jStat from 'jstat';
import { dot, sum } from '../numbers.js';
import { mean, paretoMomentBeyond } from './moments.js';
import { survivors, toPhaseType } from './phase-type.js';
import type { Distribution } from './types.js';

export interface Tail {
  /** P(X > x). */
  probability: number;
  /** E[X; X > x]: what the values above x add to the mean. */
  partialMean: number;
}

/** The part of a distribution above `x`, for x ≥ 0. */
export function tail(distribution: Distribution, x: number): Tail {
  if (x === Infinity) return { probability: 0, partialMean: 0 };
  switch (distribution.type) {
    case 'erlang':
      return gammaTail(distribution.phases, distribution.mean / distribution.phases, x);
    case 'gamma':
      return gammaTail(distribution.shape, distribution.scale, x);
    case 'hyperexponential': {
      const alive = distribution.rates.map((rate, i) => distribution.probabilities[i] * Math.exp(-rate * x));
      const means = distribution.rates.map((rate) => x + 1 / rate);
      return { probability: sum(alive), partialMean: dot(alive, means) };
    }
    case 'exponential':
    case 'coxian':
    case 'phase-type': {
      const rest = survivors(toPhaseType(distribution), x);
      const probability = sum(rest.initial);
      return { probability, partialMean: x * probability + mean(rest) };
    }
    case 'deterministic':
      return sampleTail(Float64Array.of(distribution.value), x);
    case 'empirical':
      return sampleTail(distribution.values, x);
    case 'uniform': {
      const { min, max } = distribution;
      const from = Math.min(max, Math.max(min, x));
      const probability = (max - from) / (max - min);
      return { probability, partialMean: (probability * (from + max)) / 2 };
    }
    case 'lognormal': {
      const z = (Math.log(x) - distribution.mu) / distribution.sigma;
      return {
        probability: normalTail(z),
        partialMean: mean(distribution) * normalTail(z - distribution.sigma),
      };
    }
    case 'weibull': {
      const hazard = (x / distribution.scale) ** distribution.shape;
      const share = upperGamma(1 + 1 / distribution.shape, hazard);
      return { probability: Math.exp(-hazard), partialMean: mean(distribution) * share };
    }
    case 'pareto': {
      const from = Math.min(distribution.max, Math.max(distribution.min, x));
      return {
        probability: paretoMomentBeyond(distribution, from, 0),
        partialMean: paretoMomentBeyond(distribution, from, 1),
      };
    }
  }
}

function normalTail(z: number): number {
  return z === -Infinity ? 1 : jStat.erfc(z / Math.SQRT2) / 2;
}

function upperGamma(shape: number, x: number): number {
  return x === 0 ? 1 : x === Infinity ? 0 : 1 - jStat.lowRegGamma(shape, x);
}

function gammaTail(shape: number, scale: number, x: number): Tail {
  return {
    probability: upperGamma(shape, x / scale),
    partialMean: shape * scale * upperGamma(shape + 1, x / scale),
  };
}

function sampleTail(values: Float64Array, x: number): Tail {
  const above = values.filter((value) => value > x);
  return { probability: above.length / values.length, partialMean: sum(above) / values.length };
}
