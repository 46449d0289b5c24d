/** One queue, whose servers each take several jobs at once, as an oven or a model server does. */
import { z } from 'zod';
import { mean } from '../distributions/index.js';
import type { Facility } from '../facility.js';
import { jobCount, list, nonNegative, positive, record } from '../fields.js';
import { isDay } from '../periods.js';
import { refuse } from '../problems.js';
import { isPoisson, mostJobs } from '../traffic.js';
import { definePolicy } from './definition.js';
import { MAY_STALL } from './parts/stalls.js';
import {
  allAreImpatient,
  type Conditions,
  totalLoad,
  whenImpatient,
  whenLossless,
} from './parts/theorems.js';

export interface Batching {
  type: 'batching';
  max: number;
  min: number;
  /** Undefined if a batch waits for `min` jobs however long that takes. */
  timeout?: number;
  /** For a batch of 1, 2, …: its time as a multiple of its first job's. The last holds from there up. */
  scale: number[];
}

export const batchingPolicy = definePolicy({
  schema: record({
    type: z.literal('batching'),
    max: jobCount,
    min: jobCount.default(1),
    timeout: nonNegative.optional(),
    scale: z.union([positive, list(positive, 100_000)]).default(1),
  }),
  starter: {
    rule: 'An idle server takes several waiting jobs, which finish together.',
    options: [
      ['max: 4', 'the most jobs in a batch'],
      ['min: 2', 'it waits for this many'],
      ['timeout: 0.5', 'or until the first has waited this long'],
      ['scale: [1, 1.2, 1.4, 1.6]', "a batch's time over its first job's, by its size"],
    ],
  },
  build(spec, facility): Batching {
    const { min, max, timeout } = spec;
    if (min > max) refuse(['policy', 'min'], `must be at most max, ${max}`);
    if (timeout === undefined && min > mostJobs(facility))
      refuse(
        ['policy', 'min'],
        `is more than the ${mostJobs(facility)} jobs that can be present. Lower it, or give a timeout`,
      );
    if (timeout === undefined && min > 1 && isDay(facility) && !allAreImpatient(facility))
      refuse(
        ['policy', 'timeout'],
        'is missing, so the last jobs of the day may never make a batch. Give one',
      );
    return { ...spec, scale: [spec.scale].flat() };
  },
  stability: [
    whenLossless(conditions),
    whenImpatient((system) => ({ necessary: [], sufficient: allAreImpatient(system) })),
  ],
  shadows: () => [],
  stall: () => MAY_STALL,
  traits: (_, { max }) => ({ uninterrupted: 'all', isDeterministic: true, withholds: max }),
});

/** Under a long queue every batch is full. Its first job is an average one, unless the classes come in a pattern. */
function conditions(system: Facility, { max, scale }: Batching): Conditions {
  const [first, ...others] = system.classes.map(({ size }) => mean(size));
  if (!isPoisson(system) && others.some((size) => size !== first))
    return { necessary: [], sufficient: false };
  const { load } = totalLoad(system);
  const perJob = scale[Math.min(max, scale.length) - 1] / max;
  return {
    necessary: [{ subject: 'the load with full batches', load: load * perJob, limit: 1 }],
    sufficient: true,
  };
}
