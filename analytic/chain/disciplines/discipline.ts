/**
 * A discipline is a station's policy, written as the rules of a Markov chain. The chain's state is one list of whole
 * numbers, and each entry is called a place. A discipline takes the places that it needs to hold its jobs, and says how
 * they change. flows.ts moves jobs in and out of the station.
 */
import { binomial, sum } from '../../../model/numbers.js';
import type { System } from '../../../model/system.js';
import type { Phases } from '../../markovian.js';
import type { Go, State } from '../../qbd/chain.js';

/** What can happen at a station. Each takes the state after it, in which a job that leaves is already gone. */
export interface Events {
  change: Go;
  finish(rate: number, next: State, jobClass: number, jobs?: number): void;
  abandon(rate: number, next: State, jobClass: number): void;
}

export interface Discipline {
  /** Adds a job that is admitted. */
  arrive(rate: number, state: State, jobClass: number, go: Go): void;
  moves(state: State, events: Events): void;
  /** As in `Chain`: what happens at once. */
  settle(state: State, go: Go): void;
  // Of a class's jobs. Where the classes of waiting jobs are not drawn yet, these are means.
  present(state: State, jobClass: number): number;
  unstarted(state: State, jobClass: number): number;
  running(state: State, jobClass: number): number;
  busy(state: State): number;
  /** A lower bound on its states in which all servers are busy. It serves to refuse a huge chain early. */
  ways?: number;
  /** Whether a class's jobs start in order of arrival, though an arrival may let an earlier one start. */
  startsInOrder?: boolean;
  /** For each class, a count that the cut must pass, since the rules change there. */
  turningPoints?(): number[];
  /** Whether waiting jobs of several classes are one count, and a job's class is drawn only when it is needed. */
  isPooled?: boolean;
  /** One more count for the cut to cap: the gap between the longest and the shortest queue, which mostly stays small. */
  spread?(state: State): number;
  /** The place that counts the servers which blocked jobs keep. */
  held?: number;
  /** The place that counts the waiting jobs, if it is the only one that grows and moves by one at a time. */
  level?: number;
}

/** Hands out the places of the state. All are 0 in an empty system. */
export class Places {
  width = 0;

  take(count = 1): number {
    this.width += count;
    return this.width - count;
  }
}

/** What a discipline is made from. */
export interface Setting {
  station: System;
  places: Places;
  /** A number of jobs that can be here at once, whichever class they are of. */
  mostJobs: number;
  /** Each class's size, at speed 1. */
  sizes: Phases[];
  downtime?: Phases;
  /** For each class, the rate at which one waiting job gives up. */
  impatience: number[];
  /** The classes' shares, if each job's class is independent of all that came before. */
  shares?: number[];
}

export function plus(state: State, place: number, step: number): number[] {
  const next = state.slice();
  next[place] += step;
  return next;
}

/** The ways to have so many jobs in service, or as many as there can be, among the phases of these sizes. */
export function waysToFill({ mostJobs }: Setting, servers: number, sizes: readonly Phases[]): number {
  const jobs = Math.floor(Math.min(servers, mostJobs));
  return binomial(jobs + sum(sizes.map(({ count }) => count)) - 1, jobs);
}
