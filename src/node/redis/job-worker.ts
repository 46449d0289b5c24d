/** The entry point of a thread that does the jobs of a queue. */
import { serialize } from 'node:v8';
import { QueuelabError } from '../../../model/errors.js';
import type { ModelFiles } from '../../../model/fields.js';
import type { Task } from '../../../sim/experiment/task.js';
import { type SolveTask, solveAtPoint } from '../../../validation/study/solve-task.js';
import { diskFiles } from '../files/model-file.js';
import type { Reply } from '../reply.js';
import { replyTo } from '../simulation-worker.js';
import type { JobReply } from './messages.js';

/** A search builds models of its own, which may name only these `files`. */
export type Work = { tasks: Task[] } | { solve: SolveTask; files: string[] };

export interface JobOrder {
  jobId: string;
  work: Work;
  /** Set to 1 by the sender to cancel the job. */
  cancelled: Int32Array;
  /** A simulation counts its slices here, to show that it lives. */
  slices: Int32Array;
}

/** Gives the reply as it is sent, or nothing if the job was cancelled. */
export default async function work({
  jobId,
  work,
  cancelled,
  slices,
}: JobOrder): Promise<Uint8Array | undefined> {
  const isWanted = (): boolean => {
    Atomics.add(slices, 0, 1);
    return Atomics.load(cancelled, 0) === 0;
  };
  const replies: Reply[] = [];
  for (const task of 'tasks' in work ? work.tasks : []) replies.push(await replyTo(task, isWanted));
  const reply: JobReply = {
    jobId,
    value: 'solve' in work ? solveAtPoint(work.solve, only(work.files)) : replies,
  };
  return isWanted() ? serialize(reply) : undefined;
}

function only(allowed: readonly string[]): ModelFiles {
  const files = diskFiles();
  const checked = (file: string): string => {
    if (allowed.includes(file)) return file;
    throw new QueuelabError(
      'input',
      'a worker may not read a file that a study varies. Run it without --queue',
    );
  };
  return {
    readColumn: (file, ...rest) => files.readColumn(checked(file), ...rest),
    moduleUrl: (file) => files.moduleUrl(checked(file)),
  };
}
