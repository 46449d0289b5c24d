/** A progress bar on a terminal, and Ctrl-C as a request to stop with what is known. */
import { createContext, runInContext } from 'node:vm';
import { watchSolves } from '../../analytic/progress.js';
import { brief } from '../../model/numbers.js';
import type { Progress } from '../../sim/options.js';
import { interruptedSolve } from '../node/interruption.js';

const WIDTH = 24;
const REDRAW_MS = 100;
const QUIET_MS = 700;

export interface Watch {
  signal: AbortSignal;
  show(fraction: number, text: string): void;
  onProgress(progress: Progress): void;
}

/** Runs `work` with a progress bar to draw on, and a signal that Ctrl-C aborts. */
export async function watched<T>(work: (watch: Watch) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const controller = new AbortController();
  let interruptedAt = Infinity;
  const interrupt = (): void => {
    // npm passes on the terminal's Ctrl-C, so it comes twice at once. One that comes later ends the process.
    if (performance.now() - interruptedAt > 500) process.exit(130);
    interruptedAt = Math.min(interruptedAt, performance.now());
    controller.abort();
  };
  let drawnAt = -Infinity;
  const show = (fraction: number, text: string): void => {
    if (!stderr.isTTY || performance.now() - drawnAt < REDRAW_MS) return;
    drawnAt = performance.now();
    const done = Math.min(1, fraction);
    const line = `[${'#'.repeat(Math.round(WIDTH * done)).padEnd(WIDTH)}] ${String(Math.floor(100 * done)).padStart(3)}%  ${text}`;
    stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  };
  const onProgress = ({ stage, replications, jobs, fraction }: Progress): void =>
    show(
      fraction,
      stage === 'pilot' ? 'pilot run' : `${replications} replications, ${brief(jobs / 1e6, 3)} million jobs`,
    );

  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  watchSolves({
    // Most solves are over before a bar could be read.
    onProgress: ({ stage, fraction }) => performance.now() > QUIET_MS && show(fraction, stage),
    guard(solve) {
      process.off('SIGTERM', interrupt);
      try {
        return interruptibly(solve, interrupt);
      } finally {
        process.on('SIGTERM', interrupt);
      }
    },
  });
  try {
    return await work({ signal: controller.signal, show, onProgress });
  } finally {
    watchSolves(undefined);
    if (drawnAt > -Infinity) stderr.write('\r\x1b[K');
    // After an interrupt the handler stays, so that its echo cannot cut off the results.
    if (!controller.signal.aborted) process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

let sandbox: { solve?: () => unknown } | undefined;

/** A solve is synchronous, so no signal handler can run during it. `breakOnSigint` has V8 itself stop it at Ctrl-C. */
function interruptibly<T>(solve: () => T, onInterrupt: () => void): T {
  sandbox ??= createContext();
  sandbox.solve = solve;
  try {
    return runInContext('solve()', sandbox, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    onInterrupt();
    throw interruptedSolve();
  }
}
