/** Runs solvers on all cores. Threads start only once there is enough work to pay for them. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { openPool, type Pool } from '../../src/pool.js';
import answer, { type Answer, type SolveTask } from './solve-task.js';

const MS_BEFORE_THREADS = 300;

export class SolverPool {
  private pool: Promise<Pool<SolveTask, Answer>> | undefined;
  private spent = 0;

  constructor(readonly threads: number) {}

  async solve(task: SolveTask): Promise<Answer> {
    await nextTurn(); // Lets Ctrl-C through between solves.
    if (this.threads === 1 || this.spent < MS_BEFORE_THREADS) {
      const began = performance.now();
      const result = answer(task);
      this.spent += performance.now() - began;
      return result;
    }
    this.pool ??= openPool('validation/study/solve-task.js', this.threads);
    return (await this.pool).run(task);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }
}

/** Calls `work` on every item with up to `width` under way, until one fails or `signal` aborts. */
export async function eachAtOnce<T>(
  items: readonly T[],
  width: number,
  signal: AbortSignal | undefined,
  work: (item: T, index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      while (next < items.length && !signal?.aborted) await work(items[next], next++);
    } catch (error) {
      next = items.length;
      throw error;
    }
  };
  const failure = (await Promise.allSettled(Array.from({ length: width }, lane))).find(
    (outcome) => outcome.status === 'rejected',
  );
  if (failure) throw failure.reason;
}
