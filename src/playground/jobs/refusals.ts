import { type ErrorKind, QueuelabError } from '../../../model/errors.js';

/**
 * What `work` gives, or undefined if queuelab refuses it, whether at once or through the promise that it returns.
 * With `kinds`, only errors of those kinds count as refusals.
 */
export function unlessRefused<T>(work: () => T, kinds?: readonly ErrorKind[]): T | undefined {
  const dropRefusal = (error: unknown): undefined => {
    if (error instanceof QueuelabError && (!kinds || kinds.includes(error.kind))) return undefined;
    throw error;
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(dropRefusal) as T) : result;
  } catch (error) {
    return dropRefusal(error);
  }
}
