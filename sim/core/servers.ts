import { type Job, NONE } from './jobs.js';
import type { Occupancy } from './occupancy.js';

const MAX_SERVERS = 1 << 17;
const SERVER_BYTES = 64;
const TABLE = memory.data(MAX_SERVERS * SERVER_BYTES, 64);
/** The server at each rank of preference. */
const RANKED = memory.data(MAX_SERVERS * 4);
/** A bit for each idle server by rank, and a summary bit for each word of those that is not 0. */
const IDLE = memory.data(MAX_SERVERS >> 3, 8);
const SUMMARY = memory.data(MAX_SERVERS >> 9, 8);

@unmanaged
export class Server {
  speed: f64;
  /** The speed at which it runs its current job. */
  pace: f64;
  /** Its busy time, with the whole of its current job counted in advance. */
  booked: f64;
  job: Job;
  rank: i32;

  /** The jobs assigned to it, kept right behind its own fields. */
  @inline
  get assigned(): Occupancy {
    return changetype<Occupancy>(changetype<usize>(this) + offsetof<Server>());
  }
}

export class Servers {
  static count: i32 = 0;
  static totalSpeed: f64 = 0;
  static topSpeed: f64 = 0;

  /** `preference` lists the servers, the first choice among the idle first. */
  static open(speeds: Float64Array, preference: Float64Array): void {
    Servers.count = speeds.length;
    Servers.totalSpeed = 0;
    Servers.topSpeed = speeds[i32(preference[0])];
    memory.fill(IDLE, 0, MAX_SERVERS >> 3);
    memory.fill(SUMMARY, 0, MAX_SERVERS >> 9);
    for (let rank = 0; rank < speeds.length; rank++) {
      const index = i32(preference[rank]);
      const server = Servers.at(index);
      server.speed = speeds[index];
      server.booked = 0;
      server.job = NONE;
      server.rank = rank;
      server.assigned.open();
      store<i32>(rank << 2, index, RANKED);
      Servers.toggleIdle(server);
      Servers.totalSpeed += server.speed;
    }
  }

  @inline
  static at(index: i32): Server {
    return changetype<Server>(TABLE + usize(index) * SERVER_BYTES);
  }

  /** Makes an idle server busy, or a busy one idle. Up to 64 servers need only the first word. */
  @inline
  static toggleIdle(server: Server): void {
    if (Servers.count <= 64) store<u64>(IDLE, load<u64>(IDLE) ^ (u64(1) << server.rank));
    else toggleAmongMany(server.rank);
  }

  @inline
  static firstIdle(): i32 {
    if (Servers.count > 64) return firstAmongMany();
    const word = load<u64>(IDLE);
    return word === 0 ? NONE : load<i32>(i32(ctz(word)) << 2, RANKED);
  }
}

function toggleAmongMany(rank: i32): void {
  const before = load<u64>((rank >> 6) << 3, IDLE);
  const after = before ^ (u64(1) << rank);
  const flips = u64(i32(before === 0) | i32(after === 0)) << (rank >> 6);
  store<u64>((rank >> 6) << 3, after, IDLE);
  store<u64>((rank >> 12) << 3, load<u64>((rank >> 12) << 3, SUMMARY) ^ flips, SUMMARY);
}

function firstAmongMany(): i32 {
  for (let group = 0; group <= (Servers.count - 1) >> 12; group++) {
    const summary = load<u64>(group << 3, SUMMARY);
    if (summary === 0) continue;
    const word = 64 * group + i32(ctz(summary));
    return load<i32>((64 * word + i32(ctz(load<u64>(word << 3, IDLE)))) << 2, RANKED);
  }
  return NONE;
}
