import { type SolveOptions, solveSettings, solveSystem } from '../../../analytic/solve.js';
import { readSystem } from '../../files/model-file.js';
import { brief } from '../../numbers.js';
import { Exit } from '../exit.js';
import type { FormatFlags } from '../output.js';
import { printResult } from '../result-view.js';

export function run(path: string, { json, csv, ...options }: FormatFlags & SolveOptions): number {
  const system = readSystem(path);
  const result = solveSystem(system, solveSettings(options));
  const { method, exact, estimatedError } = result;
  const quality = exact
    ? 'exact'
    : estimatedError === undefined
      ? 'approximate'
      : `estimated error ${brief(100 * estimatedError, 1)}%`;
  printResult(
    { json, csv },
    result,
    `${system.source.name ?? path}: method ${method}${quality === method ? '' : `, ${quality}`}`,
  );
  return Exit.done;
}
