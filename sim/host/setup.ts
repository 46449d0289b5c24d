/** What all runs of one system are told, as plain data. sim/experiment/prepare.ts works it out. */
import type { ShadowQueue } from '../../model/policies/parts/shadows.js';
import type { SizeBands } from '../../model/size-bands.js';
import type { System } from '../../model/system.js';
import type { Trace } from '../../model/trace.js';
import type { ClockSpec } from './head-starts.js';
import type { BinLayout } from './histogram.js';

export interface ShadowSpec extends ShadowQueue {
  /** Its mean workload by theory, in units of time. */
  meanWorkload: number;
}

/** What is expected of one sampler's draws. sim/kernel/gauge.ts explains the keys. */
export interface GaugeSpec {
  /** The name of the sampler's generator. */
  source: string;
  index: number;
  signal: number;
  weight: number;
  stream?: number;
  values?: number[];
  means: number[];
  variances: number[];
}

/** The settings of sim/kernel/martingales.ts. Most are counts. */
export interface MartingaleSpec {
  gauges: GaugeSpec[];
  /** `withheld` has, for each class, the gauge of its sizes if their surprise is held back (`Gauge.withhold`), or −1. */
  watched: { station: number; groups: number[]; withheld: number[] }[];
  signals: number;
  groups: number;
  basics: number;
  features: number;
  /** Products of workloads are divided by this plus the total work, so that far above it they grow only as the work does. */
  scale: number;
  stride: number;
}

/** A system with what the kernel needs to know of it, worked out once for all replications. */
export interface Setup {
  system: System;
  shadows: ShadowSpec[];
  martingales?: MartingaleSpec;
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
  trace?: Trace;
  /** Only if results by size are wanted. */
  sizeBands?: SizeBands;
  /** Of a network. */
  stations?: Setup[];
}
