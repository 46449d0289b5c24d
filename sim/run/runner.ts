/** Where tasks are done: on this thread, or on a pool of workers. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { System } from '../../model/system.js';
import { openPool } from '../../src/pool.js';
import type { RunSettings } from '../options.js';
import { type Reply, unpack } from './reply.js';
import type { Outcome, Task } from './task.js';
import type { Order } from './worker.js';

export interface Runner {
  /** How many tasks to keep in flight. */
  readonly width: number;
  /** Settles at once, with no outcome, when `signal` aborts. */
  run<T extends Task>(task: T, signal: AbortSignal): Promise<Outcome<T>>;
  close(): Promise<void>;
}

/** How long this thread works before it lets timers and signals through. */
const TURN_MS = 25;

/** Opens the runner that the settings ask for, and closes it after `use`. */
export async function withRunner<T>(
  { threads, queue, queueWait }: Pick<RunSettings, 'threads' | 'queue' | 'queueWait'>,
  systems: readonly System[],
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  // A custom policy always gets a worker, which can be stopped even if the policy never returns.
  const needsWorkers = threads > 1 || systems.some(({ policy }) => policy.type === 'custom');
  const runner =
    queue !== undefined
      ? await (await import('../queue/client.js')).queueRunner(queue, queueWait)
      : await (needsWorkers ? threadPool(threads) : thisThread());
  try {
    return await use(runner);
  } finally {
    await runner.close();
  }
}

async function thisThread(): Promise<Runner> {
  const { perform } = await import('./task.js');
  let turnEnds = 0;
  return {
    width: 1,
    async run(task, signal) {
      const checkpoint = async (): Promise<boolean> => {
        if (performance.now() > turnEnds) {
          await nextTurn();
          turnEnds = performance.now() + TURN_MS;
        }
        return !signal.aborted;
      };
      return (await checkpoint()) ? perform(task, checkpoint) : undefined;
    },
    close: async () => {},
  };
}

export async function threadPool(threads: number): Promise<Runner> {
  // A second task waits at each worker, so that none idles while this thread does the statistics.
  const pool = await openPool<Order, Reply>('sim/run/worker.js', threads, {
    tasksPerThread: 2,
    youngGenerationMb: 4,
  });
  return {
    width: 2 * threads,
    run(task, signal) {
      if (signal.aborted) return Promise.resolve(undefined);
      const cancelled = new Int32Array(new SharedArrayBuffer(4));
      return new Promise((resolve, reject) => {
        const cancel = (): void => {
          Atomics.store(cancelled, 0, 1);
          resolve(undefined);
        };
        signal.addEventListener('abort', cancel);
        pool
          .run({ task, cancelled })
          .then((reply) => resolve(unpack<typeof task>(reply)))
          .catch(reject)
          .finally(() => signal.removeEventListener('abort', cancel));
      });
    },
    close: pool.close,
  };
}
