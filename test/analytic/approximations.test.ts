import { join } from 'node:path';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { solve, sweep } from '../../dist/src/index.js';
import { classes, expectClose, exponential, means, moments, ROOT, referenceCase } from '../support.js';

const suite = (name) => sweep(join(ROOT, `validation/suites/${name}.yaml`), { threads: 1 });

test("van-der-mei gives the paper's 158 printed entries, but for its two misprints", async () => {
  const misses = [];
  let entries = 0;
  for (const table of [1, 2, 3, 4]) {
    const { values } = await sweep(join(ROOT, `validation/suites/van-der-mei/table-${table}.yaml`), {
      method: 'van-der-mei',
      threads: 1,
    });
    for (const printed of values.filter(({ method }) => method === 'printed app')) {
      const ours = values.find(
        (each) =>
          each.method === 'van-der-mei' &&
          each.class === 'low' &&
          String(Object.values(each.parameters)) === String(Object.values(printed.parameters)),
      );
      entries++;
      if (Math.abs(ours.value - printed.value) > 0.005001)
        misses.push([table, printed.value, ours.value.toFixed(2)]);
    }
  }
  expect(entries).toBe(158);
  expect(misses).toEqual([
    [3, 5.86, '5.85'],
    [4, 1.31, '1.33'],
  ]);
});

test('van-der-mei is labelled exact in its two special cases alone', () => {
  const isExact = (servers, high, low) =>
    solve(
      { servers, policy: 'processor-sharing', classes: classes([0.2, high], [0.2, low]) },
      { method: 'van-der-mei' },
    ).exact;
  expect([isExact(3, 1, 1), isExact(1, moments(2, 4), 1), isExact(3, 2, 1)]).toEqual([true, true, false]);
});

test('with exponential sizes, auto gives the exact entries of tables 1 and 2', () => {
  expectClose(
    means(solve({ servers: 2, policy: 'processor-sharing', classes: classes([0.15, 4], [1]) }))[1],
    6.6105,
    1e-4,
  );
  expectClose(
    means(solve({ servers: 4, policy: 'processor-sharing', classes: classes([6.4, 0.25], [2]) }))[1],
    3.4013,
    1e-4,
  );
});

test.each([9, 11])('nelson-towsley is close at low and at high load in its figure %i', async (figure) => {
  const { claims } = await suite(`nelson-towsley/figure-${figure}`);
  expect(claims[0]).toMatchObject({
    says: expect.stringMatching(/at low and at high load/),
    verdict: 'holds',
  });
});

test("nelson-towsley has figure 12's local maximum", async () => {
  expect((await suite('nelson-towsley/figure-12')).claims.map(({ verdict }) => verdict)).toEqual([
    'holds',
    'holds',
  ]);
});

test("nelson-towsley follows the paper's absorbing chains, worked by hand for thresholds 1 and 2", () => {
  // The arrival rate is 1 and the speeds are 2 and 1, so p0 = f1 = 1/3. The second chain starts in (1, busy), and
  // spends the times x in (0, busy), (1, busy), (0, idle), (1, idle), where x A = −(0, 1, 0, 0).
  const A = [
    [-4 / 3, 1 / 3, 1, 0],
    [2, -4, 0, 1],
    [0, 0, -1 / 3, 1 / 3],
    [0, 1, 2, -3],
  ];
  const x = inverse(new Matrix(A))
    .getRow(1)
    .map((entry) => -entry);
  const [p1, f2] = [x[1] / (x[1] + x[3]), (x[0] + x[1]) / x.reduce((a, b) => a + b)];
  const [none, one, two] = [1, 1 / 6, p1 / 18];
  const more = 1.5 * two;
  const jobs = one + two * (2 * 1.5 + 0.75) + (none / 3 + one + more) + (f2 * (none + one) + more);
  const model = {
    servers: { speeds: [2, 1] },
    policy: { type: 'threshold', thresholds: [1, 2] },
    classes: classes([1]),
  };
  expectClose(means(solve(model, { method: 'nelson-towsley' }))[0], jobs / (none + one + more), 1e-12);
});

test('nelson-towsley is exact for equal servers without thresholds', () => {
  const model = { servers: 2, policy: { type: 'threshold', thresholds: [1, 1] }, classes: classes([1.4]) };
  expectClose(means(solve(model, { method: 'nelson-towsley' }))[0], 1 / (1 - 0.49), 1e-9);
});

test.each([20, undefined])(
  'reduced-state is exact for two exponential classes, at capacity %s',
  (capacity) => {
    const model = { servers: 4, capacity, classes: classes([2, 0.5], [0.5, 4]) };
    const [approximate, exact] = ['reduced-state', 'exact'].map((method) => solve(model, { method }).classes);
    for (const i of [0, 1]) expectClose(approximate[i].meanJobs.value, exact[i].meanJobs.value, 1e-6);
  },
);

test.each(['exact', 'two-moments', 'three-moments'])(
  'reduced-state with %s aggregation is within 5% on four classes',
  (aggregation) => {
    const { model, expected } = referenceCase('fcfs-four-classes-finite');
    const result = solve(model, { method: 'reduced-state', aggregation });
    for (const [i, { meanJobs }] of expected.classes.entries())
      expectClose(result.classes[i].meanJobs.value, meanJobs, 0.05);
  },
);

test.each([
  { type: 'renewal', interarrival: { type: 'erlang', mean: 0.5, phases: 3 } },
  { type: 'state-dependent', rates: [3, 2.5, 2, 1.5] },
])('reduced-state follows the exact chain under the arrivals $type', (arrivals) => {
  const model = {
    servers: 3,
    capacity: 15,
    arrivals,
    classes: [0.5, 2].map((mean) => ({ share: 0.5, size: exponential(mean) })),
  };
  const [approximate, exact] = ['reduced-state', 'exact'].map(
    (method) => solve(model, { method }).overall.meanJobs.value,
  );
  expectClose(approximate, exact, 0.05);
});

test.each(['dr-a', 'buzen-bondi', 'mitrani-king'])(
  '%s is right where all classes are exponential with one mean',
  (method) => {
    const responseAt = (load) => 1 / (1 - load ** 2);
    const [, , lowest] = means(
      solve({ servers: 2, policy: 'priority', classes: classes([0.5], [0.5], [0.5]) }, { method }),
    );
    expectClose(lowest, 3 * responseAt(0.75) - 2 * responseAt(0.5), 1e-4);
  },
);

test.each([
  ['dr-pi', 0.03],
  ['dr-ci', 0.03],
])('%s is near the exact chain of three servers', (method, bound) => {
  const { model, expected } = referenceCase('sbcs-id-three-servers');
  const { servers } = solve(model, { method });
  for (const [i, { meanJobs }] of expected.servers.entries())
    expectClose(servers[i].meanJobs.value, meanJobs, bound);
});
