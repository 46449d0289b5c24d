/** A worker: it takes tasks from BullMQ and runs them on its own threads, so that it can keep its locks meanwhile. */
import { randomUUID } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { QueuelabError } from '../../../model/errors.js';
import type { Reply } from '../reply.js';
import { threadRunner } from '../thread-runner.js';
import { buildName, connect, HEARTBEAT_MS, queueName, ROSTER, type RosterEntry } from './connection.js';
import { encodeReply, TaskReader } from './messages.js';

export interface WorkerSettings {
  queue: string;
  queueWait: number;
  threads: number;
  /** The only folders from which a job may load a custom policy or a data file. */
  allow: string[];
}

/** The job of a worker that died goes to another after about this long. */
const LOCK_MS = 5000;

/** Serves until `signal` aborts. What is then unfinished goes to other workers. */
export async function serve(
  { queue, queueWait, threads, allow }: WorkerSettings,
  signal: AbortSignal,
  log: (line: string) => void,
): Promise<void> {
  const missing = allow.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (missing) throw new QueuelabError('input', `--allow: there is no folder ${missing}. Check the path`);
  const { bull, redis, place } = await connect(queue, queueWait);
  const runner = await threadRunner(threads);
  const reader = new TaskReader(allow);
  const stopped = new AbortController();
  setMaxListeners(0, stopped.signal);

  async function reply(data: unknown): Promise<Reply> {
    try {
      const outcome = await runner.run(reader.read(data), stopped.signal);
      // A task cut short must stay unanswered, so that its lock runs out and another worker takes it.
      return outcome ? { outcome } : new Promise(() => {});
    } catch (error) {
      if (!(error instanceof QueuelabError)) throw error;
      log(`refused a job: ${error.message}`);
      return { failure: { kind: error.kind, message: error.message } };
    }
  }
  const worker = new bull.Worker(queueName(), async (job) => encodeReply(await reply(job.data)), {
    connection: redis,
    concurrency: runner.width,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 2,
    maxStalledCount: 20,
    runRetryDelay: 500,
    drainDelay: 1,
    skipVersionCheck: true,
  });
  worker.on('error', () => {}); // Redis is away. ioredis keeps trying, and the client sends again what was lost.

  const name = randomUUID();
  const beat = async (): Promise<void> => {
    if (redis.status !== 'ready') return;
    const entry: RosterEntry = { build: buildName(), threads, seenAt: Number((await redis.time())[0]) };
    await redis.hset(ROSTER, name, JSON.stringify(entry));
  };
  await beat();
  const heart = setInterval(() => beat().catch(() => {}), HEARTBEAT_MS);
  log(`queuelab ${buildName()} is serving ${place} on ${threads} ${threads === 1 ? 'thread' : 'threads'}`);

  if (!signal.aborted) await once(signal, 'abort');
  clearInterval(heart);
  stopped.abort();
  await Promise.race([
    Promise.allSettled([redis.hdel(ROSTER, name), worker.close(true)]),
    sleep(2000, undefined, { ref: false }),
  ]);
  redis.disconnect();
  await runner.close();
}
