/**
 * What a very long job does to the others. A queue builds up for as long as enough servers are stuck on long jobs
 * that the rest cannot keep up. If that takes s jobs at once, the delay's moment of order r follows the sizes'
 * moment of order 1 + r / s (Scheller-Wolf and Vesilo 2006, for FCFS). So with Pareto sizes a mean can be infinite
 * on two servers and finite on three.
 */
import { hasInfiniteMoment } from './distributions/index.js';
import type { Network } from './facility.js';
import type { Feature } from './features.js';
import { SINGLE_ARRIVALS, usesOnly } from './features.js';
import type { OverallMetric } from './metrics.js';
import { definitionOfMetric } from './metrics.js';
import { stopsOf } from './network/flows.js';
import { range } from './numbers.js';
import { isDay } from './periods.js';
import { definitionOf, traitsOf } from './policies/index.js';
import { commonQueueStall, MAY_STALL, NO_STALL, type Stall } from './policies/parts/stalls.js';
import type { Station, System } from './system.js';
import { isClosed, mostJobs, widestNeed } from './traffic.js';

/** The features for which the policies' accounts of a stall hold. */
const ALLOWED: readonly Feature[] = [...SINGLE_ARRIVALS, 'unequal-speeds', 'patience', 'capacity'];

/** How long jobs of the class `culprit` stall the class `victim`. */
export function stallOf(system: System, culprit: number, victim: number): Stall {
  const { policy } = system;
  if (system.isUnlimited) return NO_STALL;
  const stall = definitionOf(policy).stall(system, policy, culprit, victim);
  // Servers that come and go, or that one job holds together, leave less to spare than the policy counts on.
  return stall.jobs < Infinity && (system.shifts || system.failures || widestNeed(system) > 1)
    ? MAY_STALL
    : stall;
}

/** The order of the culprit's size moment that a metric of the victim follows. 0 if it follows none. */
export function drivingMoment(
  system: System,
  metric: OverallMetric,
  culprit: number,
  victim: number,
): { order: number; isProven: boolean } {
  const moment = definitionOfMetric(metric).moment;
  if (!moment) return { order: 0, isProven: true };
  const own = culprit === victim ? moment.ownOrder : 0;
  const { jobs, isProven } = stallOf(system, culprit, victim);
  if (jobs === Infinity) return { order: own, isProven };
  // Where only so many can wait, or only so long, a stall holds up a bounded number of jobs.
  const { patience, retry } = system.classes[victim];
  const bounded = patience ? 1 : Math.max(1, moment.ownOrder);
  const isBounded = isDay(system) || ((mostJobs(system) < Infinity || patience) && retry?.probability !== 1);
  const order = isBounded ? bounded : 1 + moment.order / jobs;
  // A policy that interrupts jobs can start one at once, and delay it later.
  const isFelt = metric !== 'meanWait' || traitsOf(system).uninterrupted !== undefined;
  return own >= order
    ? { order: own, isProven: true }
    : { order, isProven: isProven && isFelt && !isBounded };
}

/**
 * Whether a metric of a class, or of all classes together, has a finite value. Only a power-law tail can deny it one.
 */
export function finitenessOf(
  system: System,
  metric: OverallMetric,
  jobClass?: number,
): 'finite' | 'infinite' | 'unknown' {
  if (system.network) {
    // A station's stand-in arrivals never stop, but a population's do.
    const isBounded = isDay(system) || isClosed(system);
    const parts = stopsOf(system, jobClass).map((stop) => {
      const station = (system.network as Network<Station>).stations[stop.station];
      return finitenessOf(
        isBounded ? { ...station, capacity: 1 } : station,
        metric === 'weightedResponse' ? 'meanResponse' : metric,
        stop.jobClass,
      );
    });
    return parts.every((part) => part === 'finite') ? 'finite' : 'unknown';
  }
  const victims = jobClass === undefined ? range(system.classes.length) : [jobClass];
  const counted = victims.filter((i) => metric !== 'weightedResponse' || system.classes[i].weight > 0);
  const causes = system.classes.flatMap(({ size }, culprit) =>
    hasInfiniteMoment(size, 4)
      ? counted
          .map((victim) => drivingMoment(system, metric, culprit, victim))
          .filter(({ order }) => hasInfiniteMoment(size, order))
      : [],
  );
  // An outage or a setup holds jobs up as a long job does, though no theorem says how many it takes.
  const order = definitionOfMetric(metric).moment?.order;
  const pauses = [system.failures?.downtime, ...(traitsOf(system).pauses ?? []).map(({ time }) => time)];
  const outages = system.failures && traitsOf(system).neverIdles ? commonQueueStall(system).jobs : 1;
  const canGrow =
    !isDay(system) && mostJobs(system) === Infinity && counted.some((i) => !system.classes[i].patience);
  if (order && canGrow && pauses.some((time) => time && hasInfiniteMoment(time, 1 + order / outages)))
    causes.push({ order, isProven: false });
  if (causes.length === 0) return 'finite';
  return causes.some(({ isProven }) => isProven) && usesOnly(system, ALLOWED) ? 'infinite' : 'unknown';
}
