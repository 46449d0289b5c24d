/** Task assignment by guessing size: a job that outlasts one server's cutoff starts again at the next. */
import { z } from 'zod';
import { record } from '../fields.js';
import { definePolicy } from './definition.js';
import { byRangeLoads, cutoffsSchema, WITH_CUTOFFS, withRisingCutoffs } from './parts/cutoffs.js';
import { byPatientLoad } from './parts/theorems.js';

export const tagsPolicy = definePolicy({
  schema: record({ type: z.literal('tags'), cutoffs: cutoffsSchema }),
  starter: {
    rule: 'Every job starts at server 1; one that runs too long starts afresh at the next.',
    options: [['cutoffs: [3]', 'the most work at each server but the last']],
    classes: 'variable',
  },
  build: (spec) => withRisingCutoffs(spec),
  ...WITH_CUTOFFS,
  stability: [byRangeLoads({ triesLarger: true }), byPatientLoad],
  traits: ({ speeds }) => ({ actsAsFcfs: speeds.length === 1, isDeterministic: true }),
});
