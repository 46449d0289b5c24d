import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { randomNetwork } from '../../dist/bench/random-networks.js';
import { compare, optimize, simulate, solve, staff, sweep, validate } from '../../dist/src/index.js';
import {
  constant,
  expectClose,
  expectCovers,
  exponential,
  folderWith,
  moments,
  queuelab,
  referenceCase,
} from '../support.js';

test.each(
  ['open', 'closed', 'mixed'].flatMap((family) => [1, 2, 3, 4, 5, 6, 7].map((seed) => [family, seed])),
)('exact and the simulator agree on the %s network %i', async (family, seed) => {
  const model = randomNetwork(family, seed);
  const [solved, simulated] = [solve(model), await simulate(model, { threads: 1, precision: 0.02 })];
  expect(solved).toMatchObject({ method: 'exact', exact: true });
  const groupsOf = ({ classes, stations }) => [
    ...classes,
    ...stations.flatMap((station) => [...station.classes, station.overall]),
  ];
  for (const [i, group] of groupsOf(simulated).entries()) {
    for (const metric of ['meanResponse', 'meanJobs', 'throughput', 'waitProbability', 'utilization'].filter(
      (name) => group[name],
    ))
      expectCovers(
        group[metric],
        groupsOf(solved)[i][metric].value,
        `${metric} of group ${i}`,
        2e-6,
        metric === 'waitProbability' ? 0.03 : 0,
      );
  }
});

test.each([
  [1000, 3000],
  [40, 20_000],
  [500, 510],
])('%i servers and a population of %i lose no digits', (servers, population) => {
  // Two delays in a row are one think time, so this is the machine repairmen's queue.
  const plain = solve(
    { servers, classes: [{ population, think: exponential(2), size: exponential(1) }] },
    { percentiles: false },
  );
  const route = [
    { at: 'road', size: constant(1.5) },
    { at: 'shop', size: exponential(1) },
  ];
  const { stations } = solve({
    stations: [
      { name: 'road', servers: 'infinity' },
      { name: 'shop', servers },
    ],
    classes: [{ population, think: constant(0.5), route }],
  });
  for (const metric of ['meanResponse', 'throughput', 'utilization'])
    expectClose(stations[1].overall[metric].value, plain.overall[metric].value, 1e-8, metric);
});

test('two like classes on three like stations share the jobs evenly, at any population', () => {
  const names = ['a', 'b', 'c'];
  const route = names.map((at) => ({ at, size: exponential(1) }));
  const { stations, overall } = solve({
    stations: names.map((name) => ({ name, servers: 30 })),
    classes: [70, 50].map((population) => ({ population, route })),
  });
  for (const station of stations) expectClose(station.overall.meanJobs.value, 40, 1e-10);
  const merged = solve({
    stations: names.map((name) => ({ name, servers: 30 })),
    classes: [{ population: 120, route }],
  });
  expectClose(overall.throughput.value, merged.overall.throughput.value, 1e-10);
});

const pair = (first, size) => ({
  stations: [{ name: 'a', ...first }, { name: 'b' }],
  classes: [
    {
      rate: 0.7,
      route: [
        { at: 'a', size },
        { at: 'b', size: exponential(1) },
      ],
    },
  ],
});

test('decomposition is exact at the first station, near at the next, and says that it is approximate', async () => {
  const model = pair({}, moments(1, 4));
  const result = solve(model, { method: 'decomposition' });
  expect(result).toMatchObject({
    method: 'decomposition',
    exact: false,
    warnings: [expect.stringMatching(/up to \d+% off/)],
  });
  expectClose(result.stations[0].overall.meanResponse.value, 1 + (0.7 * 5) / 0.6, 1e-9);
  expectClose(
    result.overall.meanResponse.value,
    (await simulate(model, { threads: 1 })).overall.meanResponse.value,
    0.1,
  );
});

test('decomposition passes on only the jobs that are not lost', () => {
  const { overall, stations } = solve(pair({ capacity: 1 }, exponential(1)), { method: 'decomposition' });
  expectClose(overall.lossProbability.value, 0.7 / 1.7, 1e-9);
  expectClose(stations[1].overall.throughput.value, 0.7 / 1.7, 1e-4);
});

test.each([
  ['blocking-k1', /blocking/],
  ['fork-join-1', /a fork/],
])('decomposition refuses %s by name', (id, reason) => {
  expect(() => solve(referenceCase(id).model, { method: 'decomposition' })).toThrow(reason);
});

const returning = (station) => ({
  stations: [{ name: 'a', ...station }],
  classes: [{ rate: 0.1, route: [{ at: 'a', size: exponential(1), next: { a: 0.9 } }] }],
});

test('with returns, the utilization is that of all servers together', () => {
  const [{ servers, overall }] = solve(returning({ servers: 3 })).stations;
  expect(servers).toEqual([{}, {}, {}]);
  expectClose(overall.utilization.value, 1 / 3, 1e-9);
});

test('decomposition does not take a job that keeps its place for one that can be lost', () => {
  expect(() => solve(returning({ capacity: 1 }), { method: 'decomposition' })).toThrow(/return at once/);
});

const { model: JACKSON } = referenceCase('jackson-feedback');
const withServers = (...counts) => ({
  ...JACKSON,
  stations: JACKSON.stations.map((station, i) => ({ ...station, servers: counts[i] })),
});
const responseWith = (...counts) => solve(withServers(...counts)).overall.meanResponse.value;

test.each([1, 6])('staff finds the cheapest stations where a db server costs %i', async (cost) => {
  const model = { ...JACKSON, stations: JACKSON.stations.with(1, { ...JACKSON.stations[1], cost }) };
  const grid = [3, 4, 5, 6, 7, 8, 9].flatMap((web) => [2, 3, 4, 5].map((db) => [web, db]));
  const least = Math.min(
    ...grid.filter((counts) => responseWith(...counts) <= 3.2).map(([web, db]) => web + cost * db),
  );
  expect(await staff(model, { targets: [{ metric: 'meanResponse', atMost: 3.2 }] })).toMatchObject({
    cost: least,
    clear: true,
  });
});

test("a target may be a station's, and a utilization holds at each", async () => {
  // The stations get 2.79 and 1.47 Erlangs.
  const countsFor = async (target) =>
    (await staff(JACKSON, { targets: [target] })).stations.map(({ count }) => count);
  expect(await countsFor({ metric: 'utilization', atMost: 0.5 })).toEqual([6, 3]);
  expect(await countsFor({ class: 'db', metric: 'utilization', atMost: 0.4 })).toEqual([3, 4]);
});

test('validate, compare, optimize and sweep take a network', async () => {
  const { rows, passed } = await validate(JACKSON, { threads: 1, precision: 0.03 });
  expect([passed, rows.map((row) => row.class)]).toEqual([true, ['c1', 'web', 'db']]);
  const comparison = await compare(JACKSON, withServers(4, 3), { threads: 1, precision: 0.02 });
  expectCovers(comparison.rows[0].difference, responseWith(4, 3) - responseWith(4, 2));
  expect(
    (await optimize(JACKSON, { over: { 'stations.db.servers': { from: 1, to: 3 } } })).curve.map(
      ({ status }) => status,
    ),
  ).toEqual(['unstable', 'done', 'done']);
  const { values } = await sweep({
    model: JACKSON,
    vary: { load: [0.5] },
    metrics: ['utilization'],
    of: ['stations'],
  });
  expectClose(Math.max(...values.map(({ value }) => value)), 0.5, 1e-9);
});

test('init writes a network, which can be drawn, saved and checked', () => {
  const folder = folderWith({ 'study.yaml': 'model: model.yaml\nvary: { stations.db.servers: [2, 3] }\n' });
  for (const command of [
    'init network',
    'solve model.yaml --diagram model.svg',
    'sweep study.yaml --save-baseline saved.json',
    'check saved.json',
  ])
    expect(queuelab(command.split(' '), folder), command).toMatchObject({ status: 0 });
  expect(readFileSync(`${folder}/model.svg`, 'utf8')).toMatch(/>orders<.*>leave</s);
});

test("decomposition passes on a station's own doubts", () => {
  const route = [
    { at: 'a', size: { type: 'pareto', min: 0.5, shape: 2.1 } },
    { at: 'b', size: exponential() },
  ];
  const stations = ['a', 'b'].map((name) => ({ name, servers: 3 }));
  const { warnings } = solve({ stations, classes: [{ rate: 2.1, route }] });
  expect(warnings.join()).toMatch(/Left out at the station "a": the second moments/);
});
