/** Runs solvers on all cores. Threads start only once there is enough work to pay for them. */

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Answer } from '../../design/answer.js';
import type { Solvers } from '../../design/platform.js';
import type { SolveTask } from '../../validation/study/solve-task.js';
import { interruptedSolve } from './interruption.js';
import work from './solver-worker.js';
import { allCores, startThreads, type Threads } from './threads.js';

const MS_BEFORE_THREADS = 300;

export class SolverThreads implements Solvers<SolveTask> {
  private workers: Promise<Threads<SolveTask, Answer>> | undefined;
  private closed: Promise<void> | undefined;
  private spent = 0;

  constructor(
    readonly threads: number = allCores(),
    private readonly signal?: AbortSignal,
  ) {}

  async solve(task: SolveTask): Promise<Answer> {
    await nextTurn(); // Lets Ctrl-C through between solves.
    if (this.threads === 1 || this.spent < MS_BEFORE_THREADS) {
      const began = performance.now();
      const result = work(task);
      this.spent += performance.now() - began;
      return result;
    }
    this.workers ??= startThreads('src/node/solver-worker.js', this.threads);
    const stop = (): Promise<void> => this.close();
    this.signal?.addEventListener('abort', stop);
    try {
      return await (await this.workers).run(task);
    } catch (error) {
      throw this.signal?.aborted ? interruptedSolve() : error;
    } finally {
      this.signal?.removeEventListener('abort', stop);
    }
  }

  async close(): Promise<void> {
    this.closed ??= this.workers?.then((workers) => workers.close());
    await this.closed;
  }
}
