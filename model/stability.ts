/** Whether a system has a steady state, as far as theory can tell. Each policy's file has its theorems. */

import { type Distribution, mean } from './distributions/index.js';
import { QueuelabError } from './errors.js';
import type { Feature } from './features.js';
import { SINGLE_ARRIVALS, usesOnly } from './features.js';
import { networkConditions } from './network/stability.js';
import { brief, sum } from './numbers.js';
import { isDay, spanOf } from './periods.js';
import { definitionOf, traitsOf } from './policies/index.js';
import { type Conditions, patientLoad } from './policies/parts/theorems.js';
import type { System } from './system.js';
import { hasPopulation, isClosed, isStateDependent, meanSpeeds, mostJobs } from './traffic.js';

/** A load this close to its limit is at the limit but for rounding: 0.7 + 0.2 + 0.1 is not below 1. */
const ROUNDING = 1e-12;

/** With no other features, a limit on the jobs present bounds all that the system holds. */
const BOUNDED: readonly Feature[] = [
  ...SINGLE_ARRIVALS,
  'unequal-speeds',
  'patience',
  'capacity',
  'batch',
  'population',
  'periods',
  'busyness',
  'shifts',
  'failures',
  'infinite-servers',
  'needs',
];

const STABLE: Conditions = { necessary: [], sufficient: true };
const UNKNOWN: Conditions = { necessary: [], sufficient: false };

/**
 * Refuses a system that theory shows to be unstable. Returns whether theory also shows it to be stable;
 * where it does not, a simulation must watch for a growing queue.
 */
export function checkStability(system: System): boolean {
  const { necessary, sufficient } = conditionsOf(system);
  // With no randomness at all, a server can keep up with a load of exactly 1.
  const margin = isClockwork(system) ? ROUNDING : -ROUNDING;
  const broken = necessary.find(({ load, limit }) => load >= limit * (1 + margin));
  if (broken) {
    throw new QueuelabError(
      'unstable',
      `the model is unstable: ${broken.subject} is ${brief(broken.load, 5)} and must be below ` +
        `${brief(broken.limit, 5)}. Lower the arrival rates, add or speed up servers, or set a capacity`,
    );
  }
  return sufficient;
}

function conditionsOf(given: System): Conditions {
  if (given.network) return networkConditions(given, given.network, conditionsOf);
  if (isDay(given) || (given.isUnlimited && given.capacity === Infinity)) return STABLE;
  // A job that may leave for good at each try makes only so many tries, so those that are away stay few.
  const system = {
    ...given,
    classes: given.classes.map((each) =>
      each.retry?.probability === 1 ? each : { ...each, retry: undefined },
    ),
  };
  if (isClosed(system) || (mostJobs(system) < Infinity && usesOnly(system, BOUNDED))) return STABLE;
  if (system.isUnlimited || (system.shifts && system.failures)) return UNKNOWN;

  const overtime = overtimeWork(system);
  const speeds = meanSpeeds(system);
  const gain = 1 + (overtime ?? 0) / sum(speeds);
  const averaged = {
    ...system,
    speeds: speeds.map((speed) => speed * gain),
    shifts: undefined,
    failures: undefined,
  };
  const { necessary, sufficient } = onSteadyServers(averaged);
  return overtime === undefined
    ? { necessary: [], sufficient: sufficient && necessary.every(({ load, limit }) => load < limit) }
    : { necessary, sufficient };
}

/**
 * The conditions of a system without shifts or failures. Under a long queue, servers that come and go do as much as
 * steady ones of their average speed, so this serves for them too.
 */
function onSteadyServers(system: System): Conditions {
  const theorem = definitionOf(system.policy).stability.find(({ allows }) => usesOnly(system, allows));
  if (theorem) {
    const { necessary, sufficient } = theorem.conditions(system, system.policy);
    return { necessary, sufficient: sufficient && !isStateDependent(system) };
  }
  const { classes, capacity } = system;
  const insists = classes.some(({ retry }) => retry) || hasPopulation(system);
  if (!insists || !traitsOf(system).neverIdles || !usesOnly(system, [...BOUNDED, 'retry'])) return UNKNOWN;
  const stays = (i: number): boolean =>
    classes[i].retry !== undefined || (!classes[i].patience && capacity === Infinity);
  return {
    necessary: [{ ...patientLoad(system, stays), subject: 'the load of the jobs that never leave unserved' }],
    sufficient: false,
  };
}

/**
 * The work per unit of time that servers do after their shifts, under a long queue. With one exponential size, each
 * that leaves finishes one more job. Undefined if it is not known.
 */
function overtimeWork({ shifts, periods, classes, pools }: System): number | undefined {
  if (!shifts || !periods || shifts.leaving === 'requeue') return 0;
  const size = mean(classes[0].size);
  if (pools || !classes.every((each) => each.size.type === 'exponential' && each.size.mean === size))
    return undefined;
  const [counts] = shifts.counts;
  const leavers = sum(counts.map((count, i) => Math.max(0, (counts.at(i - 1) as number) - count)));
  return (leavers * size) / spanOf(periods);
}

/** Whether nothing in the arrivals, the sizes or the dispatching is random. */
export function isClockwork(system: System): boolean {
  const { classes, streams, failures } = system;
  const isFixed = (distribution?: Distribution): boolean =>
    !distribution || distribution.type === 'deterministic';
  return (
    traitsOf(system).isDeterministic === true &&
    [failures?.uptime, failures?.downtime].every(isFixed) &&
    classes.every(({ size, batch, estimate }) => [size, batch, estimate].every(isFixed)) &&
    streams.every(({ arrivals, shares }) =>
      arrivals.type === 'population'
        ? isFixed(arrivals.think)
        : shares.length === 1 && arrivals.type === 'renewal' && isFixed(arrivals.interarrival),
    )
  );
}
