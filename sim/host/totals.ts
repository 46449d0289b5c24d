/** What the kernel measures at a station over a stretch of a run: sums, from which every estimate is a ratio. */
import { Counters } from '../boundary.js';
import type { Bins } from './histogram.js';

export const COUNTERS = Object.keys(new Counters()) as (keyof Counters)[];

export interface GroupTotals extends Counters {
  /** The time spent with 0, 1, 2, … jobs present. */
  timeAt: Float64Array;
  responses: Bins;
}

export interface Totals {
  duration: number;
  classes: GroupTotals[];
  /** The time spent with 0, 1, 2, … jobs of any class present. */
  timeAt: Float64Array;
  busyTime: Float64Array;
  /** The time spent at each length of each server's own queue. Empty if the policy assigns no jobs. */
  serverTimeAt: Float64Array[];
  shadowAreas: number[];
}
