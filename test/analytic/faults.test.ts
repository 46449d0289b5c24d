/** Models on which the solvers were once confidently wrong, and others of the same kinds. */

import { describe, expect, test } from 'vitest';
import { readingsOf } from '../../dist/model/result.js';
import { simulate, solve } from '../../dist/src/index.js';
import {
  classes,
  constant,
  counterpart,
  expectClose,
  expectCovers,
  exponential,
  faultFile,
  faultModel,
  holds,
  means,
  mmpp,
  moments,
  queuelab,
} from '../support.js';

const worstSeen = ({ warnings }) =>
  Number(/up to ([\d.]+)% off.*simulate/.exec(warnings.join('\n'))[1]) / 100;

describe('an approximation says how far off it can be', () => {
  // The expected values are from long simulations.
  test.each([
    ['auto-van-der-mei.json', 11.2, 0.03],
    ['auto-buzen-bondi.json', 1.74, 0.1],
  ])('%s', (name, expected, within) => {
    const result = solve(faultModel(name));
    expectClose(means(result).at(-1), expected, within);
    expect(result.exact).toBe(false);
    expect(worstSeen(result)).toBeGreaterThanOrEqual(within);
  });

  test.each([
    ['van-der-mei', 'auto-van-der-mei.json', 11.2],
    ['buzen-bondi', 'auto-buzen-bondi.json', 1.74],
  ])('%s, asked for by name, owns up to its error on %s', (method, name, expected) => {
    const result = solve(faultModel(name), { method });
    expectClose(means(result).at(-1), expected, worstSeen(result));
  });

  const priority = { servers: 2, policy: 'priority', classes: classes([0.3], [0.3, 2], [0.3, 0.5]) };
  const unequal = { servers: { speeds: [2, 1] }, classes: classes([1]) };
  test.each([
    ...['dr', 'dr-pi', 'dr-ci', 'dr-a', 'dr-pooled', 'mitrani-king'].map((method) => [method, priority]),
    ['reduced-state', { servers: 3, classes: classes([1, moments(1, 0.5)]) }],
    ['nelson-towsley', unequal],
  ])('%s gives no estimate, and so the worst error seen', (method, model) => {
    const result = solve(model, { method, percentiles: false });
    expect(result).toMatchObject({ exact: false });
    expect(result.estimatedError).toBeUndefined();
    expect(worstSeen(result)).toBeGreaterThan(0.01);
  });

  test('auto checks reduced-state by a second solution', async () => {
    const model = {
      servers: 12,
      classes: classes(...[0.5, 1, 3].map((mean) => [3 / mean, moments(mean, 4)])),
    };
    const result = solve(model, { percentiles: false });
    const simulated = await simulate(model, { threads: 1 });
    expect(result.estimatedError).toBeLessThan(0.05);
    for (const [i, value] of means(result).entries())
      expectCovers(simulated.classes[i].meanResponse, value, '', result.estimatedError);
  });
});

describe('mass at zero', () => {
  const mostlyZero = (mean, chance = 0.4) => ({
    type: 'phase-type',
    initial: [chance],
    generator: [[-chance / mean]],
  });

  test('a switch that takes no time keeps no job waiting', () => {
    expectClose(solve(faultModel('switch-back-zero.json')).classes[1].waitProbability.value, 0.378, 0.005);
  });

  test('a switching time of exactly 0 is the same as none', () => {
    const [zero, none] = [{ switchTime: constant(0), switchBackTime: constant(0) }, {}].map((times) =>
      solve({ policy: { type: 'cycle-stealing', ...times }, classes: classes([0.7], [0.3]) }),
    );
    expect(zero).toEqual(none);
  });

  test('in M/G/1, a job of size 0 that finds the server idle has a response time of 0', () => {
    const [{ responseTail, responseP50 }] = solve(
      { classes: classes([0.1, mostlyZero(1)]) },
      { tail: [0] },
    ).classes;
    expectClose(responseTail[0].probability, 1 - 0.6 * 0.9, 1e-6);
    expect(responseP50.value).toBe(0);
  });

  const stealing = { type: 'cycle-stealing', switchTime: mostlyZero(0.2), switchBackTime: mostlyZero(0.3) };
  const batches = (rate) => ({ type: 'renewal', interarrival: mostlyZero(1 / rate, 0.5) });
  test.each([
    ['switches', { policy: stealing, classes: classes([0.6], [0.4]) }],
    [
      'sizes',
      { servers: 2, policy: 'priority', classes: classes([0.5, mostlyZero(1)], [0.4, mostlyZero(1)]) },
    ],
    [
      'sizes and gaps',
      { servers: 2, capacity: 3, classes: [{ arrivals: batches(1.2), size: mostlyZero(1) }] },
    ],
  ])('with %s of 0, every metric agrees with simulation', async (_, model) => {
    const simulated = readingsOf(await simulate(model, { threads: 1, replications: 32, jobs: 200_000 }));
    for (const reading of readingsOf(solve(model, { tolerance: 1e-3 }))) {
      const { class: name, metric, value } = reading;
      const estimate = counterpart(simulated, reading);
      // Exactly a tenth of one class waits, so its 90th percentile lies at the edge of 0.
      if (value === 0 && metric.startsWith('waitP9'))
        expect(holds(estimate, 0), `${name} ${metric}`).toBe(true);
      else if (value === 0) expect(estimate.value, `${name} ${metric}`).toBe(0);
      else expectCovers(estimate, value, `${name} ${metric}`, 1e-3);
    }
  });
});

describe('stiff chains', () => {
  test('arrivals that almost never change their rate give the average of two M/M/2 queues', () => {
    const { exact, overall } = solve(faultModel('stiff-mmpp.yaml'));
    const jobs = (load) => (2 * load) / (1 - load ** 2);
    expect(exact).toBe(true);
    expectClose(overall.meanResponse.value, (jobs(0.25) + jobs(0.75)) / 2, 1e-9);
    expectClose(overall.throughput.value, 1, 1e-9);
  });

  test('the arrival rate of two pairs of phases that almost never meet keeps its digits', () => {
    const generator = [
      [-1, 1, 0, 0],
      [1, -1, 1e-18, 0],
      [0, 3e-18, -1, 1],
      [0, 0, 1, -1],
    ];
    const arrivals = { type: 'mmpp', rates: [0.2, 0.2, 0.6, 0.6], generator };
    const { overall } = solve({ classes: [{ arrivals, size: exponential() }] }, { percentiles: false });
    expectClose(overall.meanJobs.value, 0.75 * (0.2 / 0.8) + 0.25 * (0.6 / 0.4), 1e-9);
  });

  const pair = (policy, bursty) => (arrivals) => ({
    servers: 2,
    policy,
    classes: [0, 1].map((i) => ({
      ...(i === bursty ? arrivals : { rate: 0.3 }),
      size: exponential(1 + i / 2),
    })),
  });
  test.each([
    [
      'a capacity',
      (arrivals) => ({ servers: 2, capacity: 4, classes: [{ ...arrivals, size: moments(1, 3) }] }),
    ],
    ...['priority', { type: 'priority', preemptive: false }, 'sbcs-id', 'sbcs-cq', 'cycle-stealing'].flatMap(
      (policy) =>
        [0, 1].map((bursty) => [`${JSON.stringify(policy)}, class ${bursty}`, pair(policy, bursty)]),
    ),
  ])('with %s, the answer is the average of two steady ones, or is refused as rounding', (_, build) => {
    const jobs = (arrivals) => solve(build(arrivals), { percentiles: false }).overall.meanJobs.value;
    const slow = (rate) => ({
      arrivals: mmpp([0.2, 0.5], rate, 3 * rate),
    });
    const expected = 0.75 * jobs({ rate: 0.2 }) + 0.25 * jobs({ rate: 0.5 });
    expectClose(jobs(slow(1e-9)), expected, 2e-4);
    let found = expected;
    try {
      found = jobs(slow(1e-18));
    } catch (error) {
      expect(error.message).toMatch(/cannot be trusted/);
    }
    expectClose(found, expected, 2e-4);
  });

  test('a class with almost none of the work is not found as a difference of two large numbers', () => {
    // On one server its mean response time tends to 1 / (1 − ρ)².
    const model = { policy: 'processor-sharing', classes: classes([0.5], [1e-15]) };
    expectClose(means(solve(model))[1], 4, 1e-5);
  });
});

describe('a tail far out', () => {
  // Each of these is M/M/1 at load 0.5, by another route.
  const evenly = mmpp([0.5, 0.5], 1);
  const ROUTES = [
    ['a formula', { classes: classes([0.5]) }, 0],
    ['a chain with Poisson arrivals', { policy: 'priority', classes: classes([0.5], [0.1, 2]) }, 0],
    ['a chain with a MAP', { classes: [{ arrivals: evenly, size: exponential() }] }, 0],
    ['a reduced chain', { policy: 'priority', classes: classes([1e-9, 0.1], [0.5]) }, 1],
  ];

  test.each(ROUTES)('from %s it keeps its digits', (_, model, index) => {
    const probabilities = [1e-5, 1e-10, 1e-20];
    const { responseTail } = solve(model, { tail: probabilities.map((each) => -2 * Math.log(each)) }).classes[
      index
    ];
    for (const [i, expected] of probabilities.entries())
      expectClose(responseTail[i].probability, expected, 1e-4);
  });

  test('it keeps them where it is no exponential', () => {
    const size = { type: 'erlang', mean: 1, phases: 5 };
    const [{ responseTail }] = solve({ servers: 4, classes: classes([1e-4, size]) }, { tail: [7] }).classes;
    const expected = Math.exp(-35) * (1 + 35 + 35 ** 2 / 2 + 35 ** 3 / 6 + 35 ** 4 / 24);
    expectClose(responseTail[0].probability, expected, 1e-4);
  });

  test.each(ROUTES)('from %s it is never 0 without a word', (_, model, index) => {
    const result = solve(model, { tail: [5000] });
    expect(result.classes[index].responseTail[0].probability).toBe(0);
    expect(result.warnings.join()).toMatch(/P\(response > 5000\).* is below 1e-30/);
  });

  test('it says when it rests on fitted busy periods, and when there is none to give', () => {
    const model = { servers: 2, classes: classes([0.5], [0.5, 2]) };
    const warningsOf = (policy) => solve({ ...model, policy }, { tail: [100] }).warnings.join();
    expect(warningsOf('priority')).toMatch(/tail of "b".*large factor/);
    expect(warningsOf('priority')).not.toMatch(/tail of "a"/);
    expect(warningsOf({ type: 'priority', preemptive: false })).toMatch(/Left out: the tail of "a"/);
  });
});

describe('a heavy tail on several servers', () => {
  test('has about the delay and the P99 of a long simulation', () => {
    const { exact, estimatedError, method, overall } = solve(faultModel('fitted-lognormal.json'));
    expect({ exact, method }).toEqual({ exact: false, method: 'exact' });
    expect(estimatedError).toBeLessThan(0.01);
    expectClose(overall.meanDelay.value, 0.7, 0.02);
    expectClose(overall.responseP99.value, 23, 0.05);
  });

  test('is not called exact in the title', () => {
    const [title] = queuelab(['solve', faultFile('stiff-mmpp.yaml')]).stdout.split('\n');
    expect(title).toMatch(/method exact$/);
    const [fitted] = queuelab(['solve', faultFile('fitted-lognormal.json'), '--no-percentiles']).stdout.split(
      '\n',
    );
    expect(fitted).toMatch(/fit, estimated error/);
    expect(fitted).not.toMatch(/exact/);
  });
});

describe('percentiles below a busy high class', () => {
  test('on one server, where the means are exact at once, they still agree with simulation', async () => {
    const model = { policy: 'priority', classes: classes([0.8], [0.1, 0.2]) };
    const [, solved] = solve(model).classes;
    const [, simulated] = (await simulate(model, { threads: 1, replications: 32, jobs: 200_000 })).classes;
    for (const metric of ['responseP50', 'responseP90'])
      expectClose(solved[metric].value, simulated[metric].value, 0.05);
  });

  test('where the chain has no room to get them right, they say so', () => {
    const model = { policy: 'priority', classes: classes([0.99], [0.001]) };
    expect(solve(model).warnings.join()).toMatch(/percentiles of "b" may be off/);
  });
});
