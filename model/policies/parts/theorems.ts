/** Stability theorems, and those that many policies share. */
import type { Facility } from '../../facility.js';
import type { Feature } from '../../features.js';
import { SINGLE_ARRIVALS } from '../../features.js';
import { sum } from '../../numbers.js';
import { workRates } from '../../traffic.js';

/** Stability needs `load < limit`. */
export interface Condition {
  subject: string;
  load: number;
  limit: number;
}

export interface Conditions {
  necessary: Condition[];
  /** Whether meeting them all proves stability. */
  sufficient: boolean;
}

export interface Theorem<Settings = unknown> {
  allows: readonly Feature[];
  conditions(system: Facility, policy: Settings): Conditions;
}

const LOSSLESS: readonly Feature[] = [...SINGLE_ARRIVALS, 'unequal-speeds', 'batch', 'periods', 'busyness'];

/** A theorem for any servers and streams of jobs, none of which is lost or gives up. */
export function whenLossless<Settings>(conditions: Theorem<Settings>['conditions']): Theorem<Settings> {
  return { allows: LOSSLESS, conditions };
}

/** A theorem that also holds where jobs may give up. */
export function whenImpatient<Settings>(conditions: Theorem<Settings>['conditions']): Theorem<Settings> {
  return { allows: [...LOSSLESS, 'patience'], conditions };
}

export function totalLoad(system: Facility): Condition {
  return { subject: 'the load', load: sum(workRates(system)) / sum(system.speeds), limit: 1 };
}

/** For a policy that keeps every server busy once the queue is long. */
export const byTotalLoad: Theorem = whenLossless((system) => ({
  necessary: [totalLoad(system)],
  sufficient: true,
}));

/** For separate queues. `workAt` gives the work that a server gets per unit of time. */
export function eachServerCopes({ speeds }: Facility, workAt: (server: number) => number): Conditions {
  return {
    necessary: speeds.map((speed, i) => ({
      subject: `the load of server ${i + 1}`,
      load: workAt(i) / speed,
      limit: 1,
    })),
    sufficient: true,
  };
}

/** For separate queues that each get the same share of the work, whatever their speeds. */
export function eachCopesWithEvenShare(system: Facility): Conditions {
  const even = sum(workRates(system)) / system.speeds.length;
  return eachServerCopes(system, () => even);
}

/** Jobs that cannot give up must all be served, so their work alone must fit. */
export function patientLoad(
  system: Facility,
  stays = (i: number): boolean => !system.classes[i].patience,
): Condition {
  const load = sum(workRates(system).filter((_, i) => stays(i))) / sum(system.speeds);
  return { subject: 'the load of the jobs that never abandon', load, limit: 1 };
}

export function allAreImpatient({ classes }: Facility): boolean {
  return classes.every(({ patience }) => patience);
}

/**
 * A system is stable if every class can give up. A job that has started no longer can, so this is only for a policy
 * that leaves few such jobs unfinished.
 */
export const byImpatience: Theorem = whenImpatient((system) => ({
  necessary: [patientLoad(system)],
  sufficient: allAreImpatient(system),
}));

/** For a policy that can leave any number of started jobs unfinished. */
export const byPatientLoad: Theorem = whenImpatient((system) => ({
  necessary: [patientLoad(system)],
  sufficient: false,
}));
