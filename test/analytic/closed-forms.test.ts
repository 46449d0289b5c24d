import { expect, test } from 'vitest';
import { solve } from '../../dist/src/index.js';
import { classes, constant, expectClose, exponential, means, moments } from '../support.js';

const overall = (model, options) => solve(model, options).overall;

test('Erlang C does not overflow', () => {
  expectClose(overall({ servers: 144, classes: classes([143]) }).waitProbability.value, 0.9012833, 1e-7);
  // Halfin and Whitt's limit at β = 1 is 1 / (1 + Φ(1) / φ(1)).
  expectClose(overall({ servers: 40_000, classes: classes([39_800]) }).waitProbability.value, 0.22336, 0.01);
});

test('Erlang B', () => {
  expectClose(
    overall({ servers: 2, capacity: 2, classes: classes([1, constant(2)]) }).lossProbability.value,
    0.4,
    1e-12,
  );
});

test('Erlang A with patience as long as service has Poisson numbers', () => {
  const result = overall({ servers: 2, classes: [{ ...classes([3])[0], patience: exponential(1) }] });
  expectClose(result.jobsSecondMoment.value, 12, 1e-9);
  expectClose(result.abandonProbability.value, (1 + 5 * Math.exp(-3)) / 3, 1e-9);
});

test('a finite queue at load 1', () => {
  expectClose(
    overall({ servers: 3, capacity: 12, classes: classes([3]) }).meanResponse.value,
    2.377551,
    1e-6,
  );
});

test('Pollaczek-Khinchine, alone and under random dispatch', () => {
  expectClose(overall({ classes: classes([0.5, constant(1)]) }).meanResponse.value, 1.5, 1e-12);
  expectClose(
    overall({ servers: 4, policy: 'random', classes: classes([2, constant(1)]) }).meanResponse.value,
    1.5,
    1e-12,
  );
});

test('processor sharing without priorities', () => {
  const model = {
    policy: { type: 'processor-sharing', priorities: false },
    classes: classes([0.25, constant(2)], [0.25, moments(1, 9)]),
  };
  expect(means(solve(model))).toEqual([expect.closeTo(8, 9), expect.closeTo(4, 9)]);
});

test.each(['exact', 'dr'])('%s honours both starting phases of a high class on one server', (method) => {
  const size = { type: 'hyperexponential', probabilities: [0.5, 0.5], rates: [2, 2 / 3] };
  const [, low] = means(solve({ policy: 'priority', classes: classes([0.4, size], [0.4]) }, { method }));
  expectClose(low, 1 / 0.6 + (0.4 * 2.5 + 0.4 * 2) / 2 / (0.6 * 0.2), 1e-9);
});

test("Cobham's formula for three classes", () => {
  const [, , lowest] = means(
    solve({ policy: { type: 'priority', preemptive: false }, classes: classes([0.2], [0.2], [0.2]) }),
  );
  expectClose(lowest, 1 + 0.6 / (0.6 * 0.4), 1e-12);
});

test.each([0.99, 0.999])('nothing is truncated at load %d', (load) => {
  const expected = 2 / (1 - load ** 2) - 1 / (1 - load ** 2 / 4);
  for (const method of ['auto', 'dr', 'dr-deep']) {
    expectClose(
      means(solve({ servers: 2, policy: 'priority', classes: classes([load], [load]) }, { method }))[1],
      expected,
      1e-4,
      method,
    );
  }
});

test('an scv of 1,000 at load 0.999 keeps its digits', () => {
  const [, low] = means(
    solve(
      { policy: 'priority', classes: classes([0.5, moments(1, 1000)], [0.499]) },
      { method: 'dr', percentiles: false },
    ),
  );
  expectClose(low, 2 + (0.5 * 1001 + 0.499 * 2) / 2 / (0.5 * 0.001), 1e-6);
});

test.each([1.2, 1])('M/M/1 at load %d is unstable', (load) => {
  expect(() => solve({ classes: classes([load]) })).toThrow(expect.objectContaining({ kind: 'unstable' }));
});

test('the response time of M/M/1 is exponential, also far out', () => {
  const [{ responseP99, responseTail }] = solve({ classes: classes([0.5]) }, { tail: [2, 2000] }).classes;
  expectClose(responseP99.value, 2 * Math.log(100), 1e-6);
  expectClose(responseTail[0].probability, Math.exp(-1), 1e-6);
  const far = solve(
    { servers: 2, policy: 'priority', classes: classes([0.5, moments(1, 4)], [0.5]) },
    { tail: [3000] },
  ).classes[1].responseTail[0].probability;
  expect(far >= 0 && far < 1e-9).toBe(true);
});

test('the percentiles from a chain are those of the Erlang C formula, at any load', () => {
  for (let step = 1; step < 200; step++) {
    const [servers, mean] = [2 + (step % 3), 1 + step / 70];
    const high = [(0.0045 * step * servers) / mean, mean];
    const [fromChain] = solve(
      { servers, policy: 'priority', classes: classes(high, [0.01, 0.5]) },
      { method: 'dr' },
    ).classes;
    const [fromFormula] = solve({ servers, classes: classes(high) }).classes;
    for (const metric of ['responseP50', 'responseP90', 'responseP99'])
      expectClose(fromChain[metric].value, fromFormula[metric].value, 1e-5);
  }
});

test('at almost no load, the response time of Erlang jobs is their size', () => {
  for (let step = 1; step <= 60; step++) {
    const size = { type: 'erlang', mean: 2, phases: 2 };
    const [{ responseTail }] = solve(
      { servers: 2, classes: classes([step / 10_000, size]) },
      { tail: [1] },
    ).classes;
    expectClose(responseTail[0].probability, 2 / Math.E, 1e-4);
  }
});

test("the long jobs under sbcs-id follow the thesis's theorem 9", () => {
  // M/G/1 with a setup time: a long job finds a short one in service with probability λS / (λS + μS + λL).
  const [, long] = means(solve({ policy: 'sbcs-id', classes: classes([1], [0.05, 10]) }));
  const setup = 1 / 2.05;
  expectClose(long, 20 + (2 * setup + 0.05 * 2 * setup) / (2 * (1 + 0.05 * setup)), 1e-6);
});

test("a donor that is always called away is M/G/1 with a setup time, as in the thesis's theorem 11", () => {
  const policy = { type: 'cycle-stealing', switchBackTime: exponential(2), beneficiaryThreshold: 0 };
  expectClose(means(solve({ policy, classes: classes([0.5], [0.5]) }))[1], 2 + 2, 1e-4);
});

test('a model with too many phases is refused with the count and a way out', () => {
  const model = { policy: 'sbcs-id', classes: classes(...Array(9).fill([0.5])) };
  expect(() => solve(model, { method: 'dr' })).toThrow(/too large.* [\d,]+ phases.*dr-ci/);
});

test('a method that does not cover a model names those that do', () => {
  expect(() => solve({ classes: classes([0.5]) }, { method: 'dr-ci' })).toThrow(/does not cover.*exact/);
  expect(() => solve({ servers: 2, policy: 'srpt', classes: classes([0.5]) })).toThrow(/Use simulate/);
});
