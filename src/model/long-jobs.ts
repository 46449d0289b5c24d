/**
 * What a very long job does to the others. A queue builds up for as long as enough servers are stuck on long jobs
 * that the rest cannot keep up. If that takes s jobs at once, the delay's moment of order r follows the sizes'
 * moment of order 1 + r / s (Scheller-Wolf and Vesilo 2006, for FCFS). So with Pareto sizes a mean can be infinite
 * on two servers and finite on three.
 */
import { range, sum } from '../numbers.js';
import type { Metric } from '../result.js';
import type { System } from './system.js';
import { mostJobs, workRates } from './traffic.js';

export interface Stall {
  /** How many long jobs it takes at once. Infinity if no number will do. */
  jobs: number;
  /** False where the policy has no theory, and `jobs` is a cautious guess. */
  isProven: boolean;
}

const NEVER: Stall = { jobs: Infinity, isProven: true };

/** How long jobs of the class `culprit` stall the class `victim`. */
export function stallOf(system: System, culprit: number, victim: number): Stall {
  const { policy, classes } = system;
  const inCommonQueue = (last = classes.length - 1): number => {
    const work = sum(workRates(system).slice(0, last + 1));
    let spare = sum(system.speeds) - work;
    let jobs = 0;
    for (const speed of system.speeds.toSorted((a, b) => b - a)) {
      jobs++;
      spare -= speed;
      if (spare < -1e-12 * work) break;
    }
    return jobs;
  };

  switch (policy.type) {
    case 'fcfs':
    case 'least-work-left':
      return { jobs: inCommonQueue(), isProven: true };
    case 'priority':
      return policy.preemptive && culprit > victim ? NEVER : { jobs: inCommonQueue(victim), isProven: true };
    case 'processor-sharing':
      return policy.priorities && culprit < victim ? { jobs: inCommonQueue(victim), isProven: true } : NEVER;
    case 'srpt':
      return NEVER;
    case 'dedicated':
      return culprit === victim ? { jobs: 1, isProven: true } : NEVER;
    case 'random':
    case 'round-robin':
      return { jobs: 1, isProven: true };
    case 'size-interval':
    case 'tags':
      return { jobs: 1, isProven: culprit === victim };
    case 'sbcs-id':
    case 'sbcs-cq':
    case 'cycle-stealing':
    case 'beneficiary-donor':
    case 'two-way-stealing':
      return { jobs: 1, isProven: false };
    case 'threshold':
    case 'shortest-queue':
    case 'power-of-d':
    case 'custom':
      return { jobs: inCommonQueue(), isProven: system.speeds.length === 1 && policy.type !== 'custom' };
  }
}

/** The metrics that are moments: of which order, and whether a job's own service counts in them. */
const MOMENTS: Partial<Record<Metric | 'weightedResponse', { order: number; ownOrder: number }>> = {
  meanResponse: { order: 1, ownOrder: 1 },
  weightedResponse: { order: 1, ownOrder: 1 },
  meanDelay: { order: 1, ownOrder: 0 },
  meanJobs: { order: 1, ownOrder: 1 },
  responseSecondMoment: { order: 2, ownOrder: 2 },
  jobsSecondMoment: { order: 2, ownOrder: 1 },
};

/** The order of the culprit's size moment that a metric of the victim follows. 0 if it follows none. */
export function drivingMoment(
  system: System,
  metric: Metric | 'weightedResponse',
  culprit: number,
  victim: number,
): { order: number; isProven: boolean } {
  const moment = MOMENTS[metric];
  if (!moment) return { order: 0, isProven: true };
  const own = culprit === victim ? moment.ownOrder : 0;
  const { jobs, isProven } = stallOf(system, culprit, victim);
  if (jobs === Infinity) return { order: own, isProven };
  // Where only so many can wait, or only so long, a stall holds up a bounded number of jobs.
  const bounded = system.classes[victim].patience ? 1 : Math.max(1, moment.ownOrder);
  const isBounded = mostJobs(system) < Infinity || system.classes[victim].patience;
  const order = isBounded ? bounded : 1 + moment.order / jobs;
  return own >= order ? { order: own, isProven: true } : { order, isProven: isProven && !isBounded };
}

/** Whether a metric of a class, or of all classes together, has no finite value. */
export function infinityOf(
  system: System,
  metric: Metric | 'weightedResponse',
  jobClass?: number,
): 'finite' | 'infinite' | 'unknown' {
  const victims = jobClass === undefined ? range(system.classes.length) : [jobClass];
  const counted = victims.filter((i) => metric !== 'weightedResponse' || system.classes[i].weight > 0);
  const causes = system.classes.flatMap(({ size }, culprit) =>
    size.type === 'pareto' && size.max === Infinity
      ? counted
          .map((victim) => drivingMoment(system, metric, culprit, victim))
          .filter(({ order }) => order >= size.shape)
      : [],
  );
  return causes.length === 0 ? 'finite' : causes.some(({ isProven }) => isProven) ? 'infinite' : 'unknown';
}
