/** A model after checking: plain data in one form, which the simulator and the solvers both read. */
import type { Arrivals, Distribution } from '../distributions/types.js';
import type { Model } from './schema.js';

export interface JobClass {
  name: string;
  size: Distribution;
  weight: number;
  patience?: Distribution;
}

/** One source of jobs. An arrival belongs to `classes[i]` with probability `shares[i]`. */
export interface Stream {
  arrivals: Arrivals;
  classes: number[];
  shares: number[];
}

/** Thresholds may be Infinity. */
export type PolicySettings =
  | { type: 'fcfs' }
  | { type: 'priority'; preemptive: boolean }
  | { type: 'processor-sharing'; priorities: boolean }
  | { type: 'threshold'; thresholds: number[] }
  | { type: 'dedicated' }
  | { type: 'sbcs-id' }
  | { type: 'sbcs-cq'; renaming: boolean }
  | {
      type: 'cycle-stealing';
      switchTime?: Distribution;
      switchBackTime?: Distribution;
      beneficiaryThreshold: number;
      donorThreshold: number;
    }
  | ({ type: 'beneficiary-donor'; helpSpeed: number } & HelpRule)
  | { type: 'random' }
  | { type: 'round-robin' }
  | { type: 'shortest-queue' }
  | { type: 'least-work-left' }
  | { type: 'power-of-d'; d: number }
  | { type: 'size-interval'; cutoffs: number[] }
  | { type: 'tags'; cutoffs: number[] }
  | { type: 'srpt' }
  | { type: 'two-way-stealing' }
  | { type: 'custom' /** A file URL. */; module: string; options?: unknown };

/** When the donor helps. The cμ rule is `t1` with a threshold of 1 or Infinity. */
export type HelpRule =
  | { rule: 't1'; t1: number }
  | { rule: 't2'; t2: number }
  | { rule: 't1t2'; t1: number; t2: number }
  | { rule: 'adt'; t1: [number, number]; t2: number };

export type PolicyType = PolicySettings['type'];
export type SettingsOf<Type extends PolicyType> = Extract<PolicySettings, { type: Type }>;

export interface System {
  /** The model that it was built from. */
  source: Model;
  speeds: number[];
  policy: PolicySettings;
  /** Infinity when there is no limit. */
  capacity: number;
  classes: JobClass[];
  streams: Stream[];
}

/** How a model reaches the files that it names. */
export interface ModelFiles {
  readColumn(file: string, column: string | number | undefined): Float64Array;
  moduleUrl(file: string): string;
}
