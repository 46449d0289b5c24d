/** Dispatch by size: each server takes one range. */
import { z } from 'zod';
import { record } from '../fields.js';
import { byRangeLoads, cutoffsSchema, WITH_CUTOFFS, withRisingCutoffs } from './parts/cutoffs.js';
import { defineDispatcher, refuseEstimates } from './parts/dispatcher.js';
import { byImpatience } from './parts/theorems.js';

export const sizeIntervalPolicy = defineDispatcher({
  schema: record({ type: z.literal('size-interval'), cutoffs: cutoffsSchema }),
  starter: {
    rule: 'Each server takes the jobs of one range of sizes.',
    options: [['cutoffs: [3]', 'the largest size of each server but the last']],
    classes: 'variable',
  },
  takes: ['failures'],
  build(spec, facility) {
    refuseEstimates(spec.type, facility);
    return withRisingCutoffs(spec);
  },
  ...WITH_CUTOFFS,
  stability: [byRangeLoads({ triesLarger: false }), byImpatience],
  traits: ({ speeds }) => ({
    uninterrupted: 'all',
    actsAsFcfs: speeds.length === 1,
    isDeterministic: true,
    readsSizes: true,
  }),
});
