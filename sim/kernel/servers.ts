// The servers, and the choice of an idle one. Which are idle is kept as bits in the order of choice, so the first
// choice is the lowest bit that is set.
import { Calendar, Rank } from './calendar.js';
import { type Job, NONE } from './jobs.js';
import type { Occupancy } from './occupancy.js';

export const OFF: Job = -2;
/** Neither idle nor running a job of its own: it works for a pool. */
const HELD: Job = -3;

@unmanaged
export class Server {
  speed: f64;
  /** The speed at which it runs its current job. */
  pace: f64;
  /** Its busy time, with the whole of its current job counted in advance. */
  booked: f64;
  /** NONE if it is idle, OFF if it is down or off its shift, or HELD. */
  job: Job;
  /** How many reasons it has to be off: a failure, the end of its shift, a blocked job. */
  absences: i32;
  /** Its place in the order in which idle servers are chosen. In a group of many, the ranks start at `WORD`. */
  rank: i32;
  group: ServerGroup;

  /** The jobs that a dispatcher has sent to it. Their count lies right behind the fields. */
  @inline
  get assigned(): Occupancy {
    return changetype<Occupancy>(changetype<usize>(this) + ASSIGNED_AT);
  }
}

const ASSIGNED_AT: i32 = (offsetof<Server>() + 7) & ~7;
/** A power of 2, so that finding a server takes a shift. */
const SERVER_BYTES: i32 = 1 << (32 - clz<i32>(ASSIGNED_AT + offsetof<Occupancy>() - 1));
/** In all stations together. */
const MAX_SERVERS = 1 << 17;
/** The servers of all stations, by their slots in the calendar. At a fixed address, a completion finds its own at once. */
const TABLE = memory.data(MAX_SERVERS * SERVER_BYTES, 64);

export function serverInSlot(slot: i32): Server {
  return changetype<Server>(TABLE + usize(slot) * SERVER_BYTES);
}

/** Up to this many servers, one word says which are idle. */
const WORD = 64;

/**
 * The servers of one station, and which of them are free to take a job. Being free is kept apart from having no
 * job, so a server can be taken out of use, or be held beside another, by `toggleIdle` alone.
 */
export class ServerGroup {
  readonly serverCount: i32;
  /** Server i's completion is the calendar's slot `firstSlot + i`. */
  readonly firstSlot: i32;
  readonly topSpeed: f64;
  totalSpeed: f64 = 0;
  serversOn: i32;
  /** Links the servers that one job holds, from that on which it was started. */
  protected readonly partners: StaticArray<i32>;
  /** The server at each rank. */
  private readonly ranked: StaticArray<i32>;
  /** A bit for each idle server, by rank. Many servers use `idleWords` instead. */
  private idleWord: u64 = 0;
  private readonly idleWords: StaticArray<u64>;
  /** A bit for each of `idleWords` that is not 0. */
  private readonly summary: StaticArray<u64>;

  /** `preference` lists the servers, the first choice among the idle first. */
  constructor(speeds: Float64Array, preference: Float64Array) {
    const count = speeds.length;
    this.serverCount = count;
    this.serversOn = count;
    this.partners = new StaticArray<i32>(count);
    this.topSpeed = speeds[i32(preference[0])];
    const firstRank = count > WORD ? WORD : 0;
    this.ranked = new StaticArray<i32>(firstRank + count);
    this.idleWords = new StaticArray<u64>((count >> 6) + 2);
    this.summary = new StaticArray<u64>(((firstRank + count) >> 12) + 1);
    this.firstSlot = Calendar.addSlot(Rank.Completion);
    if (this.firstSlot + count > MAX_SERVERS) throw new Error('there are too many servers');
    for (let rank = 0; rank < count; rank++) {
      if (rank > 0) Calendar.addSlot(Rank.Completion);
      const index = i32(preference[rank]);
      const server = this.server(index);
      server.speed = speeds[index];
      server.job = NONE;
      server.absences = 0;
      server.booked = 0;
      server.rank = firstRank + rank;
      server.group = this;
      server.assigned.open();
      this.ranked[server.rank] = index;
      this.toggleIdle(server);
      this.totalSpeed += server.speed;
    }
  }

  @inline
  server(index: i32): Server {
    assert(u32(index) < u32(this.serverCount));
    return serverInSlot(this.firstSlot + index);
  }

  /** Makes an idle server busy, or a busy one idle. */
  @inline
  toggleIdle(server: Server): void {
    const rank = server.rank;
    if (rank < WORD) this.idleWord ^= u64(1) << rank;
    else this.toggleAmongMany(rank);
  }

  /** The first choice among the idle servers, or NONE. */
  @inline
  idleServer(): i32 {
    const word = this.idleWord;
    if (word !== 0) return this.ranked[i32(ctz(word))];
    return this.serverCount > WORD ? this.firstAmongMany() : NONE;
  }

  get serversIdle(): i32 {
    let idle = popcnt(this.idleWord);
    for (let i = 1; this.serverCount > WORD && i < this.idleWords.length; i++)
      idle += popcnt(this.idleWords[i]);
    return i32(idle);
  }

  isOn(server: i32): bool {
    return this.server(server).job !== OFF;
  }

  hold(index: i32, isHeld: bool): void {
    const server = this.server(index);
    if (server.job !== (isHeld ? NONE : HELD)) return;
    server.job = isHeld ? HELD : NONE;
    this.toggleIdle(server);
  }

  /** Gives the job on a server so many idle ones more, each of which is booked for `duration`. */
  protected takePartners(first: i32, count: i32, duration: f64): void {
    let last = first;
    for (let i = 0; i < count; i++) {
      this.partners[last] = this.idleServer();
      last = this.partners[last];
      const partner = this.server(last);
      partner.job = this.server(first).job;
      partner.booked += duration;
      this.toggleIdle(partner);
    }
    this.partners[last] = NONE;
  }

  protected freePartners(first: i32): void {
    for (let index = this.partners[first]; index !== NONE; index = this.partners[index]) {
      this.server(index).job = NONE;
      this.toggleIdle(this.server(index));
    }
  }

  private toggleAmongMany(rank: i32): void {
    const before = this.idleWords[rank >> 6];
    const after = before ^ (u64(1) << rank);
    this.idleWords[rank >> 6] = after;
    this.summary[rank >> 12] ^= u64(i32(before === 0) | i32(after === 0)) << (rank >> 6);
  }

  private firstAmongMany(): i32 {
    for (let group = 0; group < this.summary.length; group++) {
      const summary = this.summary[group];
      if (summary === 0) continue;
      const word = WORD * group + i32(ctz(summary));
      return this.ranked[WORD * word + i32(ctz(this.idleWords[word]))];
    }
    return NONE;
  }
}
