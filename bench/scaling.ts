/** Time and memory at ten times the work. */
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../model/numbers.js';
import type { Cell, Table } from '../src/report/table.js';
import { referenceCase } from './coverage-study.js';
import { command, figure, figures, saved, scratch } from './measure.js';
import { modelOf } from './solvers.js';

const { model: MM2 } = referenceCase('priority-mm2');

function simulation(model: object, jobs: number): string[] {
  return [
    'simulate',
    saved('model.json', model),
    '--threads',
    '1',
    '--replications',
    '10',
    '--jobs',
    String(jobs / 10),
  ];
}

function study(points: number): string[] {
  const file = saved('study.json', {
    model: MM2,
    vary: { load: range(points).map((i) => 0.1 + (0.8 * i) / points) },
  });
  return ['sweep', file, '--method', 'dr', '--threads', '1', '--fresh', '--store', join(scratch, 'store')];
}

function fit(rows: number): string[] {
  const file = join(scratch, 'sizes.csv');
  const block = range(100_000)
    .map((i) => `${(-Math.log((i + 0.5) / 100_000)).toFixed(6)}\n`)
    .join('');
  writeFileSync(file, 'size\n');
  for (let written = 0; written < rows; written += 100_000) appendFileSync(file, block);
  return ['fit', file];
}

function tenfold(label: string, commandAt: (size: number) => string[], size: number): Cell[][] {
  const [small, large] = [size, 10 * size].map((each) => command(commandAt(each)));
  return [
    figure(`${label}: time`, large.seconds / small.seconds, '×', ['≤', 12]),
    figure(`${label}: memory at the larger`, large.megabytes, 'MB', ['≤', 200]),
  ];
}

export async function scaling(): Promise<Table[]> {
  return [
    figures([
      figure('1e6 jobs: memory', command(simulation(MM2, 1e6)).megabytes, 'MB', ['≤', 200]),
      ...tenfold('1e8 jobs against 1e7', (jobs) => simulation(MM2, jobs), 1e7),
      ...tenfold(
        '100 classes against 10, with 2e5 jobs of each',
        (count) => simulation(modelOf('priority', 2, 0.8, Array(count).fill(1)), 2e5 * count),
        10,
      ),
      ...tenfold('10,000 study points against 1,000', study, 1000),
      ...tenfold('fit on 1e7 rows against 1e6', fit, 1e6),
    ]),
  ];
}
