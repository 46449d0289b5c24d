/** A unit of work as plain data, whose outcome depends on nothing else: any thread or machine can do it. */
import { QueuelabError } from '../../src/errors.js';
import { grouped } from '../../src/numbers.js';
import { TooManyJobs } from '../engine/core.js';
import { Engine, MAX_JOBS_PRESENT } from '../engine/engine.js';
import type { Setup } from '../engine/setup.js';
import type { Totals } from '../engine/totals.js';
import { loadCustomPolicy } from '../guard/custom.js';
import { growingQueue, type PilotOrder, type PilotReport, type RunPlan, runPilot } from './pilot.js';

/** What all tasks of one system share. */
export interface TaskBasis {
  setup: Setup;
  seed: number;
  isStable: boolean;
  controlVariates: boolean;
}
export type PilotTask = TaskBasis & PilotOrder & { kind: 'pilot' };
export type ReplicationTask = TaskBasis & RunPlan & { kind: 'replication'; index: number };
export type Task = PilotTask | ReplicationTask;

/** Undefined if the task was cancelled. */
export type Outcome<T extends Task> = (T extends PilotTask ? PilotReport : Totals) | undefined;

/** Asked between slices of work whether to go on. It may first let other work run. */
export type Checkpoint = () => boolean | Promise<boolean>;

/** Arrivals between checkpoints. */
const SLICE = 16_384;

export async function perform<T extends Task>(task: T, checkpoint: Checkpoint): Promise<Outcome<T>> {
  const attach = await loadCustomPolicy(task.setup.system);
  const engine = new Engine(task.setup, {
    seed: task.seed,
    replication: task.kind === 'pilot' ? 'pilot' : task.index,
    attach,
  });
  let nextCheckpoint = SLICE;

  function advance(arrivals: number, deadline: number): boolean | Promise<boolean> {
    if (engine.arrivals + arrivals >= nextCheckpoint)
      return advanceInSlices(engine.arrivals + arrivals, deadline);
    return engine.advance(arrivals) || stalled();
  }

  async function advanceInSlices(until: number, deadline: number): Promise<boolean> {
    while (until >= nextCheckpoint) {
      if (!engine.advance(nextCheckpoint - engine.arrivals)) stalled();
      nextCheckpoint += SLICE;
      if (!(await checkpoint()) || performance.now() > deadline) return false;
    }
    return engine.advance(until - engine.arrivals) || stalled();
  }

  try {
    if (task.kind === 'pilot') return (await runPilot(engine, task, advance)) as Outcome<T>;
    if (!(await advance(task.warmUp, Infinity))) return undefined;
    engine.collect();
    return (await advance(task.length, Infinity)) ? (engine.collect() as Outcome<T>) : undefined;
  } catch (error) {
    if (!(error instanceof TooManyJobs)) throw error;
    if (!task.isStable) throw growingQueue(engine);
    throw new QueuelabError(
      'limit',
      `more than ${grouped(MAX_JOBS_PRESENT)} jobs are present at once, which is the limit. Lower the load or the capacity`,
    );
  } finally {
    engine.close();
  }
}

function stalled(): never {
  throw new QueuelabError(
    'input',
    'the system has stalled: no job can arrive, and the policy starts none of those that wait. Check the arrival rates of 0',
  );
}
