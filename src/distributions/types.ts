/** Distributions and arrival processes after checking: one form each, defaults filled in, files read. */

/** The time to absorption of a Markov chain. What `initial` lacks of 1 is mass at zero. */
export interface PhaseType {
  type: 'phase-type';
  initial: number[];
  generator: number[][];
}

export interface Coxian {
  type: 'coxian';
  rates: number[];
  /** The probability of going on after each phase but the last. */
  continue: number[];
}

export type Markovian =
  | { type: 'exponential'; mean: number }
  | { type: 'erlang'; mean: number; phases: number }
  | { type: 'hyperexponential'; probabilities: number[]; rates: number[] }
  | Coxian
  | PhaseType;

export type Distribution =
  | Markovian
  | { type: 'deterministic'; value: number }
  | { type: 'uniform'; min: number; max: number }
  | { type: 'lognormal'; mu: number; sigma: number }
  | { type: 'gamma'; shape: number; scale: number }
  | { type: 'weibull'; shape: number; scale: number }
  | { type: 'pareto'; shape: number; min: number; max: number }
  | { type: 'empirical'; values: Float64Array };

/** A Markovian arrival process: `d1` holds the transitions that bring a job, `d0` the rest. */
export interface MarkovianArrivals {
  type: 'map';
  d0: number[][];
  d1: number[][];
}

export type Arrivals =
  | { type: 'poisson'; rate: number }
  | { type: 'renewal'; interarrival: Distribution }
  | MarkovianArrivals
  | { type: 'state-dependent'; rates: number[] };

/** The raw moments E[X], E[X²], E[X³]. */
export type ThreeMoments = readonly [number, number, number];
