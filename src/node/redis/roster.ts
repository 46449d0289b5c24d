/** Which workers are alive. */
import { buildName, type Connection, KEY_SECONDS } from './connection.js';

/** A hash in which each worker notes its build, its threads and the time at which it was last alive. */
const ROSTER = 'queuelab:workers';
const SECONDS_UNTIL_PRESUMED_DEAD = 10;

interface Entry {
  build: string;
  threads: number;
  /** By Redis's clock, in seconds, since the machines' clocks may differ. */
  seenAt: number;
}

export interface Roster {
  /** The workers of this build, and their threads in all. */
  names: string[];
  threads: number;
  /** The builds of any others. */
  others: string[];
}

export async function signIn({ redis }: Connection, name: string, threads: number): Promise<void> {
  const entry: Entry = { build: buildName(), threads, seenAt: Number((await redis.time())[0]) };
  await Promise.all([redis.hset(ROSTER, name, JSON.stringify(entry)), redis.expire(ROSTER, KEY_SECONDS)]);
}

export function signOut({ redis }: Connection, name: string): Promise<unknown> {
  return redis.hdel(ROSTER, name);
}

export async function rosterOf(connection: Connection): Promise<Roster> {
  const [[now], entries] = await Promise.all([connection.redis.time(), connection.redis.hgetall(ROSTER)]);
  const roster: Roster = { names: [], threads: 0, others: [] };
  for (const [name, text] of Object.entries(entries)) {
    const { build, threads, seenAt }: Entry = JSON.parse(text);
    if (Number(now) - seenAt > SECONDS_UNTIL_PRESUMED_DEAD) await signOut(connection, name);
    else if (build === buildName()) {
      roster.names.push(name);
      roster.threads += threads;
    } else if (!roster.others.includes(build)) roster.others.push(build);
  }
  return roster;
}
