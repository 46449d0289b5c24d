import jstat from 'jstat';
import { expect, test } from 'vitest';
import { moment as momentOf, tail } from '../../dist/model/distributions/index.js';
import { systemOf } from '../../dist/src/node/files/model-file.js';
import { constant, expectClose, exponential, fileWith, mmpp } from '../support.js';
import { checkedRun, layoutFor } from './kernel.js';

const { gamma, lognormal, normal, triangular, gammafn } = jstat;
const COUNT = 200_000;

function gaps(arrivals) {
  const system = systemOf({ capacity: 1, classes: [{ arrivals, size: exponential() }] });
  const { exports } = checkedRun(layoutFor(system));
  const sampler = exports.openGaps();
  return Float64Array.from({ length: COUNT }, () => exports.draw(sampler));
}

const sample = (interarrival) => gaps({ type: 'renewal', interarrival });
const average = (values) => values.reduce((a, b) => a + b) / values.length;

/** A tail that is a sum of weight × e^(−rate x), as [raw moment, distribution function]. */
const mixture = (...terms) => [
  (k) => terms.reduce((total, [weight, rate]) => total + (weight * gammafn(k + 1)) / rate ** k, 0),
  (x) => terms.reduce((total, [weight, rate]) => total - weight * Math.exp(-rate * x), 1),
];
const gammaLaw = (shape, scale) => [
  (k) => (scale ** k * gammafn(shape + k)) / gammafn(shape),
  (x) => gamma.cdf(x, shape, scale),
];
const sigma = Math.sqrt(Math.log(1.5));

/** A density between two bounds as [raw moment, distribution function], the first by the midpoint rule. */
const integrated = (density, cdf, from, to) => [
  (k) =>
    (to - from) *
    average(
      Float64Array.from({ length: 1e5 }, (_, i) => from + ((i + 0.5) * (to - from)) / 1e5).map(
        (x) => x ** k * density(x),
      ),
    ),
  cdf,
];
const kept = normal.cdf(0.5, 0, 1);

const CASES = [
  ['exponential by its rate', { type: 'exponential', rate: '1/2' }, ...mixture([1, 0.5])],
  [
    'normal cut at 0',
    { type: 'normal', mean: 1, sd: 2 },
    ...integrated(
      (x) => normal.pdf(x, 1, 2) / kept,
      (x) => 1 - (1 - normal.cdf(x, 1, 2)) / kept,
      0,
      25,
    ),
  ],
  [
    'triangular',
    { type: 'triangular', min: 1, mode: 2, max: 6 },
    ...integrated(
      (x) => triangular.pdf(x, 1, 6, 2),
      (x) => triangular.cdf(x, 1, 6, 2),
      1,
      6,
    ),
  ],
  [
    'discrete',
    { type: 'discrete', values: [4, 0, 1, 9], probabilities: [0.2, 0.3, 0.5, 0] },
    (k) => 0.5 + 0.2 * 4 ** k,
    (x) => (x < 1 ? 0.3 : x < 4 ? 0.8 : 1),
  ],
  [
    'mixture',
    { type: 'mixture', probabilities: [0.75, 0.25], components: [exponential(), constant(3)] },
    (k) => 0.75 * gammafn(k + 1) + 0.25 * 3 ** k,
    (x) => -0.75 * Math.expm1(-x) + (x < 3 ? 0 : 0.25),
  ],
  [
    'mixture of phase-types',
    { type: 'mixture', components: [exponential(), exponential(4)] },
    ...mixture([0.5, 1], [0.5, 0.25]),
  ],
  ['exponential', exponential(2), ...mixture([1, 0.5])],
  ['erlang', { type: 'erlang', mean: 3, phases: 3 }, ...gammaLaw(3, 1)],
  ['long erlang', { type: 'erlang', mean: 1, phases: 100 }, ...gammaLaw(100, 0.01)],
  [
    'hyperexponential',
    { type: 'hyperexponential', probabilities: [0.7, 0.2, 0.1], rates: [4, 1, 0.5] },
    ...mixture([0.7, 4], [0.2, 1], [0.1, 0.5]),
  ],
  [
    'balanced hyperexponential',
    { type: 'hyperexponential', mean: 1, scv: 17 / 8 },
    ...mixture([0.8, 1.6], [0.2, 0.4]),
  ],
  ['coxian', { type: 'coxian', rates: [3, 1], continue: [0.5] }, ...mixture([0.25, 3], [0.75, 1])],
  // The generator has the eigenvalues −1 and −4, and (1, 1) = 4/3 (1, 1/2) − 1/3 (1, −1) in its eigenvectors.
  [
    'cyclic phase-type',
    {
      type: 'phase-type',
      initial: [1, 0],
      generator: [
        [-2, 2],
        [1, -3],
      ],
    },
    ...mixture([4 / 3, 1], [-1 / 3, 4]),
  ],
  ['mass at zero', { type: 'phase-type', initial: [0.6], generator: [[-2]] }, ...mixture([0.6, 2])],
  ['moments', { type: 'moments', mean: 1, scv: 0.5 }, ...gammaLaw(2, 0.5)],
  [
    'uniform',
    { type: 'uniform', min: 1, max: 3 },
    (k) => (3 ** (k + 1) - 1) / (2 * (k + 1)),
    (x) => (x - 1) / 2,
  ],
  ['gamma below shape 1', { type: 'gamma', mean: 1, scv: 4 }, ...gammaLaw(0.25, 4)],
  ['gamma above shape 1', { type: 'gamma', mean: 1, scv: 0.4 }, ...gammaLaw(2.5, 0.4)],
  [
    'lognormal',
    { type: 'lognormal', mean: 1, scv: 0.5 },
    (k) => 1.5 ** ((k * (k - 1)) / 2),
    (x) => lognormal.cdf(x, -(sigma ** 2) / 2, sigma),
  ],
  [
    'weibull',
    { type: 'weibull', mean: 2, scv: 5 },
    (k) => gammafn(1 + 2 * k),
    (x) => 1 - Math.exp(-Math.sqrt(x)),
  ],
  ['pareto', { type: 'pareto', shape: 9, min: 2 }, (k) => (9 * 2 ** k) / (9 - k), (x) => 1 - (2 / x) ** 9],
  [
    'bounded pareto',
    { type: 'pareto', shape: 0.5, min: 1, max: 100 },
    (k) => (0.5 * (100 ** (k - 0.5) - 1)) / (0.9 * (k - 0.5)),
    (x) => (1 - x ** -0.5) / 0.9,
  ],
  [
    'empirical',
    { type: 'empirical', file: fileWith('x.csv', 'x\n1\n1\n2\n4\n') },
    (k) => (2 + 2 ** k + 4 ** k) / 4,
    (x) => (x < 2 ? 0.5 : x < 4 ? 0.75 : 1),
  ],
];

test.each(CASES)('%s has the moments and the distribution function of theory', (_, spec, moment, cdf) => {
  const values = sample(spec).sort();
  for (const k of [1, 2, 3]) {
    const standardError = Math.sqrt((moment(2 * k) - moment(k) ** 2) / COUNT);
    expect(Math.abs(average(values.map((x) => x ** k)) - moment(k))).toBeLessThan(4.5 * standardError);
  }
  let distance = 0;
  for (let i = 0; i < COUNT; i++) {
    if (values[i] !== values[i + 1] && (i % 50 === 0 || values[i] === values[i - 1]))
      distance = Math.max(distance, Math.abs(cdf(values[i]) - (i + 1) / COUNT));
  }
  // Kolmogorov's bound at a level of 1e-4.
  expect(distance).toBeLessThan(2.23 / Math.sqrt(COUNT));
});

test.each(CASES)('the solvers know the same moments and tail of %s', (_, size, moment, cdf) => {
  const [{ size: built }] = systemOf({ classes: [{ rate: 1, size }] }).classes;
  for (const k of [1, 2, 3]) expectClose(momentOf(built, k), moment(k), 1e-6);
  for (const x of [2.25, 2.5]) {
    expect(tail(built, x).probability).toBeCloseTo(1 - cdf(x), 6);
    // Up to x, the mean of the smaller of the value and x is the area under the tail.
    const area =
      x *
      average(Float64Array.from({ length: 3000 }, (_, i) => tail(built, (x * (i + 0.5)) / 3000).probability));
    expect(moment(1) - tail(built, x).partialMean + x * (1 - cdf(x))).toBeCloseTo(area, 3);
  }
});

test('a deterministic value never varies', () => {
  expect(new Set(sample(constant(0.3)))).toEqual(new Set([0.3]));
});

test('an MMPP has the mean gap and the lag-1 product of theory', () => {
  const values = gaps(mmpp([1, 4], 1));
  // M = (−D0)⁻¹ = [[5, 1], [1, 2]] / 9, P = M D1, and the phase at an arrival is π = (1, 4) / 5. E[X0 X1] = π M P M 1.
  expect(average(values)).toBeCloseTo(0.4, 2);
  expect(average(values.subarray(1).map((x, i) => x * values[i]))).toBeCloseTo(0.2 * (42 / 81 + 30 / 81), 2);
});
