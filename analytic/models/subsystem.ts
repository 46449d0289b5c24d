import type { System } from '../../model/system.js';
import { streamOf } from '../../model/traffic.js';

/** One class by itself, first come, first served, on servers of the given speeds. */
export function classAlone(system: System, jobClass: number, speeds: number[]): System {
  const { arrivals, classes, shares } = streamOf(system, jobClass);
  const own =
    arrivals.type === 'poisson'
      ? { ...arrivals, rate: arrivals.rate * shares[classes.indexOf(jobClass)] }
      : arrivals;
  return {
    ...system,
    speeds,
    policy: { type: 'fcfs' },
    capacity: Infinity,
    classes: [system.classes[jobClass]],
    streams: [{ arrivals: own, classes: [0], shares: [1] }],
  };
}
