/** Faults in a model, each with the path that leads to it. */
import { closest, distance } from 'fastest-levenshtein';
import { type ErrorKind, QueuelabError } from './errors.js';

/** The keys and list positions that lead to a value in a model. */
export type Path = readonly (string | number)[];

export interface Problem {
  path: Path;
  message: string;
}

/** An error that keeps each fault's path, so that the reader of a file can add line numbers. */
export class ModelError extends QueuelabError {
  constructor(
    readonly problems: readonly Problem[],
    kind: ErrorKind = 'input',
  ) {
    super(kind, problems.map(describeProblem).join('\n'));
  }
}

export function refuse(path: Path, message: string): never {
  throw new ModelError([{ path, message }]);
}

/** Runs `work`, and gives any error that it raises a place in the model. */
export function at<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof QueuelabError) || error instanceof ModelError) throw error;
    throw new ModelError([{ path, message: error.message }], error.kind);
  }
}

/** Runs `work`, and moves each fault that it finds in a model to the path that `placeOf` gives. */
export function relocated<T>(work: () => T, placeOf: (path: Path) => Path): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new ModelError(
      error.problems.map(({ path, message }) => ({ path: placeOf(path), message })),
      error.kind,
    );
  }
}

export function describeProblem({ path, message }: Problem): string {
  const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return place === '' ? message : `${place.replace(/^\./, '')}: ${message}`;
}

/** A hint for a word that is none of `known`: the nearest one if it is near, else the list. */
export function suggest(word: string, known: readonly string[]): string {
  const lower = known.map((candidate) => candidate.toLowerCase());
  const typed = word.toLowerCase().slice(0, 100);
  const nearest = closest(typed, lower) ?? '';
  const isNear = distance(typed, nearest) <= Math.max(2, typed.length / 3);
  return isNear ? `Did you mean "${known[lower.indexOf(nearest)]}"?` : `Use one of: ${known.join(', ')}`;
}
