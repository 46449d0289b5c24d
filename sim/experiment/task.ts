/** A unit of work as plain data, whose outcome depends on nothing else: any thread or machine can do it. */

import { QueuelabError } from '../../model/errors.js';
import { brief, grouped } from '../../model/numbers.js';
import { isDay } from '../../model/periods.js';
import { hasCustomPolicy, type System } from '../../model/system.js';
import { addBatches } from '../host/batches.js';
import { Deadlock, TooManyJobs } from '../host/kernel.js';
import { MAX_JOBS_PRESENT, type Run } from '../host/run.js';
import type { Setup } from '../host/setup.js';
import type { Totals } from '../host/totals.js';
import { openRun } from '../open-run.js';
import { type Advance, advancer, type Checkpoint, inBatches } from './advance.js';
import type { PilotOrder, PilotReport } from './pilot.js';
import { growingQueue, runPilot } from './pilot.js';
import type { RunPlan } from './plan.js';
import { explainedBacklog } from './plan.js';
import { cloggedLevel, mayClog, startFull } from './regimes.js';

/** What all tasks of one system share. */
export interface TaskBasis {
  setup: Setup;
  seed: number;
  isStable: boolean;
  controlVariates: boolean;
}
export type PilotTask = TaskBasis & PilotOrder & { kind: 'pilot' };
export type ReplicationTask = TaskBasis &
  RunPlan & { kind: 'replication'; index: number; startsFull: boolean };
export type Task = PilotTask | ReplicationTask;

/** `jobs` counts those of the warm-up too. */
type Replication = Totals & { jobs: number };

/** Undefined if the task was cancelled. */
export type Outcome<T extends Task> = (T extends PilotTask ? PilotReport : Replication) | undefined;

/** With martingales, each replication is cut into so many batches. */
const BATCHES = 8;

export async function perform<T extends Task>(task: T, checkpoint: Checkpoint): Promise<Outcome<T>> {
  return (await (task.kind === 'pilot'
    ? pilot(task, checkpoint)
    : replicate(task, checkpoint))) as Outcome<T>;
}

async function pilot(task: PilotTask, checkpoint: Checkpoint): Promise<PilotReport> {
  // A day starts empty, as its model says, so there is nothing to wait for.
  if (isDay(task.setup.system)) return { ...task.least, warmUp: 0, jobs: 0, settled: true, level: 0 };
  const report = await withRun(task, 'pilot', checkpoint, (run, advance) =>
    runPilot(run, task.setup.system, task, advance),
  );
  if (!report.settled || !mayClog(task.setup.system, task.isStable)) return report;
  try {
    return await withRun(task, 'full', checkpoint, async (run, advance) => {
      const clogged = await cloggedLevel(run, task.setup.system, report, advance);
      return { ...report, jobs: report.jobs + run.arrivals, clogged };
    });
  } catch (error) {
    // A custom policy need not cope with a crowd that its model would never bring.
    if (error instanceof QueuelabError && hasCustomPolicy(task.setup.system)) return report;
    throw error;
  }
}

function replicate(task: ReplicationTask, checkpoint: Checkpoint): Promise<Replication | undefined> {
  return withRun(task, task.index, checkpoint, async (run, advance) => {
    const { system, martingales, shadows } = task.setup;
    if (task.startsFull) startFull(run, system);
    if (!isDay(system)) {
      if (!(await advance(task.warmUp))) return undefined;
      run.discard();
    }
    run.exports.beginMarks();
    const snapshots = martingales ? [run.snapshot()] : [];
    const parts = { arrivals: task.length, batches: BATCHES, between: () => snapshots.push(run.snapshot()) };
    if (!(await (martingales ? inBatches(run, system, advance, parts) : advance(task.length))))
      return undefined;
    const totals = run.collect();
    if (martingales)
      addBatches(
        totals,
        snapshots,
        martingales,
        shadows.map(({ meanWorkload }) => meanWorkload),
      );
    const [whole, ...stations] = totals;
    return { ...whole, ...(stations.length > 0 && { stations }), jobs: run.arrivals };
  });
}

async function withRun<T>(
  { setup, seed, isStable }: TaskBasis,
  replication: number | 'pilot' | 'full',
  checkpoint: Checkpoint,
  use: (run: Run, advance: Advance) => Promise<T>,
): Promise<T> {
  const run = await openRun(setup, seed, replication);
  try {
    return await use(run, advancer(run, setup.system, checkpoint));
  } catch (error) {
    if (error instanceof Deadlock) throw deadlocked(error, setup.system);
    if (!(error instanceof TooManyJobs)) throw error;
    if (!isStable && explainedBacklog(setup.system) < MAX_JOBS_PRESENT) throw growingQueue(run, setup.system);
    throw new QueuelabError(
      'limit',
      `more than ${grouped(MAX_JOBS_PRESENT)} jobs are present at once, which is the limit. Lower the load or the capacity`,
    );
  } finally {
    run.close();
  }
}

function deadlocked({ stations, time }: Deadlock, { network }: System): QueuelabError {
  const names = stations
    .toSorted((a, b) => a - b)
    .flatMap((index) => (index > 0 ? `"${network?.stations[index - 1].role.name}"` : []));
  return new QueuelabError(
    'unstable',
    `deadlock at time ${brief(time, 6)}: the stations ${names.join(', ')} are blocked by each other for good. Give one of them whenFull: lose, or no capacity`,
  );
}
