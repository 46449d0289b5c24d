/** Dispatch to the servers in turn. */
import { z } from 'zod';
import { record } from '../fields.js';
import { isPoisson } from '../traffic.js';
import { defineDispatcher } from './parts/dispatcher.js';
import { pooledUnlessAlone } from './parts/shadows.js';
import { OWN_QUEUE_STALLS } from './parts/stalls.js';
import { byImpatience, eachCopesWithEvenShare, totalLoad, whenLossless } from './parts/theorems.js';

export const roundRobinPolicy = defineDispatcher({
  schema: record({ type: z.literal('round-robin') }),
  starter: { rule: 'The servers take the arrivals in turn.' },
  takes: ['failures'],
  build: (spec) => spec,
  stability: [
    whenLossless((system) => {
      // Several periodic streams can fall into step with the rotation, and load the servers unevenly.
      if (system.streams.length > 1 && !isPoisson(system))
        return { necessary: [totalLoad(system)], sufficient: false };
      return eachCopesWithEvenShare(system);
    }),
    byImpatience,
  ],
  shadows: pooledUnlessAlone,
  stall: () => OWN_QUEUE_STALLS,
  traits: ({ speeds }) => ({
    uninterrupted: 'all',
    actsAsFcfs: speeds.length === 1,
    isBlind: true,
    isDeterministic: true,
  }),
});
