import type { System } from '../../src/model/system.js';
import type { ClockSpec } from './head-starts.js';
import type { BinLayout } from './histogram.js';

/** A single FCFS server that is fed copies of some classes' jobs. */
export interface ShadowSpec {
  classes: number[];
  speed: number;
  /** Its mean workload by theory, in units of time. */
  meanWorkload: number;
  /** The classes whose estimates it is a control for. */
  helps: number[];
}

/** A system with what the kernel needs to know of it, worked out once for all replications. */
export interface Setup {
  system: System;
  shadows: ShadowSpec[];
  /** For each stream that is a MAP, the distribution of its first phase. */
  firstPhases: number[][];
  /** The streams whose gaps barely vary, if there are several. */
  clocks: ClockSpec[];
  /** Events closer than this are at one instant. */
  tick: number;
  /** The clock starts again from 0 once it passes this. */
  horizon: number;
  bins: BinLayout;
  /** Given jobs, in order of arrival, to run instead of the streams'. */
  trace?: { times: number[]; classes: number[]; sizes: number[] };
}
