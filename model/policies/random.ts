/** Dispatch to a server drawn at random. */
import { z } from 'zod';
import { record } from '../fields.js';
import { defineDispatcher } from './parts/dispatcher.js';
import { pooledUnlessAlone } from './parts/shadows.js';
import { OWN_QUEUE_STALLS } from './parts/stalls.js';
import { byImpatience, eachCopesWithEvenShare, whenLossless } from './parts/theorems.js';

export const randomPolicy = defineDispatcher({
  schema: record({ type: z.literal('random') }),
  starter: { rule: 'Each arrival joins a server drawn at random.' },
  takes: ['failures'],
  build: (spec) => spec,
  stability: [whenLossless(eachCopesWithEvenShare), byImpatience],
  shadows: pooledUnlessAlone,
  stall: () => OWN_QUEUE_STALLS,
  traits: ({ speeds }) => ({ uninterrupted: 'all', actsAsFcfs: speeds.length === 1 }),
});
