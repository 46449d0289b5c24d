/** The linear algebra beside ml-matrix and NumPy. */

import { Matrix, solve as solveDense } from 'ml-matrix';
import seedrandom from 'seedrandom';
import { planOf } from '../analytic/dr/deepen.js';
import { couple } from '../analytic/dr/process.js';
import { Reduction } from '../analytic/dr/reduction.js';
import { Dense } from '../analytic/linalg/dense.js';
import { multiply } from '../analytic/linalg/kernel.js';
import { Lu } from '../analytic/linalg/lu.js';
import { Sparse } from '../analytic/linalg/sparse.js';
import { phasesOf, sizeOf, sourceOf } from '../analytic/markovian.js';
import { fcfsChain } from '../analytic/models/fcfs.js';
import { classBelow } from '../analytic/models/preemptive-priority.js';
import type { Level } from '../analytic/qbd/explore.js';
import { logarithmicReduction } from '../analytic/qbd/logarithmic-reduction.js';
import type { Request } from '../analytic/solver.js';
import { range, sum } from '../model/numbers.js';
import { solve } from '../src/index.js';
import { systemOf } from '../src/node/files/model-file.js';
import type { Cell, Table } from '../src/report/table.js';
import { checkAnswer, figure, figures, python, seconds, skipped } from './measure.js';
import { coxianPriority } from './solvers.js';

const NO_NUMPY = skipped('NumPy', 'python3-numpy and libopenblas0');
const random = seedrandom('bench');

function randomRows(size: number, scale = 1): number[][] {
  return range(size).map(() => range(size).map(() => scale * random()));
}

export async function kernel(): Promise<Table[]> {
  const peers = [0, 1].map(() => new Matrix(randomRows(200)));
  const [a, b] = peers.map((matrix) => new Dense(200, 200, Float64Array.from(matrix.to1DArray())));
  const contests: [string, () => Dense, () => Matrix][] = [
    ['multiply', () => multiply(a, b), () => peers[0].mmul(peers[1])],
    ['solve', () => new Lu(a.clone()).solve(b.clone()), () => solveDense(peers[0], peers[1])],
  ];
  const rows = [];
  for (const [name, ours, theirs] of contests) {
    checkAnswer(name, [...ours().row(0)], theirs().getRow(0), 1e-6);
    rows.push(
      figure(
        `${name} at n = 200, against ml-matrix`,
        (await seconds(theirs, 20)) / (await seconds(ours, 100)),
        '×',
        ['≥', 10],
      ),
    );
  }
  return [figures(rows)];
}

/** A QBD at load 0.8 whose blocks have no zeros, and NumPy's solution of it. */
function denseQbd(size: number): { level: Level; numpy?: { seconds: number; firstRow: number[] } } {
  const blocks = [1, 1, 0.8].map((scale) => randomRows(size, scale));
  for (const i of range(size)) blocks[1][i][i] = 0;
  const [down, local, up] = blocks.map((block) => {
    const rates = new Sparse();
    for (const [i, row] of block.entries()) for (const [j, rate] of row.entries()) rates.add(i, j, rate);
    return rates;
  });
  for (const i of range(size)) blocks[1][i][i] = -sum(blocks.map((block) => sum(block[i])));
  return {
    level: { phases: { size }, down, local, up } as Level,
    numpy: python('log_reduction.py', [], JSON.stringify(blocks)),
  };
}

export async function qbd(): Promise<Table[]> {
  const rows = [];
  for (const size of [200, 500]) {
    const { level, numpy } = denseQbd(size);
    if (!numpy) return [figures([NO_NUMPY])];
    checkAnswer(
      'logarithmic reduction',
      [...logarithmicReduction(level).values.row(0)],
      numpy.firstRow,
      1e-8,
    );
    rows.push(
      figure(
        `time for a dense QBD of ${size} phases, against NumPy`,
        (await seconds(() => logarithmicReduction(level), 5)) / numpy.seconds,
        '×',
        ['≤', 3],
      ),
    );
  }
  return [figures([...rows, await tenServers()])];
}

/** All of `dr`, against NumPy for the linear algebra alone of the low class's chain. */
async function tenServers(): Promise<Cell[]> {
  const model = coxianPriority(10);
  const system = systemOf(model);
  const request = { method: 'dr', moments: 3, maxPhases: 2500, warnings: new Set<string>() } as Request;
  const [sources, sizes] = [
    system.classes.map((_, i) => sourceOf(system, i, request)),
    system.classes.map((_, i) => phasesOf(sizeOf(system, i, request), 1)),
  ];
  const process = couple(fcfsChain(10, sources[0], sizes[0]), classBelow(10, sizes[1], sources[1]));
  const levels = new Reduction(process, planOf(request)).distribution.qbd.levels;
  const blocks = levels.map((level, i) =>
    [level.down, level.local, level.up].map((rates, j) => {
      const columns = (levels[i + j - 1] ?? level).phases.size;
      const matrix = rates.addTo(new Dense(level.phases.size, columns));
      return range(matrix.rows).map((row) => [...matrix.row(row)]);
    }),
  );
  const numpy = python<{ seconds: number; meanLevel: number }>('whole_qbd.py', [], JSON.stringify(blocks));
  if (!numpy) return NO_NUMPY;
  const dr = (): number =>
    solve(model, { method: 'dr', percentiles: false }).classes[1].meanJobs?.value as number;
  checkAnswer('NumPy', [numpy.meanLevel], [dr()], 1e-6);
  const label = `time for dr on ten servers, against NumPy on its chain of ${levels.at(-1)?.phases.size} phases`;
  return figure(label, (await seconds(dr, 20)) / numpy.seconds, '×', ['≤', 1]);
}
