import { hasKind, QueuelabError } from '../../model/errors.js';
import { sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { basisOf } from '../../sim/experiment/prepare.js';
import type { Runner } from '../../sim/experiment/runner.js';
import type { ReplicationTask } from '../../sim/experiment/task.js';
import type { RunSettings } from '../../sim/options.js';
import { simulateSystem } from '../../sim/simulate.js';

const JOBS_OF_DAYS = 400_000;

/** A system's simulated mean wait, to a few percent. Infinity if it is unstable. */
export async function meanWaitOf(system: System, settings: RunSettings, runner: Runner): Promise<number> {
  try {
    const wait = await (system.periods ? overDays : inTheLongRun)(system, settings, runner);
    if (settings.signal?.aborted)
      throw new QueuelabError('interrupted', 'interrupted before every model was tried');
    return wait ?? Infinity;
  } catch (error) {
    if (hasKind(error, 'unstable', 'limit')) return Infinity;
    throw error;
  }
}

async function inTheLongRun(
  system: System,
  settings: RunSettings,
  runner: Runner,
): Promise<number | undefined> {
  return (await simulateSystem(system, settings, runner)).overall.meanWait?.value;
}

/** One long replication. Intervals for each of thousands of periods would cost far more than the jobs. */
async function overDays(system: System, settings: RunSettings, runner: Runner): Promise<number | undefined> {
  const task = {
    ...basisOf(system, settings),
    kind: 'replication',
    index: 0,
    warmUp: 0,
    length: JOBS_OF_DAYS,
    startsFull: false,
  } as const;
  const totals = await runner.run<ReplicationTask>(task, settings.signal ?? new AbortController().signal);
  return (
    totals &&
    sum(totals.classes.map(({ wait }) => wait)) / sum(totals.classes.map(({ completed }) => completed))
  );
}
