/** Simulation on worker threads. */
import type { Runner } from '../../sim/experiment/runner.js';
import type { Reply } from './reply.js';
import { unpack } from './reply.js';
import type { Order } from './simulation-worker.js';
import { startThreads } from './threads.js';

export async function threadRunner(threads: number): Promise<Runner> {
  // A second task waits at each worker, so that none idles while this thread does the statistics.
  const workers = await startThreads<Order, Reply>('src/node/simulation-worker.js', threads, {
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
        workers
          .run({ task, cancelled })
          .then((reply) => resolve(unpack<typeof task>(reply)))
          .catch(reject)
          .finally(() => signal.removeEventListener('abort', cancel));
      });
    },
    close: workers.close,
  };
}
