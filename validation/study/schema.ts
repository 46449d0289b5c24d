/** The shape of a study file. docs/reference/studies.md is the reference. */
import { z } from 'zod';
import { METHODS } from '../../analytic/solver.js';
import { MAX_POINTS } from '../../design/grid.js';
import { record } from '../../model/fields.js';
import { METRICS, metricSchema } from '../../model/metrics.js';
import type { Model } from '../../model/schema.js';
import { simulateOptionsShape } from '../../sim/options.js';
import { solverOptionsShape } from '../solver-options.js';

export const STUDY_METRICS = [...METRICS, 'weightedResponse', 'utilization'] as const;
/** Not a property of the model: how long a solver took, on this machine. */
export const SOLVE_SECONDS = 'solveSeconds';
/** How much the weighted mean response time is above that of the best allocation, in percent. */
export const POLICY_LOSS = 'policyLoss';

const text = z.string().min(1);
const scalar = z.union([z.number(), z.string(), z.boolean()]);
const keyList = z.union([text, z.array(text).min(1).max(2)]);
const percent = z.union([z.number().nonnegative(), z.literal('infinity')]);
const { precision, confidence, metric, seed, maxSeconds, maxJobs, controlVariates, replications, jobs } =
  simulateOptionsShape;

/** Without defaults, so that a method's entry overrides only what it gives. */
const solverOptions = {
  ...solverOptionsShape,
  tolerance: solverOptionsShape.tolerance.unwrap().optional(),
  busyMoments: solverOptionsShape.busyMoments.unwrap().optional(),
};
const method = z.enum(['auto', 'simulation', ...METHODS]);

const formula = z.union([z.number(), text]);

const fitSchema = record({
  moments: z.array(formula).length(3),
  algorithms: z.array(z.enum(['minimal', 'simple', 'complete', 'positive', 'fewest'])).default(['minimal']),
  metrics: z
    .array(z.enum(['phases', 'massAtZero', 'momentError']))
    .min(1)
    .default(['phases']),
  formulas: z.record(z.string(), formula).default({}),
});

const claimSchema = record({
  says: text,
  test: text,
  source: text.optional(),
  reading: text.optional(),
  paper: text.optional(),
  ours: text.optional(),
  note: text.optional(),
  ifFalse: z.enum(['does not hold', 'not reproduced', 'misprint']).optional(),
  finding: z.boolean().optional(),
});

export const studySchema = record({
  title: text.optional(),
  description: text.optional(),
  model: z.union([text, z.record(z.string(), z.unknown())]).optional(),
  vary: z
    .record(z.string(), z.union([z.array(scalar).min(1).max(MAX_POINTS), z.record(z.string(), z.unknown())]))
    .default({}),
  set: z.record(z.string(), scalar).default({}),
  skip: text.optional(),
  fixedCapacity: z.boolean().default(false),
  optimize: z
    .record(z.string(), record({ from: z.int(), to: z.int(), start: z.int().optional() }))
    .optional(),
  stabilityLimit: record({ of: text, from: z.number(), to: z.number() }).optional(),
  fit: fitSchema.optional(),
  methods: z
    .array(
      z.union([
        method,
        record({
          name: text,
          method: method.exclude(['simulation']),
          skip: text.optional(),
          ...solverOptions,
        }),
      ]),
    )
    .min(1)
    .optional(),
  reference: text.optional(),
  metrics: z
    .array(metricSchema([...STUDY_METRICS, SOLVE_SECONDS, POLICY_LOSS]))
    .min(1)
    .default(['meanResponse']),
  of: z
    .array(z.enum(['classes', 'overall', 'servers', 'pools', 'stations', 'steps']))
    .min(1)
    .optional(),
  simulation: z
    .union([
      z.literal(false),
      record({
        precision: precision.unwrap(),
        confidence: confidence.unwrap(),
        metric: metric.unwrap(),
        seed: seed.unwrap(),
        maxSeconds: maxSeconds.unwrap(),
        controlVariates: controlVariates.unwrap(),
        maxJobs,
        replications,
        jobs,
      }).partial(),
    ])
    .default({}),
  maxError: z.union([percent, z.record(z.string(), percent)]).optional(),
  against: text.optional(),
  define: z.record(z.string(), text).default({}),
  labels: z.record(z.string(), text).default({}),
  figures: z
    .array(
      record({
        title: text,
        plot: text,
        label: text,
        x: text,
        y: text.optional(),
        panels: keyList.optional(),
        logX: z.boolean().default(false),
        logY: z.boolean().default(false),
        max: z.number().optional(),
        regions: z.array(text).min(1).optional(),
      }),
    )
    .optional(),
  tables: z
    .array(
      record({ title: text, columns: z.record(z.string(), text), digits: z.int().min(0).max(12).default(2) }),
    )
    .default([]),
  claims: z.array(claimSchema).default([]),
});

export type StudySpec = z.output<typeof studySchema>;
export type FitSpec = z.output<typeof fitSchema>;
export type ClaimSpec = z.output<typeof claimSchema>;
export type FigureSpec = NonNullable<StudySpec['figures']>[number];

/** A study as a file holds it. */
export type Study = Omit<z.input<typeof studySchema>, 'model'> & { model?: string | Model };

/** Whether each point is a search over models, and not one model. */
export function isSearch({ optimize, stabilityLimit }: StudySpec): boolean {
  return Boolean(optimize ?? stabilityLimit);
}
