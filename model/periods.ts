/** What follows from a system's periods, pools and shifts. */
import type { Facility, Periods } from './facility.js';
import { sum } from './numbers.js';

/** Whether a run is one day that starts empty, and not a steady state. */
export function isDay({ periods }: Facility): boolean {
  return periods?.cyclic === false;
}

/** The length of one pass through the periods. */
export function spanOf({ length, count }: Periods): number {
  return length * count;
}

export function boundsOf({ length }: Periods, period: number): { from: number; to: number } {
  const at = (i: number): number => Number((i * length).toPrecision(14));
  return { from: at(period), to: at(period + 1) };
}

/** The number of servers in each pool. Without pools, all servers count as one pool. */
export function poolSizes({ pools, speeds }: Facility): number[] {
  return pools?.map(({ size }) => size) ?? [speeds.length];
}

/** Each pool's servers on duty in a period. */
export function onDutyIn(facility: Facility, period: number): number[] {
  return facility.shifts?.counts.map((counts) => counts[period]) ?? poolSizes(facility);
}

/** Each pool's servers on duty, on average over the periods. */
export function meanOnDuty(facility: Facility): number[] {
  return facility.shifts?.counts.map((counts) => sum(counts) / counts.length) ?? poolSizes(facility);
}

/** The pool that each server belongs to. */
export function poolOfEachServer(facility: Facility): number[] {
  return poolSizes(facility).flatMap((size, pool) => Array(size).fill(pool));
}
