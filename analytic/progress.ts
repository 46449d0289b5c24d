/** How a long solve says what it is doing. Solves are synchronous, so one listener at a time is enough. */

export interface SolveProgress {
  /** In words, such as "solving 40,000 states". */
  stage: string;
  /** Of that stage, from 0 to 1. */
  fraction: number;
}

type Listener = (progress: SolveProgress) => void;

/** What the command puts around every solve, however deep in a search it happens. */
export interface SolveWatcher {
  onProgress: Listener;
  /** Runs the solve so that it can be interrupted. */
  guard<T>(solve: () => T): T;
}

let watcher: SolveWatcher | undefined;
let listener: Listener | undefined;
let isSolving = false;

export function watchSolves(given: SolveWatcher | undefined): void {
  watcher = given;
}

export function watchedSolve<T>(onProgress: Listener | undefined, solve: () => T): T {
  if (isSolving) return solve();
  [isSolving, listener] = [true, onProgress ?? watcher?.onProgress];
  try {
    return watcher ? watcher.guard(solve) : solve();
  } finally {
    [isSolving, listener] = [false, undefined];
  }
}

/** The listener may end the solve, by throwing. */
export function tell(stage: string, fraction: number): void {
  listener?.({ stage, fraction });
}
