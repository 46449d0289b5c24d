/** A run as the kernel reads it: stations, and the streams that feed them. A network's first station is its gate. */

import { type Distribution, mean } from '../../model/distributions/index.js';
import type { Network, Periods, Shifts, Stream } from '../../model/facility.js';
import { loadOf } from '../../model/network/flows.js';
import { sum } from '../../model/numbers.js';
import { isDay, poolSizes } from '../../model/periods.js';
import type { PolicySettings } from '../../model/policies/index.js';
import type { Station, System } from '../../model/system.js';
import { widestNeed } from '../../model/traffic.js';
import { headStarts } from './head-starts.js';
import type { BinLayout } from './histogram.js';
import type { ListedPolicy, ListedSampler } from './kernel-binary.js';
import { programOf } from './rank-program.js';
import type { Setup, ShadowSpec } from './setup.js';
import { type StepLayout, stepsOf } from './steps.js';

export interface StationLayout {
  speeds: number[];
  /** The servers in the order in which idle ones are chosen. */
  preference: number[];
  capacity: number;
  // These two do not compile while a policy or a distribution of the model is missing from the kernel's registries.
  policy: { type: ListedPolicy | 'custom' | 'gate' };
  classes: { size: { type: ListedSampler } }[];
  /** The number of its first class among those of all stations, which picks their random streams. */
  firstClass: number;
  shadows: ShadowSpec[];
  bins: BinLayout & { sizeEdges?: number[] };
  poolSizes: number[];
  populations: { jobClass: number; population: number; think?: Distribution }[];
  shifts?: Shifts;
  periods?: Periods & { backlogs: number[]; hasPercentiles: boolean };
  /** `history` is the least time for which the servers have run when the run begins. */
  failures?: System['failures'] & { history: number };
  // In a network. `steps` has each class's step or, at the gate, its first.
  steps?: number[];
  blocks?: boolean;
  canBeBlocked?: boolean;
  /** Whether the pilot run watches it. */
  isWatched?: boolean;
}

export interface StreamLayout extends Stream {
  station: number;
  /** For a MAP, the distribution of its first phase. */
  firstPhases: number[];
  /** How much of its first gap has passed when the run begins. */
  headStart: number;
}

export interface Layout extends Pick<Setup, 'tick' | 'horizon' | 'trace' | 'martingales'> {
  stations: StationLayout[];
  streams: StreamLayout[];
  steps?: StepLayout[];
}

/** Histograms are large, so periods have percentiles of their own only up to this many periods times classes. */
const MOST_PERIOD_HISTOGRAMS = 200;
/** A steady state joins each server after at least this many of its failures, so that they are out of step. */
const FAILURES_BEFORE = 20;
/** The busiest stations are the slowest to settle. */
const MOST_WATCHED = 8;

export function hasPeriodPercentiles({ periods, classes, role }: System): boolean {
  return !role && (periods?.count ?? 0) * classes.length <= MOST_PERIOD_HISTOGRAMS;
}

/** What all replications of a setup have in common. */
const sharedParts = new WeakMap<Setup, Pick<Layout, 'stations' | 'steps'>>();

export function layoutOf(setup: Setup, streamKey: string): Layout {
  const { system, firstPhases, tick, horizon, trace, martingales } = setup;
  const starts = headStarts(setup, streamKey);
  const shared =
    sharedParts.get(setup) ??
    (system.network
      ? networkLayout(system.network, [setup, ...(setup.stations ?? [])].map(stationOf))
      : { stations: [stationOf(setup)] });
  sharedParts.set(setup, shared);
  return {
    ...shared,
    streams: system.streams
      .map((stream, i) => ({ ...stream, station: 0, firstPhases: firstPhases[i], headStart: starts[i] }))
      .filter(({ arrivals }) => arrivals.type !== 'population'),
    tick,
    horizon,
    trace,
    martingales,
  };
}

function stationOf({ system, shadows, bins, trace, sizeBands }: Setup): StationLayout {
  const { speeds, capacity, policy, classes, streams, shifts, periods, failures } = system;
  const cycle = failures ? [failures.uptime, failures.downtime] : [];
  const startsNew = trace || isDay(system) || cycle.every(({ type }) => type === 'deterministic');
  return {
    speeds,
    preference: [...speeds.keys()].sort((a, b) => speeds[b] - speeds[a] || a - b),
    poolSizes: poolSizes(system),
    capacity,
    policy: system.isUnlimited
      ? { type: 'unlimited' }
      : forKernel(policy, widestNeed(system) > 1 || !!trace?.needs?.some((needs) => needs > 1)),
    classes,
    firstClass: 0,
    shadows,
    bins: { ...bins, sizeEdges: sizeBands?.edges },
    populations: streams.flatMap(({ arrivals, classes: [jobClass] }) =>
      arrivals.type === 'population' ? { ...arrivals, jobClass } : [],
    ),
    shifts,
    periods: periods && {
      ...periods,
      backlogs: classes.map(({ backlog = 0 }) => backlog),
      hasPercentiles: hasPeriodPercentiles(system),
    },
    failures: failures && { ...failures, history: startsNew ? 0 : FAILURES_BEFORE * sum(cycle.map(mean)) },
  };
}

function networkLayout(
  network: Network<Station>,
  [gate, ...layouts]: StationLayout[],
): Pick<Layout, 'stations' | 'steps'> {
  const { steps, firstSteps } = stepsOf(network.routes);
  const watched = network.stations.toSorted((a, b) => loadOf(b) - loadOf(a)).slice(0, MOST_WATCHED);
  let firstClass = gate.classes.length;
  const stations = network.stations.map((station, i): StationLayout => {
    const { blocks, canBeBlocked, origins } = station.role;
    firstClass += origins.length;
    return {
      ...layouts[i],
      firstClass: firstClass - origins.length,
      steps: origins.map(({ jobClass, step }) => firstSteps[jobClass] + step),
      blocks,
      canBeBlocked,
      isWatched: watched.includes(station),
    };
  });
  return { stations: [{ ...gate, policy: { type: 'gate' }, steps: firstSteps }, ...stations], steps };
}

/** `packs` says that some jobs need several servers. */
function forKernel(policy: PolicySettings, packs: boolean): StationLayout['policy'] {
  if (policy.type === 'gittins' && policy.isLas) return { type: 'las' };
  const additions = {
    packs,
    ...(policy.type === 'allocation' && { factors: policy.speeds.map((byClass) => ({ byClass })) }),
    ...(policy.type === 'rank' && {
      programs: policy.formulas.map((formula) => ({ steps: programOf(formula) })),
    }),
    ...('local' in policy && policy.local && { local: forKernel(policy.local, false) }),
  };
  return { ...policy, ...additions };
}
