/** A run as the kernel reads it: stations, and the streams that feed them. A model is a network of one station. */
import type { Stream } from '../../model/facility.js';
import { headStarts } from './head-starts.js';
import type { BinLayout } from './histogram.js';
import type { ListedPolicy, ListedSampler } from './kernel-binary.js';
import type { Setup, ShadowSpec } from './setup.js';

export interface StationLayout {
  speeds: number[];
  /** The servers in the order in which idle ones are chosen. */
  preference: number[];
  capacity: number;
  // These two do not compile while a policy or a distribution of the model is missing from the kernel's registries.
  policy: { type: ListedPolicy | 'custom' };
  classes: { size: { type: ListedSampler } }[];
  /** The number of its first class among those of all stations, which picks their random streams. */
  firstClass: number;
  shadows: ShadowSpec[];
  bins: BinLayout;
}

export interface StreamLayout extends Stream {
  station: number;
  /** For a MAP, the distribution of its first phase. */
  firstPhases: number[];
  /** How much of its first gap has passed when the run begins. */
  headStart: number;
}

export interface Layout extends Pick<Setup, 'tick' | 'horizon' | 'trace'> {
  stations: StationLayout[];
  streams: StreamLayout[];
}

export function layoutOf(setup: Setup, streamKey: string): Layout {
  const { system, shadows, bins, firstPhases, tick, horizon, trace } = setup;
  const { speeds, capacity, policy, classes } = system;
  const preference = [...speeds.keys()].sort((a, b) => speeds[b] - speeds[a] || a - b);
  const starts = headStarts(setup, streamKey);
  return {
    stations: [{ speeds, preference, capacity, policy, classes, firstClass: 0, shadows, bins }],
    streams: system.streams.map((stream, i) => ({
      ...stream,
      station: 0,
      firstPhases: firstPhases[i],
      headStart: starts[i],
    })),
    tick,
    horizon,
    trace,
  };
}
