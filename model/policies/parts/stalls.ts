/** A queue builds up for as long as so many servers are stuck on very long jobs that the rest cannot keep up. */
import type { Facility } from '../../facility.js';
import { sum } from '../../numbers.js';
import { workRates } from '../../traffic.js';

export interface Stall {
  /** How many long jobs it takes at once. Infinity if no number will do. */
  jobs: number;
  /** False where the policy has no theory, and `jobs` is a cautious guess. */
  isProven: boolean;
}

export const NO_STALL: Stall = { jobs: Infinity, isProven: true };
/** One long job holds up all that are sent to its server. */
export const OWN_QUEUE_STALLS: Stall = { jobs: 1, isProven: true };
export const MAY_STALL: Stall = { jobs: 1, isProven: false };

/** Where any server can take the next job of the classes up to `last`. */
export function commonQueueStall(system: Facility, last = system.classes.length - 1): Stall {
  const work = sum(workRates(system).slice(0, last + 1));
  let spare = sum(system.speeds) - work;
  let jobs = 0;
  for (const speed of system.speeds.toSorted((a, b) => b - a)) {
    jobs++;
    spare -= speed;
    if (spare < -1e-12 * work) break;
  }
  return { jobs, isProven: true };
}

/** For a policy that steers jobs away from a stuck server, and is plain FCFS on a lone one. */
export function steeredStall(system: Facility): Stall {
  return { ...commonQueueStall(system), isProven: system.speeds.length === 1 };
}
