import { type ErrorKind, QueuelabError } from '../../model/errors.js';
import type { Outcome, Task } from '../../sim/experiment/task.js';

/** An error loses its class between threads, so it travels as data. */
export type Reply = { outcome: Outcome<Task> } | { failure: { kind: ErrorKind; message: string } };

export function unpack<T extends Task>(reply: Reply): Outcome<T> {
  if ('failure' in reply) throw new QueuelabError(reply.failure.kind, reply.failure.message);
  return reply.outcome as Outcome<T>;
}
