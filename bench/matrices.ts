/** The linear algebra beside ml-matrix and NumPy. */
import { Matrix, solve as solveDense } from 'ml-matrix';
import seedrandom from 'seedrandom';
import { Dense } from '../analytic/linalg/dense.js';
import { multiply } from '../analytic/linalg/kernel.js';
import { Lu } from '../analytic/linalg/lu.js';
import { Sparse } from '../analytic/linalg/sparse.js';
import type { Level } from '../analytic/qbd/explore.js';
import { logarithmicReduction } from '../analytic/qbd/logarithmic-reduction.js';
import { range, sum } from '../model/numbers.js';
import { solve } from '../src/index.js';
import type { Table } from '../src/report/table.js';
import { checkAnswer, figure, figures, python, seconds, skipped } from './measure.js';
import { coxianPriority } from './solvers.js';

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
    if (!numpy) return [figures([skipped('NumPy', 'python3-numpy and libopenblas0')])];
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
  // With k servers, DR's chain has k (5 k + 1) / 2 phases (Osogami et al. 2003).
  const dense = denseQbd(255).numpy?.seconds as number;
  const whole = await seconds(() => solve(coxianPriority(10), { method: 'dr', percentiles: false }), 20);
  return [
    figures([
      ...rows,
      figure(
        'time for all of dr on ten servers, against NumPy for G alone at its 255 phases',
        whole / dense,
        '×',
        ['≤', 1],
      ),
    ]),
  ];
}
