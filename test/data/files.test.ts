/** Data files as they come. The files of test/faults once gave a wrong answer, or none. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sum } from '../../dist/model/numbers.js';
import { readLog } from '../../dist/src/data/log.js';
import { readModel, solve } from '../../dist/src/index.js';
import { openTable, readColumn } from '../../dist/src/node/files/data-file.js';
import { BIN, faultFile, fileWith, folderWith, queuelab } from '../support.js';

const meanOf = ({ values }) => sum(values) / values.length;
const valuesIn = (text, options = {}, column = 'x') => [
  ...readColumn(fileWith('data.csv', text), column, options).values,
];
const logOf = (text, options = {}) => {
  const table = openTable(fileWith('log.csv', text), options);
  return { ...readLog(table, options), warnings: table.account.warnings() };
};
const gapIn = (cells, options) => {
  const { times } = logOf(`time\tsize\n${cells.map((cell) => `${cell}\t1\n`).join('')}`, options);
  return times[1] - times[0];
};

test.each([
  ['leading-rows-dropped.csv', undefined, { clock: 'mm:ss' }, 64.4],
  ['thousands-point.csv', 'ms', { decimal: 'comma' }, 1227.25],
  ['total-row.csv', 'seconds', {}, 20],
  ['numeric-header.csv', 2, {}, 20.5],
  ['durations.csv', 'talk', {}, 422 / 3],
  ['units.csv', 'latency', {}, 1.75 / 3],
  ['units.csv', 'latency', { unit: 'ms' }, 1750 / 3],
  ['semicolon-in-text.csv', 'ms', {}, 200],
  ['space-separated.swf', 4, {}, 250],
  ['workbook.xlsx', undefined, {}, 20],
  ['packed.csv.gz', undefined, {}, 20],
  ['windows-1252.csv', 'seconds', { where: 'agent!=Zoë' }, 20],
  ['row-filter.csv', 'metric_value', { where: 'metric_name=http_req_duration' }, 250],
  ['blanks.csv', 'seconds', { where: { answered: 'Y' } }, 100],
  ['blanks.csv', 'seconds', { skipBad: true }, 100],
])('%s, column %s, with %j', (name, column, options, mean) => {
  expect(meanOf(readColumn(faultFile(name), column, options))).toBeCloseTo(mean, 9);
});

test.each([
  ['leading-rows-dropped.csv', undefined, /:2: .*--clock mm:ss/],
  ['thousands-point.csv', 'ms', /:3: .*--decimal comma/],
  ['blanks.csv', 'seconds', /:3: .*--where or --skip-bad/],
])('%s is refused with its line and the flag that settles it', (name, column, message) => {
  expect(() => readColumn(faultFile(name), column, {})).toThrow(message);
});

test.each([
  ['clock-times.csv', 20],
  ['trace-columns.csv', 2],
  ['trace-columns.jtl', 200],
])("in %s the second job waits %i, and so it does in replay's own CSV", (name, wait) => {
  const replayed = (path, format) => queuelab(['replay', faultFile('one-class.yaml'), path, format]).stdout;
  const again = fileWith('again.csv', replayed(faultFile(name), '--csv'));
  for (const path of [faultFile(name), again])
    expect(JSON.parse(replayed(path, '--json')).jobs[1].wait).toBe(wait);
});

test('standard input is read, packed or not, and every row is accounted for', () => {
  const input = gzipSync(readFileSync(faultFile('total-row.csv')));
  const { stdout } = spawnSync(process.execPath, [BIN, 'fit', '-', '--column', '2', '--json'], { input });
  const { rows, warnings } = JSON.parse(stdout);
  expect(rows).toEqual({ read: 3, skipped: [{ reason: 'a summary, "Total"', count: 1, lines: [5] }] });
  expect(warnings[0]).toMatch(/Total.*line 5/);
});

test.each([
  ['x\n26:00:00\n1-02:00:00\n1 day, 2:00:00\n0:01.5\n', [93_600, 93_600, 93_600, 1.5]],
  ['x\n1h 5min\n1m5.5s\nPT2M\n3 µs\n0\n', [3900, 65.5, 120, 3e-6, 0]],
  ['id,x\n1,"1,234.5"\n2,"2,000"\n', [1234.5, 2000]],
  ['id;x\n1;1.234,5\n2;2.000\n', [1234.5, 2000]],
  ['id,x\n1,1.279\n2,2.140\n', [1.279, 2.14]],
  ['x\n1,5\n2,25\n', [1.5, 2.25]],
  ['# made by a "script\n# id x\n1  4\n# later\n2  5\n', [4, 5]],
  ['| id | x |\n|----|---|\n| 1 | 4 |\n| 2 | 5 |\n', [4, 5]],
  ['sep=;\nid;x\n1;4\nid;x\n2;5\n', [4, 5]],
  ['id,x\n#1,4\n#2,5\n', [4, 5]],
  ['name,x\n,(s)\nann,4\nbo,5\nTotal,9\nMade on a Monday\n', [4, 5]],
  ['{"a": "say \\"hi", "x": 4}\n{"x": "5", "b": {"c": 1}}\n', [4, 5]],
  ['[{"x": 4},\n {"x": 5}]', [4, 5]],
])('%j', (text, values) => {
  expect(valuesIn(text)).toEqual(values);
});

test.each([
  ['x\n250ms\n3\n', /:3: .*--unit/],
  ['id,x\n1,"1,234"\n2,5\n', /:2: .*--decimal/],
  [`id;x\n${'1;850\n'.repeat(20_000)}2;1.279\n`, /:20002: .*--decimal/],
  ['id,x\n1,abc\n2,5\n3,6\n', /:2: /],
  ['x\n5kb\n6\n', /:2: /],
  ['x\nabout 5\n6\n', /:2: /],
])('doubtful text %# is refused', (text, message) => {
  expect(() => valuesIn(text)).toThrow(message);
});

test.each([
  [['2025-03-01 09:00:00.25', '2025-03-01 09:00:01'], 0.75],
  [['2025-03-01T09:00:00+01:00', '2025-03-01T08:00:10Z'], 10],
  [['[01/Mar/2025:23:59:59 -0700]', '[02/Mar/2025:00:00:01 -0700]'], 2],
  [['Mar 1, 2025 11:59 AM', 'Mar 1, 2025 12:01 PM'], 120],
  [['01.03.2025 09:00', '02.03.2025 09:00'], 86_400],
  [['03/01/2025 09:00', '03/02/2025 09:00', '03/13/2025 09:00'], 86_400],
  [['01/03/2025 09:00', '01/03/2025 09:01'], 60],
  [['23:59:58', '00:00:03'], 5],
  [['2025-03-30 01:59:00', '2025-03-30 03:01:00'], 120, { zone: 'Europe/Berlin' }],
  [['2025-10-26 02:59:00', '2025-10-26 02:01:00'], 120, { zone: 'Europe/Berlin' }],
  [['1700000000000', '1700000000500'], 0.5, { unit: 's' }],
])('the gap in %j is %d', (cells, gap, options) => {
  expect(gapIn(cells, options)).toBe(gap);
});

test.each([
  [['03/01/2025 09:00', '03/02/2025 09:00'], /:2: .*--dates/],
  [['2025-03-01 09:00:00Z', '2025-03-01 09:00:10'], /:3: .*--zone/],
  [['2025-03-01 09:00:00', '2025-02-30 09:00:10'], /:3: /],
])('the dates %j are refused', (cells, message) => {
  expect(() => gapIn(cells)).toThrow(message);
});

test('sizes and times come to one unit, and a day joins its times', () => {
  const { times, sizes, warnings } = logOf(
    'day,time,duration_ms\n2025-03-01,23:00:00,500\n2025-03-03,01:00:00,250\n',
    { size: 'duration_ms' },
  );
  expect([times[1] - times[0], ...sizes]).toEqual([26 * 3600, 0.5, 0.25]);
  expect(warnings.join()).toMatch(/joined with the dates of day.*taken to be in ms/);
});

test("a workbook's dates, times and shared strings", () => {
  const relation = (id, type) => `<Relationship Id="${id}" Type="x/${type}" Target="${id}.xml"/>`;
  const row = (r, day) =>
    `<row r="${r}"><c r="B${r}" s="1"><v>${day}</v></c><c r="C${r}" s="2"><v>1.25</v></c></row>`;
  const parts = {
    'workbook.xml': '<workbook><sheet name="a" r:id="a"/></workbook>',
    '_rels/workbook.xml.rels': `<R>${relation('a', 'worksheet')}${relation('s', 'sharedStrings')}${relation('f', 'styles')}</R>`,
    's.xml': '<sst><si><r><t>ti</t></r><r><t>me</t></r></si></sst>',
    'f.xml':
      '<s><numFmt numFmtId="164" formatCode="[h]:mm"/><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></s>',
    'a.xml': `<w><row r="1"><c r="B1" t="s"><v>0</v></c><c r="C1" t="inlineStr"><is><t>size</t></is></c></row>${row(2, 45_717.375)}${row(3, 45_718)}</w>`,
  };
  const { times, sizes } = logOf(
    Buffer.from(
      zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [`xl/${name}`, strToU8(xml)]))),
    ),
  );
  expect([...times, ...sizes]).toEqual([
    Date.UTC(2025, 2, 1, 9) / 1000,
    Date.UTC(2025, 2, 2) / 1000,
    108_000,
    108_000,
  ]);
});

test('a model in a legacy code page reads its data with the same keys, and repeats their warnings', () => {
  const model = `classes:\n  - { name: Zoë, rate: 0.01, size: { type: empirical, file: data.csv, column: 2, unit: ms } }\n`;
  const folder = folderWith({
    'model.yaml': Buffer.from(model, 'latin1'),
    'data.csv': 'id,x\n1,10ms\n2,0.03s\nTotal,40ms\n',
  });
  const { classes, overall, warnings } = solve(readModel(`${folder}/model.yaml`), { percentiles: false });
  expect([classes[0].name, overall.utilization.value]).toEqual(['Zoë', expect.closeTo(0.2, 9)]);
  expect(warnings.join()).toMatch(/Total/);
});

test('--against reads as the others do', () => {
  const folder = folderWith({ 'theirs.csv': '# ours\nrun;value\nold;9\nnew;1001ms\n' });
  const { rows } = JSON.parse(
    queuelab(
      ['validate', faultFile('one-class.yaml'), '--against', 'theirs.csv', '--where', 'run=new', '--json'],
      folder,
    ).stdout,
  );
  expect(rows.find(({ method }) => method === 'theirs').analytic).toBe(1.001);
});

test.each(['time,size\n0.5,2s\n1.5,3s\n', 'time,needs,size\n0,1,2s\n5,1,3s\n'])(
  'a row of numbers that ends in a unit is not one length of time: %j',
  (text) => {
    expect([...logOf(text).sizes]).toEqual([2, 3]);
  },
);

test.each([
  ['2026-01-01 00:00:00', '2s', 2],
  ['2026-01-01 00:00:00', '2000', 2],
  ['0', '2s', 2000],
])('with a time of %s, an estimate of %s ends in the unit of the sizes', (time, estimate, expected) => {
  const { sizes, estimates } = logOf(`time\truntime_ms\testimate\n${time}\t2000\t${estimate}\n`, {
    size: 'runtime_ms',
  });
  expect([sizes[0], estimates[0]]).toEqual([expected, expected]);
});

test('estimates with and without a unit are refused, as sizes are', () => {
  expect(() => logOf('time,size,estimate\n0,1,2min\n1,1,3\n')).toThrow(/"3" has no unit, but "2min"/);
});

test('--against leaves out the whole of a row that it skips', () => {
  const model = { classes: [{ rate: 0.5, size: { type: 'exponential', mean: 1 } }] };
  const folder = folderWith({
    'study.json': JSON.stringify({ model, metrics: ['meanResponse', 'meanJobs'] }),
    'theirs.csv': 'method,meanResponse,meanJobs\ngood,2,1\nbad,2,?\n',
  });
  const flags = ['--against', 'theirs.csv', '--skip-bad', '--json'];
  const { rows } = JSON.parse(queuelab(['validate', 'study.json', ...flags], folder).stdout);
  const methods = rows.map(({ method }) => method);
  expect([methods.includes('good'), methods.includes('bad')]).toEqual([true, false]);
});
