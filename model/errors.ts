/** What went wrong, in terms a caller can act on. */
export type ErrorKind =
  /** The model, an option or a file is malformed. */
  | 'input'
  /** The queue grows without bound, so there is no steady state to report. */
  | 'unstable'
  /** The chosen method does not cover the model. */
  | 'unsupported'
  /** The job is too large, or too ill-conditioned for a trustworthy answer. */
  | 'limit'
  /** A custom policy broke a rule. */
  | 'policy'
  /** The work was stopped before it had any result to give. */
  | 'interrupted';

/** Every failure that queuelab expects. The message names the cause and the remedy. */
export class QueuelabError extends Error {
  override readonly name: string = 'QueuelabError';

  constructor(
    readonly kind: ErrorKind,
    message: string,
  ) {
    super(message);
  }
}

/** Whether something thrown is an expected failure of one of these kinds. */
export function hasKind(error: unknown, ...kinds: ErrorKind[]): boolean {
  return error instanceof QueuelabError && kinds.includes(error.kind);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says which of several models an expected failure is about. */
export function about(name: string | undefined, error: unknown): unknown {
  return name && error instanceof QueuelabError
    ? new QueuelabError(error.kind, `${name}: ${error.message}`)
    : error;
}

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
