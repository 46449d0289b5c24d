/**
 * The interface between the simulator and a scheduling policy, built-in or custom.
 *
 * The simulator tells the policy of arrivals, completions and timers; the policy starts, preempts and queues jobs.
 * When a handler returns, every job present must be running, in a queue or in a pool. Classes and servers count from
 * 0.
 */

/** A handle to a job. It is reused after the job leaves. */
export type Job = number;

/** A whole number: a server, a class or a count. */
export type Index = number;

/** No job, or no server. */
export const NONE = -1;

export interface Policy {
  /** A job was admitted. Start it or queue it. */
  onArrival(job: Job): void;
  /** A job finished and `server` is now idle. For one that had no server of its own, as in a pool, `server` is NONE. */
  onCompletion(job: Job, server: Index): void;
  /** A job ran out of patience, and has been taken out of its queue. */
  onAbandon?(job: Job): void;
  /** One of the policy's timers fired. */
  onTimer?(timer: Timer): void;
  /**
   * A server has failed or ended its shift. `job` was taken off it, with its work done so far: start it or queue it.
   * It is NONE if the server was idle, or is finishing its job after its shift. Needed with shifts or failures.
   */
  onServerOff?(server: Index, job: Job): void;
  /** A server has been repaired or begun its shift, and is idle. Needed with shifts or failures. */
  onServerOn?(server: Index): void;
}

/** Makes the policy of one run. Keep all state inside it. */
export type PolicyFactory<Options = unknown> = (cluster: Cluster, options: Options) => Policy;

/** What a policy can see and do. */
export interface Cluster {
  readonly now: number;
  readonly serverCount: Index;
  /** Those that are neither down nor off their shifts. All are on when a policy is made. */
  readonly serversOn: Index;
  /** Those that are on, and have no job. */
  readonly serversIdle: Index;
  readonly classCount: Index;

  speedOf(server: Index): number;
  /** The job that a server is running, or NONE. */
  jobOn(server: Index): Job;
  /** Whether a server is on, and has no job. */
  isIdle(server: Index): boolean;
  /** The fastest idle server, the first of them if several are equal, or NONE. */
  idleServer(): Index;
  /** The number of jobs of a class that are present, waiting or running. */
  jobsOf(jobClass: Index): Index;
  /** The number of jobs present that are assigned to a server. */
  jobsAt(server: Index): Index;

  classOf(job: Job): Index;
  sizeOf(job: Job): number;
  /** Its size as far as it is known in advance: the size itself, unless its class has an `estimate`. */
  estimateOf(job: Job): number;
  /** The servers that it holds at once. */
  needsOf(job: Job): Index;
  /** The server on which it was started, or NONE if it is on none now. */
  serverOf(job: Job): Index;
  /** The work that a job still needs. */
  workLeft(job: Job): number;
  /** 1 for the first arrival of the run, 2 for the second, and so on. */
  arrivalNumber(job: Job): number;
  /** How long ago a job arrived, or came back to try again. */
  timePresent(job: Job): number;
  /** The server to which a job was last assigned, or NONE. */
  assignedServer(job: Job): Index;

  /**
   * Starts or resumes a job on an idle server, at `factor` times the server's speed. It must be in no queue. A job that
   * needs several servers takes the first other idle ones too, and frees them all when it stops.
   */
  start(job: Job, server: Index, factor?: number): void;
  /** Starts a job in one batch with that on a busy server. It finishes when that one is now due to. */
  accompany(job: Job, server: Index): void;
  /** Takes the job off a busy server. It keeps the work done so far. */
  preempt(server: Index): Job;
  /** Takes the job off a busy server. It must start afresh, and all its time so far counts as delay. */
  kill(server: Index): Job;
  /** Counts a job in a server's own queue length, until it leaves or is assigned again. */
  assign(job: Job, server: Index): void;

  queue(): JobQueue;
  sortedQueue(): SortedQueue;
  pool(): SharedPool;
  timer(): Timer;
  /** Uniform between 0 and 1, from a seeded stream that is the policy's own. */
  random(): number;
}

interface WaitingRoom {
  readonly length: Index;
  /** The job at the head, or NONE. */
  peek(): Job;
  /** Takes out the job at the head. NONE if there is none. */
  shift(): Job;
  remove(job: Job): void;
}

/** Jobs in the order that they were put in. */
export interface JobQueue extends WaitingRoom {
  push(job: Job): void;
  pushFront(job: Job): void;
  /** The job behind this one, or NONE. */
  after(job: Job): Job;
}

/** Jobs by increasing key; equal keys in order of arrival. */
export interface SortedQueue extends WaitingRoom {
  push(job: Job, key: number): void;
  /** The key at the head. Infinity if there is none. */
  readonly firstKey: number;
  /** Each job has one index below `length`, in no particular order. */
  at(index: Index): Job;
}

/** Jobs that all progress at one speed, on no server in particular: processor sharing. */
export interface SharedPool {
  readonly length: Index;
  /** The job counts as started, and stays until it finishes. */
  add(job: Job): void;
  /** The work that each job in the pool gets per unit of time. It starts at 0. */
  setSpeed(speed: number): void;
}

export interface Timer {
  /** 0 for the policy's first timer, 1 for the next, and so on. */
  readonly index: Index;
  /** Fires once, `delay` from now, replacing any earlier setting. */
  set(delay: number): void;
  cancel(): void;
}

/** What built-in policies can do besides. No referee checks it. */
export interface InnerCluster extends Cluster {
  /** The time of a job's first arrival. */
  arrivalTime(job: Job): number;
  isOn(server: Index): boolean;
  /** Keeps a server that has no job of its own from counting as idle, or lets it again. */
  hold(server: Index, isHeld: boolean): void;
  /** A pool whose work is that of one server or, with NONE, of all. */
  poolOn(server: Index): SharedPool;
  /** A factor on the progress of a pool's jobs, which does not change how busy they keep the servers. */
  setEfficiency(pool: SharedPool, factor: number): void;
  agePool(server: Index): AgePool;
  /** Fills in the class that an `allocation` gives each server now, or NONE. */
  askRule(wanted: Int32Array): void;
  /** Ends the run with an error. */
  refuseRank(job: Job, age: number): void;
}

/** Jobs of which the youngest run, and those of equal age share. */
export interface AgePool {
  readonly length: Index;
  add(job: Job): void;
  setServers(count: Index): void;
}

/** How a built-in policy reads its entry in the model. */
export interface Settings {
  is(key: string, text: string): boolean;
  has(key: string): boolean;
  flag(key: string): boolean;
  number(key: string): number;
  /** A list, or a lone number as a list of one. */
  numbers(key: string): Float64Array;
  /** The settings under a key. */
  within(key: string): Settings;
  /** One entry of the list of settings under a key. */
  part(key: string, index: Index): Settings;
  /** Draws from the distribution under a key, on a random stream of its own. */
  sampler(key: string): Sampler;
}

export interface Sampler {
  next(): number;
}
