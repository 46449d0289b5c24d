import { expect, test } from 'vitest';
import { simulate } from '../../dist/src/index.js';
import { classes, constant, expectCovers, exponential, moments, ROOT, referenceCase } from '../support.js';

const run = (model, options) => simulate(model, { threads: 1, ...options });

function integral(f, to, steps = 20_000) {
  let total = 0;
  for (let i = 0; i < steps; i++) total += f(((i + 0.5) * to) / steps);
  return (total * to) / steps;
}

test('random dispatch gives M/G/1 queues', async () => {
  const { overall } = await run({
    servers: 3,
    policy: 'random',
    classes: classes([2.1, { type: 'lognormal', mean: 1, scv: 2 }]),
  });
  expectCovers(overall.meanResponse, 1 + (0.7 * 3) / (2 * 0.3));
});

test('least-work-left is M/G/k', async () => {
  const { model, expected } = referenceCase('fcfs-cyclic-ph-k3');
  expectCovers(
    (await run({ ...model, policy: 'least-work-left' })).overall.meanResponse,
    expected.classes[0].meanResponse,
  );
});

test('round-robin gives each server Erlang arrivals', async () => {
  let root = 0;
  for (let i = 0; i < 1000; i++) root = (2.1 / (2.1 + 1 - root)) ** 3;
  expectCovers(
    (await run({ servers: 3, policy: 'round-robin', classes: classes([2.1]) })).overall.meanResponse,
    1 / (1 - root),
  );
});

test("srpt follows Schrage and Miller's formula", async () => {
  // Sizes are uniform on (0, 2), at the rate 0.7.
  const idle = (x) => 1 - (0.7 * x * x) / 4;
  const wait = (x) => (0.7 * (x ** 3 / 6 + x * x * (1 - x / 2))) / (2 * idle(x) ** 2);
  const expected = integral((x) => wait(x) / 2 + (1 - x / 2) / idle(x), 2);
  expectCovers(
    (await run({ policy: 'srpt', classes: classes([0.7, { type: 'uniform', min: 0, max: 2 }]) })).overall
      .meanResponse,
    expected,
  );
});

test.each([constant(1), moments(1, 6)])('processor sharing is insensitive to the sizes %j', async (size) => {
  expectCovers(
    (await run({ servers: 2, policy: 'processor-sharing', classes: classes([1.4, size]) })).overall
      .meanResponse,
    1 / (1 - 0.49),
  );
});

test('size-interval gives two M/G/1 queues', async () => {
  const model = {
    servers: 2,
    policy: { type: 'size-interval', cutoffs: [1] },
    classes: classes([1, { type: 'uniform', min: 0, max: 2 }]),
  };
  expectCovers((await run(model)).overall.meanDelay, (1 / 3 / 4 / 0.75 + 7 / 3 / 4 / 0.25) / 2);
});

test('Erlang A with patience as long as service has Poisson numbers', async () => {
  const { overall } = await run({ servers: 2, classes: [{ ...classes([3])[0], patience: exponential(1) }] });
  expectCovers(overall.meanJobs, 3);
  expectCovers(overall.jobsSecondMoment, 12);
  expectCovers(overall.waitProbability, 1 - 4 * Math.exp(-3));
  expectCovers(overall.abandonProbability, (1 + 5 * Math.exp(-3)) / 3);
});

test('M/M/1 has every metric of theory', async () => {
  const {
    overall,
    servers,
    classes: [only],
  } = await run({ classes: classes([0.5]) }, { distribution: true });
  const expected = {
    meanResponse: 2,
    meanDelay: 1,
    responseSecondMoment: 8,
    responseP50: 2 * Math.log(2),
    responseP90: 2 * Math.log(10),
    responseP99: 2 * Math.log(100),
    waitProbability: 0.5,
    meanJobs: 1,
    jobsSecondMoment: 3,
    throughput: 0.5,
  };
  for (const [metric, value] of Object.entries(expected)) expectCovers(overall[metric], value, metric);
  expectCovers(servers[0].utilization, 0.5);
  for (const n of [0, 1, 2]) expect(only.jobsDistribution[n]).toBeCloseTo(0.5 ** (n + 1), 2);
});

test('state-dependent arrivals, shared by two classes, give the machine-repair chain', async () => {
  const model = {
    arrivals: { type: 'state-dependent', rates: [2, 1, 0] },
    classes: [0.25, 0.75].map((share) => ({ share, size: exponential() })),
  };
  const result = await run(model);
  // P(N = 0, 1, 2) = 1/5, 2/5, 2/5.
  expectCovers(result.overall.meanJobs, 1.2);
  expectCovers(result.classes[0].throughput, 0.2);
});

test('a custom policy with a timer gives M/M/1 with a setup time', async () => {
  const policy = { type: 'custom', module: `${ROOT}/examples/warm-up.mjs`, options: { delay: 2 } };
  const { overall } = await run({ policy, classes: classes([0.5]) });
  expectCovers(overall.meanResponse, 2 + (2 * 2 + 0.5 * 4) / (2 * (1 + 0.5 * 2)));
});

test('utilization counts interrupted service', async () => {
  const { servers } = await run(referenceCase('priority-mm2').model);
  const average = (key) => (servers[0].utilization[key] + servers[1].utilization[key]) / 2;
  expectCovers({ value: average('value'), halfWidth: average('halfWidth') }, 0.8);
});

test('with constant gaps and sizes of 1 and room for one, nothing is lost', async () => {
  const model = {
    capacity: 1,
    classes: [{ arrivals: { type: 'renewal', interarrival: constant(1) }, size: constant(1) }],
  };
  expect((await run(model)).overall.lossProbability.value).toBe(0);
});

test("power-of-d on many servers nears Mitzenmacher's limit", async () => {
  // The share of servers with i jobs or more is 0.7^(2^i − 1). A thousand servers are within 0.1% of that.
  const jobs = [1, 2, 3, 4, 5, 6].reduce((total, i) => total + 0.7 ** (2 ** i - 1), 0);
  const { overall } = await run({ servers: 1000, policy: 'power-of-d', classes: classes([700]) });
  expectCovers(overall.meanResponse, jobs / 0.7, '', 1e-3);
});

test('patience holds while the clock is set back', async () => {
  // The rare class's tiny jobs make the clock restart every few arrivals. The rest is Erlang A, with Poisson numbers.
  const [common, tiny] = classes([3], [0.03, 1e-5]);
  const impatient = [common, tiny].map((each) => ({ ...each, patience: exponential(1) }));
  const result = await run({ servers: 2, classes: impatient });
  expectCovers(result.classes[0].meanJobs, 3, '', 1e-4);
});

test('weightedResponse weighs each class by its weight and its share', async () => {
  const [a, b] = classes([0.1], [0.4]);
  const { overall } = await run({
    classes: [
      { ...a, weight: 5 },
      { ...b, weight: 0.5 },
    ],
  });
  expectCovers(overall.weightedResponse, (5 * 0.2 + 0.5 * 0.8) * 2);
});

test('under tags, the work that is thrown away counts as delay', async () => {
  // Every job wastes 1 at an M/D/1 queue, and leaves it at least 1 after the last. So it never waits at the second.
  const model = {
    servers: { speeds: [1, 4] },
    policy: { type: 'tags', cutoffs: [1] },
    classes: classes([0.5, constant(2)]),
  };
  expectCovers((await run(model)).overall.meanDelay, 0.5 + 1);
});
