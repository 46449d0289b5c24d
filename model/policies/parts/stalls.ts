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

/** The stall of a policy under which any server can take the next job of the classes up to `last`. */
export function commonQueueStall(system: Facility, last = system.classes.length - 1): Stall {
  const jobs = jobsToStall(system, (i) => i <= last);
  // Of the work of a class that can give up, an unknown part is done.
  return { jobs, isProven: jobs === jobsToStall(system, (i) => i <= last && !system.classes[i].patience) };
}

/** The stall of a policy that starts jobs in order of arrival. Once the queue is long, all that can give up do. */
export function inOrderStall(system: Facility): Stall {
  return { jobs: jobsToStall(system, (i) => !system.classes[i].patience), isProven: true };
}

/** For a policy that steers jobs away from a stuck server, and is plain FCFS on a lone one. */
export function steeredStall(system: Facility): Stall {
  return { ...commonQueueStall(system), isProven: system.speeds.length === 1 };
}

/** The fewest servers without which the rest cannot do the work of the classes that count. */
function jobsToStall(system: Facility, counts: (jobClass: number) => boolean): number {
  const work = sum(workRates(system).filter((_, i) => counts(i)));
  let spare = sum(system.speeds) - work;
  let jobs = 0;
  for (const speed of system.speeds.toSorted((a, b) => b - a)) {
    jobs++;
    spare -= speed;
    if (spare < -1e-12 * work) break;
  }
  return jobs;
}
