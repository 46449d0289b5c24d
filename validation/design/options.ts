import { z } from 'zod';
import { type SolveOptions, solveOptionsShape } from '../../analytic/solve.js';
import { METHODS, type Method } from '../../analytic/solver.js';
import { type SimulateOptions, simulateOptionsShape } from '../../sim/options.js';

/** What `optimize` and `staff` both take. */
export interface DesignOptions
  extends Omit<SimulateOptions, 'distribution' | 'metric' | 'replications' | 'jobs'>,
    Pick<SolveOptions, 'tolerance'> {
  /** Default `auto`: a solver where one applies, else simulation. */
  method?: Method | 'auto' | 'simulation';
}

const { distribution: _, metric: __, replications: ___, jobs: ____, ...simulation } = simulateOptionsShape;

export const designOptionsShape = {
  ...simulation,
  tolerance: solveOptionsShape.tolerance,
  method: z.enum(['auto', 'simulation', ...METHODS]).default('auto'),
};
