/**
 * Shadow queues are single FCFS servers that the simulator feeds with copies of some classes' jobs. Theory knows
 * their mean workloads, so their errors show those of the run. None may be one of the system's own queues: the
 * "simulation" of that queue would only recite the formula that it is meant to check.
 */
import type { Facility } from '../../facility.js';
import { range, sum } from '../../numbers.js';

export interface ShadowQueue {
  classes: number[];
  speed: number;
  /** The classes whose estimates it is a control for. */
  helps: number[];
}

/** All classes, at the speed of all servers together. */
export function pooledShadow({ classes, speeds }: Facility): ShadowQueue {
  const all = range(classes.length);
  return { classes: all, speed: sum(speeds), helps: all };
}

/** For a policy under which a lone server is, or may be, a plain FCFS queue. */
export function pooledUnlessAlone(system: Facility): ShadowQueue[] {
  return system.speeds.length === 1 ? [] : [pooledShadow(system)];
}

/** Class i at the speed of server i. */
export function ownShadow({ speeds }: Facility, i: number, helps: number[]): ShadowQueue {
  return { classes: [i], speed: speeds[i], helps };
}

/** For each class, that class and all above it, at the speed of all servers together. */
export function priorityShadows({ classes, speeds }: Facility): ShadowQueue[] {
  return classes.map((_, i) => ({ classes: range(i + 1), speed: sum(speeds), helps: [i, i + 1] }));
}
