/** How large a chain may be, and the errors for a model that is beyond a solver. */
import { QueuelabError, unlessRefused } from '../model/errors.js';
import { grouped } from '../model/numbers.js';

/** The most phases in one level of a chain. Time grows with their cube, and so many take up to a minute. */
export const MAX_PHASES = 2500;
/** So many take seconds. It is the limit while another method is left to try. */
export const AFFORDABLE_PHASES = 1200;

/** The most states of a whole chain. In two dimensions they take about a minute. */
export const MAX_STATES = 2_000_000;
export const AFFORDABLE_STATES = 200_000;

/** The chain is too large for the method. The caller adds what to use instead. */
export class TooLarge extends QueuelabError {
  constructor(reason: string) {
    super('limit', reason);
  }
}

export function checkPhases(count: number, limit: number, qualifier = ''): void {
  if (count <= limit) return;
  const amount = Number.isFinite(count) ? `${qualifier}${grouped(count)}` : 'more than 1e300';
  throw new TooLarge(`the chain has ${amount} phases, and the limit is ${grouped(limit)}`);
}

/** The error for a solution that failed one of its checks. */
export function doubtful(reason: string): QueuelabError {
  return new QueuelabError(
    'limit',
    `the solution cannot be trusted: ${reason}. The model is too close to its stability limit, or its time scales ` +
      'lie too far apart. Lower the load or the variability, or use simulate',
  );
}

/** What `solve` gives, or undefined if its chain is too large or too stiff. */
export function unlessBeyondLimit<T>(solve: () => T): T | undefined {
  return unlessRefused(solve, ['limit']);
}
