import { loadCustomPolicy } from './custom/load.js';
import type { Observer } from './host/kernel.js';
import { layoutOf } from './host/layout.js';
import { Run } from './host/run.js';
import type { Setup } from './host/setup.js';

/** A run at time 0, with any custom policies loaded. Its random numbers follow from the seed and the replication. */
export async function openRun(
  setup: Setup,
  seed: number,
  replication: number | 'pilot' | 'full',
  observer?: Observer,
): Promise<Run> {
  const streamKey = `${seed}/${replication}`;
  const attach = await loadCustomPolicy(setup.system);
  return new Run(layoutOf(setup, streamKey), { streamKey, attach, observer });
}
