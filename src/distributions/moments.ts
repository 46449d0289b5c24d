import jStat from 'jstat';
import { dot, factorial, range, sum } from '../numbers.js';
import { coxianMoment, phaseTypeMoment } from './phase-type.js';
import type { Distribution, ThreeMoments } from './types.js';

/** The raw moment E[X^order], for a whole order. A Pareto tail can make it infinite. */
export function moment(distribution: Distribution, order: number): number {
  switch (distribution.type) {
    case 'exponential':
      return factorial(order) * distribution.mean ** order;
    case 'erlang':
      return gammaMoment(distribution.phases, distribution.mean / distribution.phases, order);
    case 'hyperexponential': {
      const branches = distribution.rates.map((rate) => factorial(order) / rate ** order);
      return dot(distribution.probabilities, branches);
    }
    case 'coxian':
      return coxianMoment(distribution, order);
    case 'phase-type':
      return phaseTypeMoment(distribution, order);
    case 'deterministic':
      return distribution.value ** order;
    case 'uniform': {
      const { min, max } = distribution;
      return sum(range(order + 1).map((i) => min ** i * max ** (order - i))) / (order + 1);
    }
    case 'lognormal':
      return Math.exp(order * distribution.mu + (order * distribution.sigma) ** 2 / 2);
    case 'gamma':
      return gammaMoment(distribution.shape, distribution.scale, order);
    case 'weibull':
      return distribution.scale ** order * Math.exp(jStat.gammaln(1 + order / distribution.shape));
    case 'pareto':
      return paretoMomentBeyond(distribution, distribution.min, order);
    case 'empirical':
      return distribution.values.reduce((total, x) => total + x ** order, 0) / distribution.values.length;
  }
}

export function mean(distribution: Distribution): number {
  return moment(distribution, 1);
}

/** How much is left, on average, of the one that is in progress. Capped where the tail is too heavy to wait for. */
export function residualTime(distribution: Distribution): number {
  return Math.min(moment(distribution, 2) / mean(distribution) / 2, 10_000 * mean(distribution));
}

export function threeMoments(distribution: Distribution): ThreeMoments {
  return [moment(distribution, 1), moment(distribution, 2), moment(distribution, 3)];
}

function gammaMoment(shape: number, scale: number, order: number): number {
  return range(order).reduce((product, i) => product * (shape + i) * scale, 1);
}

/** E[X^order; X > from] of a Pareto distribution, for `from` within its support. */
export function paretoMomentBeyond(
  { shape, min, max }: Extract<Distribution, { type: 'pareto' }>,
  from: number,
  order: number,
): number {
  const power = order - shape;
  const span = Math.log(max / from);
  const integral = power === 0 ? span : ((from / min) ** power * Math.expm1(power * span)) / power;
  return (shape * min ** order * integral) / -Math.expm1(-shape * Math.log(max / min));
}
