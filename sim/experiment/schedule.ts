/** How long each replication is, and how several run ahead while their results are taken in order. */
import type { RunPlan } from './plan.js';

/** Each replication is at least this part of all before it. */
const GROWTH = 1 / 100;
/** Each warm-up is at least this part of its replication. */
const WARM_UP_SHARE = 1 / 50;

/**
 * The warm-up and length of replication 0, 1, 2, …. More short replications would narrow the interval and keep
 * the start-up bias, so after the first hundred they lengthen. The schedule depends on the pilot alone, never on
 * results, so replications can run ahead on any number of threads.
 */
export function* lengthening({ warmUp, length }: RunPlan): Generator<RunPlan> {
  for (let total = 0; ; ) {
    const next = Math.max(length, Math.ceil(total * GROWTH));
    total += next;
    yield { warmUp: Math.max(warmUp, Math.ceil(next * WARM_UP_SHARE)), length: next };
  }
}

export function* fixed(plan: RunPlan, replications: number): Generator<RunPlan> {
  for (let i = 0; i < replications; i++) yield plan;
}

/**
 * With nothing random in a model, every replication follows one path. Warm-ups of different lengths make each
 * measure another stretch of it, so that their spread shows what a stretch's ends do to the estimate.
 */
export function* staggered(plans: Iterable<RunPlan>): Generator<RunPlan> {
  let phase = 0;
  for (const { warmUp, length } of plans) {
    yield { warmUp: warmUp + Math.floor(phase * length), length };
    phase = (phase + Math.SQRT2) % 1;
  }
}

/** The results of `start` for each item, in order, with up to `width()` of them under way. */
export async function* inOrder<Item, T>(
  items: Iterable<Item>,
  width: () => number,
  start: (item: Item, index: number) => Promise<T>,
): AsyncGenerator<T> {
  const running: Promise<T>[] = [];
  let index = 0;
  for (const item of items) {
    const promise = start(item, index++);
    promise.catch(() => {}); // It fails the run when its turn comes, and not if that never does.
    running.push(promise);
    while (running.length >= width()) yield await (running.shift() as Promise<T>);
  }
  for (const promise of running) yield await promise;
}
