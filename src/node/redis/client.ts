/**
 * Hands jobs to BullMQ, and waits for their replies. Each second it renews its claim on them, and sends again any that
 * Redis has lost. A job's outcome depends on nothing but the job, so running one twice does no harm.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { deserialize } from 'node:v8';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { QueuelabError } from '../../../model/errors.js';
import {
  buildName,
  type Connection,
  connect,
  expireQueue,
  HEARTBEAT_MS,
  queueName,
  refusalOf,
  repliesKey,
  wantedKey,
} from './connection.js';
import { type Envelope, type JobReply, type Message, toJson } from './messages.js';
import { type Roster, rosterOf } from './roster.js';

/** Workers drop the jobs of a client that has been silent for so long. */
const CLAIM_SECONDS = 4;
/** A job is given up once it has failed on so many workers, or has vanished so many times. */
const MOST = { failures: 3, losses: 4 };

interface Pending {
  message: Message;
  /** The workers on which it has failed, and what the last one said. */
  failedOn: string[];
  failure?: string;
  losses: number;
  /** Whether it was missing at the last look. Its reply may have been on the way. */
  wasMissing: boolean;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class QueueClient {
  private readonly name = randomUUID();
  private readonly queue: Queue<Envelope>;
  private readonly listener: Redis;
  /** The messages that await a reply, by job id. One that is sent again gets a new id. */
  private readonly pending = new Map<string, Pending>();
  private readonly closed = new AbortController();
  private readonly watchdog: NodeJS.Timeout;
  private servedAt = performance.now();
  private failure: QueuelabError | undefined;

  static async open(url: string, waitSeconds: number): Promise<QueueClient> {
    const connection = await connect(url, waitSeconds);
    const late = sleep(1000 * waitSeconds, { names: [], threads: 0, others: [] }, { ref: false });
    try {
      return new QueueClient(connection, await Promise.race([rosterOf(connection), late]), waitSeconds);
    } catch (error) {
      connection.redis.disconnect();
      throw refusalOf(error, connection.place) ?? error;
    }
  }

  private constructor(
    private readonly connection: Connection,
    private roster: Roster,
    waitSeconds: number,
  ) {
    const { bull, redis } = connection;
    const options = { connection: redis, skipVersionCheck: true, streams: { events: { maxLen: 1 } } };
    this.queue = new bull.Queue<Envelope>(queueName(), options).on('error', this.report);
    this.listener = redis.duplicate().on('error', this.report);
    // While Redis is down its commands wait, so the watchdog keeps its own time.
    // It counts ticks of 200 ms in a row without a fresh roster that has a worker, so a busy spell here costs only one.
    let ticks = 0;
    this.watchdog = setInterval(() => {
      ticks =
        performance.now() - this.servedAt < 1.5 * HEARTBEAT_MS && this.roster.threads > 0 ? 0 : ticks + 1;
      if (ticks / 5 >= waitSeconds) this.fail(this.unserved(waitSeconds));
    }, 200);
    void this.repeat(() => this.listen());
    void this.repeat(() => sleep(HEARTBEAT_MS, undefined, this.closed).then(() => this.reconcile()));
  }

  /** The threads of all workers together. */
  get threads(): number {
    return Math.max(1, this.roster.threads);
  }

  /** What a worker made of the message, or undefined once `signal` aborts. */
  async submit<T>(message: Message, signal?: AbortSignal): Promise<T | undefined> {
    if (this.failure) throw this.failure;
    if (signal?.aborted) return undefined;
    let cancel = (): void => {};
    return new Promise<unknown>((resolve, reject) => {
      const job: Pending = { message, failedOn: [], losses: 0, wasMissing: false, resolve, reject };
      cancel = () => {
        for (const [id, each] of this.pending) if (each === job) this.withdraw(id);
        resolve(undefined);
      };
      signal?.addEventListener('abort', cancel);
      this.send(job);
    }).finally(() => signal?.removeEventListener('abort', cancel)) as Promise<T | undefined>;
  }

  async close(): Promise<void> {
    const { redis } = this.connection;
    this.closed.abort();
    clearInterval(this.watchdog);
    const tidying = [redis.del(wantedKey(this.name), repliesKey(this.name)), expireQueue(redis)];
    await Promise.race([Promise.allSettled(tidying), sleep(1000, undefined, { ref: false })]);
    this.listener.disconnect();
    redis.disconnect();
  }

  private send(job: Pending): void {
    const { redis } = this.connection;
    const jobId = `task-${randomUUID()}`;
    const envelope = { client: this.name, avoid: job.failedOn, message: toJson(job.message) };
    job.wasMissing = false;
    this.pending.set(jobId, job);
    this.claim([jobId]).catch(this.report);
    this.queue
      .add('task', envelope, { jobId, removeOnComplete: true, removeOnFail: true })
      .then(() => expireQueue(redis, [jobId]))
      .catch(this.report);
  }

  private claim(jobIds: string[]): Promise<unknown> {
    const { redis } = this.connection;
    return Promise.all([
      redis.sadd(wantedKey(this.name), jobIds),
      redis.expire(wantedKey(this.name), CLAIM_SECONDS),
    ]);
  }

  /** A worker drops a job that is not claimed, whether it has begun or not. */
  private withdraw(jobId: string): void {
    this.pending.delete(jobId);
    this.connection.redis.srem(wantedKey(this.name), jobId).catch(this.report);
  }

  private async listen(): Promise<void> {
    const popped = await this.listener.blpopBuffer(repliesKey(this.name), 5);
    const reply: JobReply | undefined = popped ? deserialize(popped[1]) : undefined;
    const job = reply && this.pending.get(reply.jobId);
    if (!reply || !job) return;
    this.withdraw(reply.jobId);
    if ('value' in reply) return job.resolve(reply.value);
    if (reply.failure !== undefined) {
      job.failedOn.push(reply.worker);
      job.failure = reply.failure;
    }
    const isHopeless =
      job.failedOn.length > 0 && this.roster.names.every((name) => job.failedOn.includes(name));
    if (isHopeless || job.failedOn.length >= MOST.failures)
      job.reject(new QueuelabError('input', job.failure as string));
    else this.send(job);
  }

  /** Renews the claims, and sends again each job that Redis has lacked at two looks. */
  private async reconcile(): Promise<void> {
    const { redis } = this.connection;
    this.roster = await rosterOf(this.connection);
    this.servedAt = performance.now();
    const jobs = [...this.pending];
    if (jobs.length === 0) return;
    const ids = jobs.map(([id]) => id);
    const looks = Promise.all(ids.map((id) => redis.exists(this.queue.toKey(id))));
    const [exists] = await Promise.all([looks, this.claim(ids), expireQueue(redis, ids)]);
    for (const [i, [id, job]] of jobs.entries()) {
      if (exists[i] || !this.pending.has(id)) continue;
      job.wasMissing = !job.wasMissing;
      if (job.wasMissing) continue;
      this.withdraw(id);
      if (++job.losses < MOST.losses) this.send(job);
      else
        job.reject(
          new QueuelabError(
            'input',
            `a task was lost ${MOST.losses} times: it ends the workers that take it, or they cannot answer. See what they print`,
          ),
        );
    }
  }

  private async repeat(step: () => Promise<void>): Promise<void> {
    while (!this.closed.signal.aborted && !this.failure) {
      await step().catch((error) => {
        this.report(error);
        return sleep(100, undefined, { ref: false });
      });
    }
  }

  /** A lost connection is tried again. One that stays lost is the watchdog's to report. */
  private readonly report = (error: unknown): void => {
    const refusal = refusalOf(error, this.connection.place);
    if (refusal) this.fail(refusal);
  };

  private fail(error: QueuelabError): void {
    this.failure ??= error;
    for (const { reject } of this.pending.values()) reject(this.failure);
  }

  private unserved(waitSeconds: number): QueuelabError {
    const { place } = this.connection;
    const { others, threads } = this.roster;
    return new QueuelabError(
      'input',
      threads > 0 || this.connection.redis.status !== 'ready'
        ? `lost Redis at ${place} for ${waitSeconds} s. Restart it, or raise --queue-wait`
        : others.length > 0
          ? `the workers at ${place} are refused: they run queuelab ${others.join(', ')}, and this is ${buildName()}. Install the same version on all machines`
          : `no worker is listening at ${place}. Start one with: queuelab worker --queue URL; or raise --queue-wait`,
    );
  }
}
