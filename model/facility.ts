/** Servers and their traffic: all of a system but its policy. The policies are defined on this. */
import type { Distribution } from './distributions/index.js';
import type { Arrivals } from './markov/arrivals.js';

export interface JobClass {
  name: string;
  size: Distribution;
  weight: number;
  patience?: Distribution;
  /** The times within which a job should start, and should end. */
  waitTarget?: number;
  deadline?: number;
  /** The jobs that each arrival brings, if that is ever more than one. */
  batch?: Distribution;
  /** With this probability, a job that is lost or gives up comes back after the delay. */
  retry?: { probability: number; delay: Distribution };
  /** The jobs that are there when a day begins. */
  backlog?: number;
  /** A job's estimate of its size is its size times a draw of this. */
  estimate?: Distribution;
  /** The servers that a job holds at once, if that is more than one. */
  needs?: number;
}

/** One source of jobs. An arrival belongs to `classes[i]` with probability `shares[i]`. */
export interface Stream {
  arrivals: Arrivals;
  classes: number[];
  shares: number[];
}

export interface Periods {
  length: number;
  count: number;
  /** Whether they repeat for ever. If not, they are one day, which starts empty. */
  cyclic: boolean;
  /** A factor on all rates, drawn for each pass through the periods. */
  busyness?: Distribution;
}

/** A run of servers that are staffed and measured together. */
export interface Pool {
  name: string;
  size: number;
}

export interface Shifts {
  /** For each pool, its servers on duty in each period. Without pools, all servers count as one pool. */
  counts: number[][];
  /** What a busy server does when its shift ends. */
  leaving: 'finish' | 'requeue';
}

export interface Servers {
  /** With shifts, there are as many as are ever on duty. */
  speeds: number[];
  /** Whether every job finds a server at once. `speeds` then has their one speed. */
  isUnlimited?: boolean;
  pools?: Pool[];
  shifts?: Shifts;
  failures?: { uptime: Distribution; downtime: Distribution };
}

/** One visit: a station, and the class that the job has there. */
export interface Stop {
  station: number;
  jobClass: number;
}

export interface Step {
  name: string;
  /** One, unless it is a fork. */
  stops: Stop[];
  isFork: boolean;
  /** What the probabilities lack of 1 leaves the network. */
  next: { step: number; probability: number }[];
}

export interface Route {
  steps: Step[];
  /** The mean visits of one pass to each step, if no job is lost. */
  visits: number[];
  /** For a population that has no way out: a pass ends whenever a job returns to the first step. */
  loops: boolean;
}

export interface Network<Station> {
  stations: Station[];
  /** One for each class. */
  routes: Route[];
}

export interface Facility extends Servers {
  /**
   * The facility of a network is its gate: it has the arrivals, and its classes are end to end. Its servers are infinite,
   * and a class's size is the service time of one pass, which serves only to plan runs.
   */
  network?: Network<Facility>;
  periods?: Periods;
  /** The most jobs present. Infinity when there is no limit. */
  capacity: number;
  classes: JobClass[];
  streams: Stream[];
}
