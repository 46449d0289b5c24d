/** Task assignment by guessing size: a job that outlasts one server's cutoff starts again at the next. */
import { z } from 'zod';
import { record } from '../fields.js';
import { definePolicy } from './definition.js';
import {
  cutoffsSchema,
  lastServerStall,
  oneMoreThanCutoffs,
  withRisingCutoffs,
  workInRange,
} from './parts/cutoffs.js';
import { pooledUnlessAlone } from './parts/shadows.js';
import { byPatientLoad, eachServerCopes, whenLossless } from './parts/theorems.js';

export const tagsPolicy = definePolicy({
  schema: record({ type: z.literal('tags'), cutoffs: cutoffsSchema }),
  starter: {
    rule: 'Every job starts at server 1; one that runs too long starts afresh at the next.',
    options: [['cutoffs: [3]', 'the most work at each server but the last']],
    classes: 'variable',
  },
  fixedServers: oneMoreThanCutoffs,
  build: (spec) => withRisingCutoffs(spec),
  stability: [
    whenLossless((system, { cutoffs }: { cutoffs: number[] }) =>
      eachServerCopes(system, (server) => workInRange(system, cutoffs, server, true)),
    ),
    byPatientLoad,
  ],
  shadows: pooledUnlessAlone,
  stall: lastServerStall,
  traits: ({ speeds }) => ({ actsAsFcfs: speeds.length === 1, isDeterministic: true }),
});
