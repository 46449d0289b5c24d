import { Matrix, solve as solveDense } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Dense } from '../../dist/analytic/linalg/dense.js';
import { multiply } from '../../dist/analytic/linalg/kernel.js';
import { Lu } from '../../dist/analytic/linalg/lu.js';
import { solveProcess } from '../../dist/src/index.js';
import { expectClose } from '../support.js';

/** An M/M/1 queue that is served only while the background is empty, or always if there is none. */
const queue = (rate) => ({
  start: [0],
  repeatsFrom: 1,
  kappa: 1,
  moves([jobs], higher, go) {
    go(rate, [jobs + 1]);
    if (jobs > 0 && higher === 0) go(1, [jobs - 1]);
  },
});
const background = { start: [0], repeatsFrom: 1, moves: (state, go) => queue(0.3).moves(state, 0, go) };
const LOW_JOBS = 0.7 / 0.3 - 0.3 / 0.7;

test.each(['dr', 'dr-pi', 'dr-ci', 'dr-deep'])(
  '%s solves M/M/1 with two classes as an FB process',
  (method) => {
    const { levels } = solveProcess({ background, foregrounds: [queue(0.4)] }, { method });
    expectClose(levels[0].mean, 0.3 / 0.7, 1e-9);
    expectClose(levels[1].mean, LOW_JOBS, 1e-9);
    expectClose(levels[0].distribution()[2], 0.7 * 0.09, 1e-9);
  },
);

test('two moments of the busy period settle the mean, and one does not', () => {
  const meanWith = (busyMoments) =>
    solveProcess({ background, foregrounds: [queue(0.4)] }, { busyMoments }).levels[1].mean;
  expectClose(meanWith(2), LOW_JOBS, 1e-9);
  expect(meanWith(1)).toBeLessThan(0.95 * LOW_JOBS);
});

const gfb = (lowRate) => ({
  start: [[0], [0]],
  kappa: 1,
  foregroundRepeatsFrom: 1,
  moves(low, high, go) {
    queue(lowRate(low[0], high[0])).moves(low, high[0], (rate, next) => go(rate, next, high));
    background.moves(high, (rate, next) => go(rate, low, next));
  },
});

test('the same queue as a GFB process, with a joint measure', () => {
  const { measure } = solveProcess(
    gfb(() => 0.4),
    { method: 'dr-deep' },
  );
  const total = measure(([low], [high]) => low + high);
  expectClose(total.mean, 0.7 / 0.3, 1e-6);
});

test('a wrong description is refused', () => {
  expect(() => solveProcess(gfb((low) => (low < 8 ? 0.4 : 0.1)))).toThrow(/said to repeat/);
  expect(() => solveProcess(gfb((_, high) => (high < 8 ? 0.4 : 0.1)))).toThrow(/kappa/);
  expect(() => solveProcess(gfb(() => 0.8))).toThrow(expect.objectContaining({ kind: 'unstable' }));
});

test.each([1, 3, 7, 33, 130])('the kernel multiplies and solves as ml-matrix does, at n = %i', (n) => {
  const filled = (columns, shift) =>
    Float64Array.from({ length: n * columns }, (_, i) => Math.sin(i * i + shift));
  const [a, b] = [
    [n, 1],
    [n + 2, 2],
  ].map(([columns, shift]) => new Dense(n, columns, filled(columns, shift)));
  const [peerA, peerB] = [a, b].map(({ rows, columns, data }) => Matrix.from1DArray(rows, columns, data));
  const distance = (ours, theirs) =>
    Matrix.from1DArray(n, n + 2, ours.data)
      .sub(theirs)
      .abs()
      .max() / theirs.abs().max();
  expect(distance(multiply(a, b), peerA.mmul(peerB))).toBeLessThan(1e-13);
  expect(distance(new Lu(a.clone()).solve(b), solveDense(peerA, peerB))).toBeLessThan(1e-9);
});
