/** What the policies share under which class i owns server i. Their theorems are Osogami's (2005), for unequal speeds. */
import type { Facility } from '../../facility.js';
import { refuse } from '../../problems.js';
import { workRates } from '../../traffic.js';
import type { ShadowQueue } from './shadows.js';
import { ownShadow, pooledShadow } from './shadows.js';
import type { Condition } from './theorems.js';

export function oneServerEach(_: unknown, classCount: number): { count: number; reason: string } {
  return { count: classCount, reason: 'one for each class' };
}

export function twoOwners({ type }: { type: string }, classCount: number): { count: number; reason: string } {
  if (classCount !== 2) refuse(['classes'], `policy ${type} needs 2 classes, not ${classCount}`);
  return oneServerEach(type, classCount);
}

/** Each class's load on its own server. */
export function ownLoads(system: Facility): number[] {
  return workRates(system).map((work, i) => work / system.speeds[i]);
}

/** The condition that a class's load on its own server is below `limit`. */
export function classLoadBelow(system: Facility, jobClass: number, limit: number): Condition {
  return {
    subject: `the load of class "${system.classes[jobClass].name}"`,
    load: ownLoads(system)[jobClass],
    limit,
  };
}

/** The second class fits on its server, and the first on its own plus `help` of the second server's time. */
export function withHelp(system: Facility, help: number): Condition[] {
  return [
    classLoadBelow(system, 1, 1),
    classLoadBelow(system, 0, 1 + (help * system.speeds[1]) / system.speeds[0]),
  ];
}

/**
 * A shadow queue for both classes together, and one for each by itself. `secondHelps` are the classes for which the
 * second class's shadow is a control.
 */
export function ownersShadows(system: Facility, secondHelps = [0, 1]): ShadowQueue[] {
  return [pooledShadow(system), ownShadow(system, 0, [0, 1]), ownShadow(system, 1, secondHelps)];
}
