import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sweep, validate } from '../../dist/src/index.js';
import { allStudies, readStudy } from '../../dist/src/node/files/study-file.js';
import { classes, folderWith, launch, queuelab, ROOT, referenceCase, until } from '../support.js';

const MM1 = { classes: classes([0.5]) };
const STUDY = { model: MM1, vary: { load: [0.5, 0.75, 1] }, methods: ['exact'] };
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .sort();
const contentsOf = (folder) =>
  filesIn(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

test('validate tells noise from a real difference, and that from a failure', async () => {
  const { model } = referenceCase('priority-cox9-k2');
  const verdicts = async (method, maxError) =>
    (await validate(model, { method, maxError, threads: 1 })).rows[1].verdict;
  expect([
    await verdicts('dr-deep', 0),
    await verdicts('mitrani-king', 90),
    await verdicts('mitrani-king', 5),
  ]).toEqual(['agrees', 'differs', 'fails']);
});

test('where most jobs take no time, both sides give a median of 0', async () => {
  const size = { type: 'phase-type', initial: [0.3], generator: [[-1]] };
  const { rows } = await validate(
    { classes: classes([0.5, size]) },
    { allMetrics: true, threads: 1, precision: 0.05 },
  );
  expect(rows.find(({ metric }) => metric === 'responseP50')).toMatchObject({
    analytic: 0,
    simulated: 0,
    verdict: 'agrees',
  });
});

test('an unstable point is marked, and the study goes on', async () => {
  const { points, values } = await sweep({ ...STUDY, vary: { load: [1, 0.5, 0.75] } });
  expect(points.map(({ status }) => status)).toEqual(['unstable', 'done', 'done']);
  expect(values.map(({ value }) => value)).toEqual([expect.closeTo(2, 9), expect.closeTo(4, 9)]);
});

test('a claim holds, does not hold, or is too close to call', async () => {
  const claims = [
    'max(abs(error())) < 5',
    "value(method == 'simulation') < 3",
    // At a load of 0.75 the mean response time is exactly 4.
    "value(method == 'simulation') < 4",
  ].map((test) => ({ says: test, test }));
  const result = await sweep({ ...STUDY, claims }, { validate: true, threads: 1 });
  expect(result.claims.map(({ verdict }) => verdict)).toEqual([
    'holds',
    'does not hold',
    'too close to call',
  ]);
});

test('a changed model, setting or data file never reuses a stored point', async () => {
  const folder = folderWith({ 'sizes.csv': '1\n2\n' });
  const model = (rate) => ({
    classes: classes([rate, { type: 'empirical', file: join(folder, 'sizes.csv') }]),
  });
  const estimate = async (rate, seed) =>
    (
      await sweep(
        { model: model(rate), methods: ['simulation'] },
        { seed, threads: 1, store: join(folder, 'store') },
      )
    ).values[0].value;
  const values = [
    await estimate(0.2, 1),
    await estimate(0.2, 1),
    await estimate(0.2, 2),
    await estimate(0.3, 1),
  ];
  writeFileSync(join(folder, 'sizes.csv'), '1\n3\n');
  values.push(await estimate(0.2, 1));
  expect([values[0] === values[1], new Set(values).size]).toEqual([true, 4]);
});

describe('the store', () => {
  const study = { model: MM1, methods: ['exact'] };
  const responseFrom = async (store) => (await sweep(study, { store })).values[0].value;

  test.each([
    ['emptied', () => '{}'],
    ['changed in a digit', (text) => text.replaceAll('"value":2', '"value":3')],
    ['cut short', (text) => text.slice(0, 40)],
  ])('computes a point again that was %s', async (_, damage) => {
    const store = folderWith();
    await responseFrom(store);
    const path = join(store, filesIn(store)[0]);
    const whole = readFileSync(path, 'utf8');
    expect(damage(whole)).not.toBe(whole);
    writeFileSync(path, damage(whole));
    expect(await responseFrom(store)).toBeCloseTo(2, 9);
    expect(readFileSync(path, 'utf8')).toBe(whole);
  });

  test('keeps neither a failure nor a stop by the clock', async () => {
    const store = folderWith();
    await sweep({ model: { policy: 'srpt', servers: 2, ...MM1 }, methods: ['dr'] }, { store });
    const { points } = await sweep(
      { model: MM1, methods: ['simulation'] },
      { store, threads: 1, precision: 1e-5, maxSeconds: 0.3 },
    );
    expect([points[0].run.stoppedBy, filesIn(store)]).toEqual(['time', []]);
  });

  test('that cannot be written is a warning', async () => {
    const { values, warnings } = await sweep(study, { store: join(folderWith({ file: '' }), 'file/store') });
    expect(values[0].value).toBeCloseTo(2, 9);
    expect(warnings).toEqual([expect.stringMatching(/not being kept.*--store/)]);
  });
});

test('a flag is never taken as the value of another', () => {
  const folder = folderWith({ 'study.json': STUDY });
  const { status, stderr } = queuelab(['sweep', 'study.json', '--out', '--json'], folder);
  expect([status, readdirSync(folder)]).toEqual([2, ['study.json']]);
  expect(stderr).toMatch(/--out.*another flag/);
});

test('a study killed half way and resumed gives the bytes of an unbroken one', async () => {
  const folder = folderWith({
    'study.json': { ...STUDY, vary: { load: { from: 0.5, to: 0.85, step: 0.05 } } },
  });
  const args = (name) => ['validate', 'study.json', '--store', `${name}-store`, '--out', name];
  const store = join(folder, 'broken-store');
  const { child, ended } = launch(args('broken'), folder);
  await until(() => existsSync(store) && filesIn(store).length >= 12);
  child.kill('SIGKILL');
  await ended;
  expect(existsSync(join(folder, 'broken'))).toBe(false);
  expect(queuelab(args('broken'), folder)).toEqual(queuelab(args('whole'), folder));
  expect(contentsOf(join(folder, 'broken'))).toEqual(contentsOf(join(folder, 'whole')));
});

test("--against exits 1 when someone's number is off", () => {
  const statusWith = (value) =>
    queuelab(
      ['validate', 'study.json', '--against', 'theirs.csv'],
      folderWith({ 'study.json': STUDY, 'theirs.csv': `load,value\n0.5,2\n0.75,${value}\n` }),
    ).status;
  expect([statusWith(4), statusWith(4.4)]).toEqual([0, 1]);
});

test('every built-in study is valid, and has its page in results', () => {
  for (const { id, path } of allStudies())
    expect(
      [readStudy(path).spec.title !== undefined, existsSync(join(ROOT, `results/${id}.md`))],
      id,
    ).toEqual([true, true]);
});

describe("users' names", () => {
  const NAME = '=<script>alert(1)</script>&_%';
  const folder = folderWith({
    'study.json': {
      ...STUDY,
      title: NAME,
      model: { classes: [NAME, 'b'].map((name) => ({ ...MM1.classes[0], name })) },
    },
  });
  queuelab(
    ['validate', 'study.json', '--quick', '--out', '.', '--formats', 'csv,tex,svg', '--html', 'report.html'],
    folder,
  );
  const read = (name) => readFileSync(join(folder, name), 'utf8');

  test('stay text in CSV, LaTeX and SVG', () => {
    expect(read('study.csv')).toContain(`,'${NAME},`);
    expect(read('study.tex')).toContain('\\&\\_\\%');
    expect(read('study-1.svg')).toContain('&lt;script&gt;');
  });

  test('are in the legend of a figure with several lines', () => {
    expect(read('study-2.svg')).toMatch(/>b<\/text>/);
  });
});

test('check catches an error of 0.5% planted in a solver', () => {
  const folder = folderWith({
    'study.json': { model: referenceCase('priority-cox9-k2').model, vary: { load: [0.5] }, methods: ['dr'] },
  });
  expect(queuelab(['validate', 'study.json', '--save-baseline', 'baseline.json'], folder).status).toBe(0);
  for (const part of ['dist', 'package.json'])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const check = () =>
    spawnSync(process.execPath, ['dist/src/cli/bin.js', 'check', 'baseline.json'], {
      cwd: folder,
      encoding: 'utf8',
    });
  expect(check().status).toBe(0);

  const solver = join(folder, 'dist/analytic/models/preemptive-priority.js');
  const fault =
    'const right = preemptivePriority.solve; preemptivePriority.solve = (...input) => { const solution = right(...input); solution.classes[1].meanResponse *= 1.005; return solution; };';
  writeFileSync(solver, `${readFileSync(solver, 'utf8')}\n${fault}`);
  expect(check()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/study at load 0.5 +dr +c2 .*\+0\.5%/),
  });
});
