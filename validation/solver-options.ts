/** The options of `solve` that a validation or a study hands on to each of its solvers. */
import { type SolveOptions, solveOptionsShape } from '../analytic/options.js';

const { tolerance, maxStates, busyMoments, aggregation, exactMixture } = solveOptionsShape;
export const solverOptionsShape = { tolerance, maxStates, busyMoments, aggregation, exactMixture };

export type SolverOptions = Pick<SolveOptions, keyof typeof solverOptionsShape>;

/** Parts some options into those that the solvers take, and the others. */
export function splitSolverOptions<Options extends SolverOptions>(
  options: Options,
): [SolverOptions, Omit<Options, keyof SolverOptions>] {
  const { tolerance, maxStates, busyMoments, aggregation, exactMixture, ...others } = options;
  return [{ tolerance, maxStates, busyMoments, aggregation, exactMixture }, others];
}
