/** The command's exit codes, and the one for each kind of error. */
import type { ErrorKind } from '../../model/errors.js';

export const Exit = {
  done: 0,
  outOfTolerance: 1,
  badInput: 2,
  unstable: 3,
  stoppedEarly: 4,
  bug: 70,
} as const;

export const EXIT_FOR: Record<ErrorKind, number> = {
  input: Exit.badInput,
  unsupported: Exit.badInput,
  limit: Exit.badInput,
  policy: Exit.badInput,
  unstable: Exit.unstable,
  interrupted: Exit.stoppedEarly,
};
