import { QueuelabError } from '../../model/errors.js';

/** For a solve that was stopped, on whichever thread or machine it ran. */
export function interruptedSolve(): QueuelabError {
  return new QueuelabError('interrupted', 'interrupted before the solver had an answer');
}
