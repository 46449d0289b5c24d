import { QueuelabError } from '../../errors.js';
import { brief, sum } from '../../numbers.js';
import type { System } from '../system.js';
import { hasPatience, isStateDependent, mostJobs, workRates } from '../traffic.js';
import { type Conditions, conditionsOf } from './conditions.js';

/** A load this close to its limit is at the limit but for rounding: 0.7 + 0.2 + 0.1 is not below 1. */
const ROUNDING = 1e-12;

/**
 * Refuses a system that theory shows to be unstable. Returns whether theory also shows it to be stable;
 * where it does not, a simulation must watch for a growing queue.
 */
export function checkStability(system: System): boolean {
  if (mostJobs(system) < Infinity) return true;
  const { necessary, sufficient } = hasPatience(system) ? despiteAbandonment(system) : conditionsOf(system);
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

/** The policies under which any number of jobs can have started and not finished. A job that has started stays. */
const HOARDING = ['processor-sharing', 'srpt', 'tags', 'custom'];

/** Jobs that cannot abandon must all be served, so their work alone must fit. */
function despiteAbandonment(system: System): Conditions {
  const { policy, classes, speeds } = system;
  if (!HOARDING.includes(policy.type) && classes.every(({ patience }) => patience))
    return { necessary: [], sufficient: true };
  if (policy.type === 'custom' || policy.type === 'beneficiary-donor')
    return { necessary: [], sufficient: false };
  // Under processor sharing the first class always starts on arrival.
  const stays = (i: number): boolean =>
    !classes[i].patience || (policy.type === 'processor-sharing' && (i === 0 || !policy.priorities));
  const load = sum(workRates(system).filter((_, i) => stays(i))) / sum(speeds);
  return {
    necessary: [{ subject: 'the load of the jobs that never abandon', load, limit: 1 }],
    sufficient: policy.type === 'fcfs',
  };
}

/** Whether nothing in the arrivals, the sizes or the dispatching is random. */
export function isClockwork({ classes, streams, policy }: System): boolean {
  return (
    policy.type !== 'random' &&
    policy.type !== 'power-of-d' &&
    classes.every(({ size }) => size.type === 'deterministic') &&
    streams.every(
      ({ arrivals, shares }) =>
        shares.length === 1 && arrivals.type === 'renewal' && arrivals.interarrival.type === 'deterministic',
    )
  );
}
