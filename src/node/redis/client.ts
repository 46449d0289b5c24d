/**
 * A runner that hands tasks to BullMQ. Events only hurry it along: each second it also asks after every task that is
 * out, and sends again any that Redis has lost. A task's outcome depends on nothing but the task, and each is taken
 * once, so running one twice does no harm.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { QueuelabError } from '../../../model/errors.js';
import type { Runner } from '../../../sim/experiment/runner.js';
import type { Outcome, Task } from '../../../sim/experiment/task.js';
import { unpack } from '../reply.js';
import {
  buildName,
  type Connection,
  connect,
  HEARTBEAT_MS,
  queueName,
  ROSTER,
  type RosterEntry,
} from './connection.js';
import { decodeReply, type Message, messageOfTask } from './messages.js';

/** Results of a client that died are dropped after this long. */
const KEEP = { age: 3600 };
const SECONDS_UNTIL_PRESUMED_DEAD = 10;

interface Pending {
  message: Message;
  resolve(reply: string | undefined): void;
  reject(error: Error): void;
}

export async function queueRunner(url: string, waitSeconds: number): Promise<Runner> {
  const connection = await connect(url, waitSeconds);
  const { bull, redis, place } = connection;
  const listener = redis.duplicate().on('error', ignore);
  const queue = new bull.Queue<Message, string>(queueName(), {
    connection: redis,
    skipVersionCheck: true,
  }).on('error', ignore);
  const events = new bull.QueueEvents(queueName(), { connection: listener, skipVersionCheck: true }).on(
    'error',
    ignore,
  );
  const pending = new Map<string, Pending>();
  const digests = new Map<string, string>();
  const closed = new AbortController();
  let roster = await rosterOf(connection);
  let servedAt = performance.now();
  let failure: QueuelabError | undefined;

  const send = (jobId: string, message: Message): Promise<unknown> =>
    queue.add('task', message, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
  const settle = (jobId: string, reply: string | undefined): void => {
    if (!pending.has(jobId)) return;
    pending.get(jobId)?.resolve(reply);
    pending.delete(jobId);
    queue.remove(jobId).catch(ignore);
  };
  events.on('completed', ({ jobId, returnvalue }) => settle(jobId, returnvalue));

  async function reconcile(): Promise<void> {
    roster = await rosterOf(connection);
    if (roster.threads > 0) servedAt = performance.now();
    for (const [jobId, { message, reject }] of [...pending]) {
      const job = await queue.getJob(jobId);
      if (!job && pending.has(jobId)) await send(jobId, message);
      else if (job?.returnvalue) settle(jobId, job.returnvalue);
      else if (job?.failedReason)
        reject(new QueuelabError('limit', `a worker could not finish a replication: ${job.failedReason}`));
    }
  }
  // While Redis is down its commands wait, so the watchdog keeps its own time.
  const watchdog = setInterval(() => {
    if (performance.now() - servedAt < 1000 * waitSeconds) return;
    failure ??= new QueuelabError(
      'input',
      redis.status === 'ready'
        ? noWorker(place, roster.others)
        : `lost Redis at ${place} for ${waitSeconds} s. Restart it, or raise --queue-wait`,
    );
    for (const { reject } of pending.values()) reject(failure);
  }, 200);
  void (async () => {
    while (!closed.signal.aborted)
      await sleep(HEARTBEAT_MS, undefined, { signal: closed.signal }).then(reconcile).catch(ignore);
  })();

  return {
    get width() {
      return Math.max(2, 2 * roster.threads);
    },
    async run<T extends Task>(task: T, signal: AbortSignal): Promise<Outcome<T>> {
      if (failure) throw failure;
      if (signal.aborted) return undefined;
      const jobId = `task-${randomUUID()}`;
      const message = messageOfTask(task, digests);
      const cancel = (): void => settle(jobId, undefined);
      signal.addEventListener('abort', cancel);
      const reply = await new Promise<string | undefined>((resolve, reject) => {
        pending.set(jobId, { message, resolve, reject });
        send(jobId, message).catch(ignore);
      }).finally(() => signal.removeEventListener('abort', cancel));
      return reply === undefined ? undefined : unpack<T>(decodeReply(reply));
    },
    async close() {
      closed.abort();
      clearInterval(watchdog);
      const tidying = Promise.all([...pending.keys()].map((jobId) => queue.remove(jobId))).then(() =>
        redis.ping(),
      );
      await Promise.race([
        Promise.allSettled([tidying, events.close()]),
        sleep(1000, undefined, { ref: false }),
      ]);
      listener.disconnect();
      redis.disconnect();
    },
  };
}

/** Connection errors are followed by a retry; one that lasts is the watchdog's to report. */
function ignore(): void {}

/** The threads of the living workers of this build, and the builds of any others. */
async function rosterOf({ redis }: Connection): Promise<{ threads: number; others: string[] }> {
  const [[now], entries] = await Promise.all([redis.time(), redis.hgetall(ROSTER)]);
  const living: RosterEntry[] = [];
  for (const [name, text] of Object.entries(entries)) {
    const entry: RosterEntry = JSON.parse(text);
    if (Number(now) - entry.seenAt <= SECONDS_UNTIL_PRESUMED_DEAD) living.push(entry);
    else await redis.hdel(ROSTER, name);
  }
  const own = living.filter(({ build }) => build === buildName());
  return {
    threads: own.reduce((total, { threads }) => total + threads, 0),
    others: [...new Set(living.filter((entry) => !own.includes(entry)).map(({ build }) => build))],
  };
}

function noWorker(place: string, others: readonly string[]): string {
  return others.length > 0
    ? `the workers at ${place} are refused: they run queuelab ${others.join(', ')}, and this is ${buildName()}. Install the same version on all machines`
    : `no worker is listening at ${place}. Start one with: queuelab worker --queue URL; or raise --queue-wait`;
}
