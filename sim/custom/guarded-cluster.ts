/** The `Cluster` of a custom policy. Every call passes the referee, so a fault gets an error, never a wrong number. */
import type { System } from '../../model/system.js';
import type { Exports, Pointer } from '../host/kernel.js';
import { type Cluster, NONE, type SharedPool, type Timer } from '../policy.js';
import { GuardedQueue, GuardedSortedQueue } from './guarded-queues.js';
import type { Referee } from './referee.js';

/** Queues, pools and timers last for the whole run, so a policy that makes one for each job would fill the memory. */
const MOST_CREATIONS = 400_000;

/** The cluster's getters. They are on a prototype, since V8 is slow with an object that has getters of its own. */
class Readings {
  readonly #kernel: Exports;
  readonly #station: Pointer;
  readonly #referee: Referee;

  constructor(kernel: Exports, station: Pointer, referee: Referee) {
    this.#kernel = kernel;
    this.#station = station;
    this.#referee = referee;
  }

  get now(): number {
    this.#referee.countCall();
    return this.#kernel.now();
  }

  get serversOn(): number {
    this.#referee.countCall();
    return this.#kernel.serversOn(this.#station);
  }

  get serversIdle(): number {
    this.#referee.countCall();
    return this.#kernel.serversIdle(this.#station);
  }
}

/** Its functions need no `this`, so a policy may take them out of it. */
export function guardedCluster(
  kernel: Exports,
  station: Pointer,
  { speeds, classes }: System,
  referee: Referee,
  timers: Timer[],
): Cluster {
  let creations = 0;
  const created = (pointer: number): number =>
    ++creations <= MOST_CREATIONS
      ? pointer
      : referee.fail('keeps making queues, pools or timers. Make each once, and use it again');
  const { view } = referee;
  const members: Omit<Cluster, keyof Readings> = {
    serverCount: speeds.length,
    classCount: classes.length,
    speedOf: (server) => speeds[referee.server(server, 'speedOf')],
    jobOn: (server) => view.jobOn(referee.server(server, 'jobOn')),
    isIdle: (server) => view.isIdle(referee.server(server, 'isIdle')),
    idleServer() {
      referee.countCall();
      return kernel.idleServer(station);
    },
    jobsOf: (jobClass) => view.jobsOf(referee.index(jobClass, classes.length, 'class', 'jobsOf')),
    jobsAt: (server) => view.jobsAt(referee.server(server, 'jobsAt')),
    classOf: (job) => view.classOf(referee.knownJob(job, 'classOf')),
    sizeOf: (job) => kernel.sizeOf(referee.knownJob(job, 'sizeOf')),
    estimateOf: (job) => kernel.estimateOf(referee.knownJob(job, 'estimateOf')),
    needsOf: (job) => view.needsOf(referee.knownJob(job, 'needsOf')),
    serverOf: (job) => Math.max(NONE, view.placeOf(referee.knownJob(job, 'serverOf'))),
    workLeft: (job) => kernel.workLeft(station, referee.presentJob(job, 'workLeft')),
    arrivalNumber: (job) => kernel.arrivalNumber(referee.knownJob(job, 'arrivalNumber')),
    timePresent: (job) => kernel.timePresent(station, referee.knownJob(job, 'timePresent')),
    assignedServer: (job) => kernel.assignedServer(referee.knownJob(job, 'assignedServer')),
    start(job, server, factor = 1) {
      referee.looseJob(job, 'start');
      const occupant = view.jobOn(referee.server(server, 'start'));
      if (occupant !== NONE) {
        referee.fail(
          `started ${referee.label(job)} on server ${server}, which is busy with ${referee.label(occupant)}. Preempt that first`,
        );
      }
      if (!view.isIdle(server))
        referee.fail(
          `started ${referee.label(job)} on server ${server}, which is off. Check cluster.isIdle(server) first`,
        );
      if (!(factor > 0 && Number.isFinite(factor)))
        referee.fail(`called start with factor ${factor}. Give a number above 0`);
      const needs = view.needsOf(job);
      if (needs > 1 && needs > kernel.serversIdle(station))
        referee.fail(
          `started ${referee.label(job)}, which needs ${needs} servers, with ${kernel.serversIdle(station)} idle. Check cluster.serversIdle first`,
        );
      kernel.start(station, job, server, factor);
    },
    accompany: (job, server) =>
      kernel.accompany(station, referee.narrowJob(job, 'accompany'), referee.busyServer(server, 'accompany')),
    preempt: (server) => referee.hand(kernel.preempt(station, referee.busyServer(server, 'preempt'))),
    kill: (server) => referee.hand(kernel.kill(station, referee.busyServer(server, 'kill'))),
    assign: (job, server) =>
      kernel.assign(station, referee.presentJob(job, 'assign'), referee.server(server, 'assign')),
    queue: () => new GuardedQueue(kernel, created(kernel.newQueue(station)), referee),
    sortedQueue: () => new GuardedSortedQueue(kernel, created(kernel.newSortedQueue(station)), referee),
    pool: () => guardedPool(kernel, created(kernel.newPool(station)), referee),
    timer() {
      const pointer = created(kernel.newTimer(station));
      const set = (delay: number): void => kernel.timerSet(pointer, referee.amount(delay, 'delay', 'set'));
      timers.push({ index: timers.length, set, cancel: () => set(Infinity) });
      return timers[timers.length - 1];
    },
    random() {
      referee.countCall();
      return kernel.random(station);
    },
  };
  // Assigning so many properties would make V8 keep the object as a dictionary. Defining them keeps it fast.
  return Object.defineProperties(
    new Readings(kernel, station, referee),
    Object.getOwnPropertyDescriptors(members),
  ) as Readings & typeof members;
}

function guardedPool(kernel: Exports, pointer: number, referee: Referee): SharedPool {
  const pool = {
    speed: 0,
    get length(): number {
      referee.countCall();
      return kernel.poolLength(pointer);
    },
    add: (job: number): void => kernel.poolAdd(pointer, referee.narrowJob(job, 'add')),
    setSpeed(speed: number): void {
      // An empty pool may be told capacity / 0.
      pool.speed = Math.min(referee.amount(speed, 'speed', 'setSpeed'), 1e100);
      kernel.poolSetSpeed(pointer, pool.speed);
    },
  };
  referee.pools.push(pool);
  return pool;
}
