/** How to run a study: what its file says, overridden by what the caller says. */
import { z } from 'zod';
import type { SolveSettings } from '../../analytic/options.js';
import { percentilesFor, solveSettings } from '../../analytic/options.js';
import { METHODS, type Method } from '../../analytic/solver.js';
import { QueuelabError } from '../../model/errors.js';
import { record } from '../../model/fields.js';
import { isPercentile, METRICS, percentsIn } from '../../model/metrics.js';
import { checkOptions } from '../../model/options.js';
import {
  type RunSettings,
  runSettings,
  type SimulateOptions,
  simulateOptionsShape,
} from '../../sim/options.js';
import { DEFAULT_MAX_ERROR } from '../agreement.js';
import { SIMULATION } from '../query/query.js';
import { type SolverOptions, solverOptionsShape, splitSolverOptions } from '../solver-options.js';
import { isSearch, type StudySpec } from './schema.js';

export interface StudyProgress {
  stage: 'solving' | 'simulating';
  done: number;
  total: number;
}

export interface StudyOptions
  extends Omit<SimulateOptions, 'distribution' | 'percentiles' | 'onProgress'>,
    SolverOptions {
  /** In place of the study's methods. */
  method?: Method | 'auto' | 'simulation' | (Method | 'auto' | 'simulation')[];
  /** Simulates every point, and compares the other methods with that. */
  validate?: boolean;
  /** The relative error, in percent, beyond which a row fails. Default: the study's, else 5. */
  maxError?: number;
  /** A CSV of someone else's numbers, to be compared as one more method. */
  against?: string;
  /** A rough version: 5% precision, and at most two million jobs for each point. */
  quick?: boolean;
  /** A folder in which finished points are kept, so that an interrupted study resumes. */
  store?: string;
  /** Computes every point again, whatever the store holds. */
  fresh?: boolean;
  onProgress?: (progress: StudyProgress) => void;
}

export interface StudySettings extends Pick<StudyOptions, 'store' | 'onProgress'> {
  solvers: { name: string; settings: SolveSettings; skip?: string }[];
  simulates: 'always' | 'where unsolved' | 'never';
  run: RunSettings;
  against: string[];
  fresh: boolean;
  maxErrorOf(method: string): number;
}

const QUICK = { precision: 0.05, maxJobs: 2_000_000 };
const { distribution: _, percentiles: __, ...simulationShape } = simulateOptionsShape;
const optionsSchema = record({
  ...simulationShape,
  ...solverOptionsShape,
  method: z.preprocess(
    (methods) => methods && [methods].flat(),
    z
      .array(z.enum(['auto', SIMULATION, ...METHODS]))
      .min(1)
      .optional(),
  ),
  validate: z.boolean().default(false),
  maxError: z.number().nonnegative().optional(),
  against: z.string().optional(),
  quick: z.boolean().default(false),
  store: z.string().optional(),
  fresh: z.boolean().default(false),
});

export function studySettings(spec: StudySpec, options: StudyOptions): StudySettings {
  const [solverOptions, checked] = splitSolverOptions(checkOptions(optionsSchema, options));
  const { method, validate, maxError, against, quick, store, fresh } = checked;
  const given = Object.fromEntries(
    Object.entries(options).filter(
      ([key, value]) => key in simulationShape && key !== 'onProgress' && value !== undefined,
    ),
  );
  const own = spec.simulation || {};
  const rough = quick && {
    precision: Math.max(QUICK.precision, own.precision ?? 0),
    maxJobs: Math.min(QUICK.maxJobs, own.maxJobs ?? Infinity),
  };
  const [first] = spec.metrics;
  const metric = isPercentile(first) ? first : METRICS.find((name) => name === first);
  const run = runSettings({ metric, percentiles: percentsIn(spec.metrics), ...own, ...rough, ...given });

  const methods = method ?? spec.methods ?? (against ? [] : ['auto' as const]);
  const percentiles = percentilesFor(spec.metrics);
  const solvers = methods.flatMap((entry) => {
    if (entry === SIMULATION) return [];
    const { name, skip, ...chosen } =
      typeof entry === 'string' ? { name: entry, method: entry, skip: undefined } : entry;
    return { name, skip, settings: solveSettings({ ...solverOptions, ...chosen, percentiles }) };
  });
  const names = [...solvers.map(({ name }) => name), SIMULATION];
  if (new Set(names).size < names.length)
    throw new QueuelabError('input', 'two methods have one name. Rename or remove one');
  const mustSimulate = methods.includes(SIMULATION) || against !== undefined;
  if (isSearch(spec) && mustSimulate)
    throw new QueuelabError(
      'input',
      'a study with optimize or stabilityLimit cannot be simulated. Use the optimize command',
    );

  if (spec.fit && (method || against))
    throw new QueuelabError(
      'input',
      'a study with fit has no queue to solve or simulate. Leave out --method and --against',
    );

  const maySimulate = !isSearch(spec) && spec.simulation !== false;
  return {
    solvers,
    simulates:
      mustSimulate || (validate && maySimulate)
        ? 'always'
        : maySimulate && names.includes('auto')
          ? 'where unsolved'
          : 'never',
    run,
    against: [spec.against, against].filter((path) => path !== undefined),
    store,
    fresh,
    onProgress: options.onProgress,
    maxErrorOf(name) {
      const limit =
        maxError ??
        (typeof spec.maxError === 'object' ? spec.maxError[name] : spec.maxError) ??
        DEFAULT_MAX_ERROR;
      return limit === 'infinity' ? Infinity : limit;
    },
  };
}
