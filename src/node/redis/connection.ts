/** What the client and the workers of a Redis queue share. BullMQ and ioredis are optional, and loaded only here. */
import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { messageOf, QueuelabError } from '../../../model/errors.js';
import { codeDigest } from '../files/fingerprint.js';
import { VERSION } from '../package.js';

/** A hash in which each worker notes its version, its threads and the time at which it was last alive. */
export const ROSTER = 'queuelab:workers';
export const HEARTBEAT_MS = 1000;

export interface RosterEntry {
  build: string;
  threads: number;
  /** By Redis's clock, in seconds, since the machines' clocks may differ. */
  seenAt: number;
}

/** Two builds of one version can give different numbers, so the code's digest counts too. */
export function buildName(): string {
  return `${VERSION}+${codeDigest('sim').slice(0, 8)}`;
}

/** Each build has a queue of its own, so that a worker never gets a job that it would run differently. */
export function queueName(): string {
  return `queuelab-${buildName()}`;
}

export interface Connection {
  bull: typeof BullMq;
  redis: Redis;
  /** The host and port, without the password. */
  place: string;
}

export async function connect(url: string, waitSeconds: number): Promise<Connection> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // The URL is never repeated in a message: it may hold a password.
  if (
    !parsed ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !parsed.hostname ||
    !/^(\/\d*)?$/.test(parsed.pathname) ||
    parsed.hash ||
    parsed.search
  ) {
    throw new QueuelabError(
      'input',
      '--queue: give a URL such as redis://HOST:6379, with any special character in the password percent-encoded',
    );
  }
  const place = `${parsed.hostname}:${parsed.port || 6379}`;
  const [bull, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(() => {
    throw new QueuelabError('input', '--queue needs two more packages. Run: npm install bullmq ioredis');
  });

  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => 250,
    connectTimeout: 1000 * waitSeconds,
  });
  let reason = 'it does not answer';
  redis.on('error', (error) => {
    reason = /WRONGPASS|NOAUTH|AUTH/.test(messageOf(error))
      ? 'it refused the password'
      : ((error as NodeJS.ErrnoException).code ?? reason);
  });
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    timer = setTimeout(reject, 1000 * waitSeconds);
  });
  try {
    await Promise.race([redis.connect(), late]);
  } catch {
    redis.disconnect();
    throw new QueuelabError(
      'input',
      `cannot reach Redis at ${place}: ${reason}. Start redis-server, or correct --queue`,
    );
  } finally {
    clearTimeout(timer);
  }
  return { bull, redis, place };
}
