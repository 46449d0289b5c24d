/** Whether a system has a steady state, as far as theory can tell. Each policy's file has its theorems. */
import { QueuelabError } from './errors.js';
import type { Feature } from './features.js';
import { SINGLE_ARRIVALS, usesOnly } from './features.js';
import { brief } from './numbers.js';
import { definitionOf, traitsOf } from './policies/index.js';
import type { System } from './system.js';
import { isStateDependent, mostJobs } from './traffic.js';

/** A load this close to its limit is at the limit but for rounding: 0.7 + 0.2 + 0.1 is not below 1. */
const ROUNDING = 1e-12;

/** With no other features, a limit on the jobs present bounds all that the system holds. */
const BOUNDED: readonly Feature[] = [...SINGLE_ARRIVALS, 'unequal-speeds', 'patience', 'capacity'];

/**
 * Refuses a system that theory shows to be unstable. Returns whether theory also shows it to be stable;
 * where it does not, a simulation must watch for a growing queue.
 */
export function checkStability(system: System): boolean {
  if (mostJobs(system) < Infinity && usesOnly(system, BOUNDED)) return true;
  const theorem = definitionOf(system.policy).stability.find(({ allows }) => usesOnly(system, allows));
  if (!theorem) return false;
  const { necessary, sufficient } = theorem.conditions(system, system.policy);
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
  return sufficient && !isStateDependent(system);
}

/** Whether nothing in the arrivals, the sizes or the dispatching is random. */
export function isClockwork(system: System): boolean {
  const { classes, streams } = system;
  return (
    traitsOf(system).isDeterministic === true &&
    classes.every(({ size }) => size.type === 'deterministic') &&
    streams.every(
      ({ arrivals, shares }) =>
        shares.length === 1 && arrivals.type === 'renewal' && arrivals.interarrival.type === 'deterministic',
    )
  );
}
