/** Checks on probability vectors and rate matrices. They forgive rounding, and remove it. */
import { brief, normalize, sum } from '../numbers.js';
import { type Path, refuse } from '../problems.js';

/** How far, relatively, typed numbers may miss a sum that they must have. */
export const ROUNDING = 1e-6;

export function checkProbabilities(values: readonly number[], path: Path, what = 'these'): number[] {
  const total = sum(values);
  if (Math.abs(total - 1) > ROUNDING) refuse(path, `${what} must add up to 1, not ${brief(total, 8)}`);
  return normalize(values);
}

export function checkLength(values: readonly unknown[], length: number, path: Path, reason: string): void {
  if (values.length === length) return;
  refuse(path, `must have ${length} ${length === 1 ? 'entry' : 'entries'} (${reason}), not ${values.length}`);
}

/** A square matrix of rates, of which only the diagonal may be negative. */
export function checkRateMatrix(matrix: readonly number[][], phases: number, path: Path): void {
  checkLength(matrix, phases, path, 'a row for each phase');
  for (const [i, row] of matrix.entries()) {
    checkLength(row, phases, [...path, i], 'a column for each phase');
    const negative = row.findIndex((rate, j) => j !== i && rate < 0);
    if (negative >= 0) refuse([...path, i, negative], 'a rate off the diagonal cannot be negative');
  }
}

/** The matrix with its diagonal set so that row i adds up to exactly −`outflow[i]`. */
export function balanceRows(matrix: readonly number[][], outflow: readonly number[], path: Path): number[][] {
  return matrix.map((row, i) => {
    const diagonal = -outflow[i] - sum(row.filter((_, j) => j !== i));
    if (Math.abs(row[i] - diagonal) > -ROUNDING * diagonal) {
      refuse(
        [...path, i, i],
        `must be ${brief(diagonal, 8)}, minus the total rate out of the phase, not ${row[i]}`,
      );
    }
    return row.with(i, diagonal);
  });
}

/** Which phases can be reached from those marked in `sources`. */
export function reachable(
  sources: readonly boolean[],
  leads: (from: number, to: number) => boolean,
): boolean[] {
  const seen = [...sources];
  const pending = seen.flatMap((marked, i) => (marked ? [i] : []));
  for (const from of pending) {
    for (const to of seen.keys()) {
      if (seen[to] || !leads(from, to)) continue;
      seen[to] = true;
      pending.push(to);
    }
  }
  return seen;
}
