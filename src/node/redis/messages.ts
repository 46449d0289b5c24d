/** What a client and a worker send each other. Work travels as its model, which the worker checks and builds for itself. */
import { z } from 'zod';
import { solveOptionsShape } from '../../../analytic/options.js';
import { record } from '../../../model/fields.js';
import type { Model } from '../../../model/schema.js';
import type { Task } from '../../../sim/experiment/task.js';
import type { SolveTask } from '../../../validation/study/solve-task.js';
import { fileDigests } from '../files/fingerprint.js';
import { buildName } from './connection.js';

const count = z.int().min(0);
const data = z.record(z.string(), z.unknown());
/** What every message has: the sender's build, and the digest of each file that its model names. */
const common = { build: z.string(), digests: z.record(z.string(), z.string()) };
const settings = record(solveOptionsShape);

export const messageSchema = z.discriminatedUnion('kind', [
  record({
    kind: z.literal('simulate'),
    ...common,
    model: data,
    seed: z.int(),
    controlVariates: z.boolean(),
    bySize: z.boolean(),
    hasMartingales: z.boolean(),
    work: z.array(
      z.discriminatedUnion('kind', [
        record({
          kind: z.literal('pilot'),
          maxSeconds: z.number().positive(),
          maxJobs: z.number().positive().nullable(),
        }),
        record({
          kind: z.literal('replication'),
          index: count,
          warmUp: count,
          length: count,
          startsFull: z.boolean(),
        }),
      ]),
    ),
  }),
  record({
    kind: z.literal('solve'),
    ...common,
    model: data,
    settings,
    isTimed: z.boolean().optional(),
    hasLoss: z.boolean().optional(),
  }),
  record({ kind: z.literal('search'), ...common, plan: data, point: data, settings }),
]);
export type Message = z.output<typeof messageSchema>;

/** A job of the queue. `avoid` names the workers on which it has failed. */
export interface Envelope {
  client: string;
  avoid: string[];
  /** As `toJson` gives it. */
  message: string;
}

/** With neither a value nor a failure, the worker leaves the job to another. */
export type JobReply = { jobId: string } & ({ value: unknown } | { worker: string; failure?: string });

/** The tasks are of one system. */
export function messageOfTasks(tasks: readonly Task[], knownDigests: Map<string, string>): Message {
  const [{ setup, seed, controlVariates }] = tasks;
  const model = setup.system.source;
  return {
    kind: 'simulate',
    build: buildName(),
    digests: fileDigests(model, knownDigests),
    model,
    seed,
    controlVariates,
    bySize: setup.sizeBands !== undefined,
    hasMartingales: setup.martingales !== undefined,
    work: tasks.map((task) =>
      task.kind === 'pilot'
        ? {
            kind: task.kind,
            maxSeconds: task.maxSeconds,
            maxJobs: Number.isFinite(task.maxJobs) ? task.maxJobs : null,
          }
        : {
            kind: task.kind,
            index: task.index,
            warmUp: task.warmUp,
            length: task.length,
            startsFull: task.startsFull,
          },
    ),
  };
}

export function messageOfSolve(task: SolveTask, knownDigests: Map<string, string>): Message {
  const { onProgress: _, ...settings } = task.settings;
  const named = ('plan' in task ? task.plan : task.system.source) as Model;
  const shared = { build: buildName(), digests: fileDigests(named, knownDigests), settings };
  return 'plan' in task
    ? { kind: 'search', ...shared, plan: { ...task.plan }, point: task.point }
    : { kind: 'solve', ...shared, model: named, isTimed: task.isTimed, hasLoss: task.hasLoss };
}

/** JSON has no Infinity, and a model may. */
export function toJson(message: Message): string {
  return JSON.stringify(message, (_, value) => (value === Infinity ? { $infinity: true } : value));
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_, value) => (value?.$infinity === true ? Infinity : value));
}
