/** The shape of a model file. What relates one value to another is checked while building the system. */
import { z } from 'zod';
import { hintForKey } from './key-hints.js';

export const LIMITS = { servers: 100_000, classes: 256, densePhases: 200, chainPhases: 1000 } as const;

/** Of a lognormal, gamma or Weibull distribution. */
export const SCV_RANGE = { least: 1e-8, most: 1e8 } as const;

/** An object that refuses unknown keys and suggests the nearest known one. */
export function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? hintForKey(issue.keys[0], Object.keys(shape)) : undefined,
  });
}

// The bounds keep the fourth power of any time or rate within floating point.
const positive = z.number().positive().min(1e-50).max(1e50);
const nonNegative = z.number().nonnegative().max(1e50);
const probability = z.number().min(0).max(1);
const count = z.int().min(1);
const threshold = z.union([count, z.literal('infinity')]);
const list = <Item extends z.ZodType>(item: Item, most: number): z.ZodArray<Item> =>
  z.array(item).min(1).max(most);
const matrix = list(list(z.number().min(-1e50).max(1e50), LIMITS.densePhases), LIMITS.densePhases);

const distribution = z.discriminatedUnion('type', [
  record({ type: z.literal('exponential'), mean: positive }),
  record({ type: z.literal('erlang'), mean: positive, phases: count.max(1e6) }),
  record({
    type: z.literal('hyperexponential'),
    probabilities: list(probability, LIMITS.chainPhases).optional(),
    rates: list(positive, LIMITS.chainPhases).optional(),
    mean: positive.optional(),
    scv: z.number().min(1).max(1e12).optional(),
    sd: positive.optional(),
  }),
  record({
    type: z.literal('coxian'),
    rates: list(positive, LIMITS.chainPhases),
    continue: z.array(probability).default([]),
  }),
  record({
    type: z.literal('phase-type'),
    initial: list(probability, LIMITS.densePhases),
    generator: matrix,
  }),
  record({
    type: z.literal('moments'),
    mean: positive,
    scv: nonNegative.optional(),
    sd: nonNegative.optional(),
    thirdMoment: z.number().positive().optional(),
  }),
  record({ type: z.literal('deterministic'), value: nonNegative }),
  record({ type: z.literal('uniform'), min: nonNegative, max: positive }),
  record({
    type: z.literal(['lognormal', 'gamma', 'weibull']),
    mean: positive,
    scv: z.number().positive().min(SCV_RANGE.least).max(SCV_RANGE.most).optional(),
    sd: positive.optional(),
  }),
  record({ type: z.literal('pareto'), shape: positive, min: positive, max: positive.optional() }),
  record({
    type: z.literal('empirical'),
    file: z.string().min(1),
    column: z.union([z.string(), count]).optional(),
  }),
]);

const arrivals = z.discriminatedUnion('type', [
  record({ type: z.literal('poisson'), rate: positive }),
  record({ type: z.literal('renewal'), interarrival: distribution }),
  record({ type: z.literal('mmpp'), rates: list(nonNegative, LIMITS.densePhases), generator: matrix }),
  record({ type: z.literal('map'), d0: matrix, d1: matrix }),
  record({ type: z.literal('state-dependent'), rates: list(nonNegative, 1e6) }),
]);

const policy = z.discriminatedUnion('type', [
  record({
    type: z.literal([
      'fcfs',
      'dedicated',
      'sbcs-id',
      'random',
      'round-robin',
      'shortest-queue',
      'least-work-left',
      'srpt',
      'two-way-stealing',
    ]),
  }),
  record({ type: z.literal('priority'), preemptive: z.boolean().default(true) }),
  record({ type: z.literal('processor-sharing'), priorities: z.boolean().default(true) }),
  record({ type: z.literal('threshold'), thresholds: list(threshold, LIMITS.servers) }),
  record({ type: z.literal('sbcs-cq'), renaming: z.boolean().default(true) }),
  record({
    type: z.literal('cycle-stealing'),
    switchTime: distribution.optional(),
    switchBackTime: distribution.optional(),
    beneficiaryThreshold: z.union([z.int().min(0), z.literal('infinity')]).default(1),
    donorThreshold: count.max(1e6).default(1),
  }),
  record({
    type: z.literal('beneficiary-donor'),
    rule: z.enum(['t1', 't2', 't1t2', 'adt', 'c-mu']),
    t1: z.union([threshold, z.array(threshold).length(2)]).optional(),
    t2: z.union([z.int().min(0), z.literal('infinity')]).optional(),
    helpSpeed: positive.default(1),
  }),
  record({ type: z.literal('power-of-d'), d: count.default(2) }),
  record({ type: z.literal(['size-interval', 'tags']), cutoffs: z.array(positive).max(LIMITS.servers - 1) }),
  record({ type: z.literal('custom'), module: z.string().min(1), options: z.unknown().optional() }),
]);

const serverCount = count.max(LIMITS.servers);

export const modelSchema = record({
  name: z.string().optional(),
  servers: z
    .union([
      serverCount,
      record({
        count: serverCount.optional(),
        speed: positive.optional(),
        speeds: list(positive, LIMITS.servers).optional(),
      }),
    ])
    .optional(),
  policy: policy.default({ type: 'fcfs' }),
  capacity: count.optional(),
  arrivals: arrivals.optional(),
  classes: list(
    record({
      name: z.string().min(1).optional(),
      size: distribution,
      rate: positive.optional(),
      arrivals: arrivals.optional(),
      share: z.number().positive().max(1).optional(),
      weight: nonNegative.default(1),
      patience: distribution.optional(),
    }),
    LIMITS.classes,
  ),
});

export type DistributionSpec = z.output<typeof distribution>;
export type ArrivalsSpec = z.output<typeof arrivals>;
export type PolicySpec = z.output<typeof policy>;
export type ModelSpec = z.output<typeof modelSchema>;

/** A model as a file holds it. */
export type Model = Omit<z.input<typeof modelSchema>, 'policy'> & {
  policy?: PolicySpec['type'] | z.input<typeof policy>;
};
