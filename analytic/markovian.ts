/** Sizes and arrivals as lists of rates, ready for a chain's rules. What is not phase-type is fitted. */
import type { Distribution } from '../model/distributions/index.js';
import { mean, phaseCount, toPhaseType } from '../model/distributions/index.js';
import { probabilityOfZero } from '../model/fit/atoms.js';
import type { Arrivals, MarkovianArrivals } from '../model/markov/arrivals.js';
import { poissonProcess, renewalProcess, stationaryPhases } from '../model/markov/arrivals.js';
import type { PhaseType } from '../model/markov/phase-type.js';
import { exitRates, massAtZero, mixture, speedUp } from '../model/markov/phase-type.js';
import { range, sum } from '../model/numbers.js';
import type { System } from '../model/system.js';
import { mostJobs, streamOf } from '../model/traffic.js';
import { exactForm, fittingOf, type Use } from './fitting/fitting.js';
import { checkPhases } from './limits.js';
import type { Request } from './solver.js';

/** A move to the phase `to`. */
export interface Jump {
  rate: number;
  to: number;
}

/** A phase-type distribution. In `starts`, the rates are probabilities. Only a switching time's add up to less than 1. */
export interface Phases {
  count: number;
  starts: Jump[];
  jumps: Jump[][];
  exits: number[];
}

/** A MAP: for each phase, the jumps that bring no job and those that bring one. */
export interface Source {
  count: number;
  silent: Jump[][];
  arriving: Jump[][];
  rates: number[];
  /** The share of time in each phase. */
  timeShares: number[];
}

/** A size or a gap of 0 lasts this share of the mean. */
const INSTANT = 1e-9;

function jumpsIn(row: readonly number[]): Jump[] {
  return row.flatMap((rate, to) => (rate > 0 ? [{ rate, to }] : []));
}

export function phasesOf(distribution: PhaseType, speed = 1): Phases {
  const running = speedUp(distribution, speed);
  return {
    count: running.initial.length,
    starts: jumpsIn(running.initial),
    jumps: running.generator.map(jumpsIn),
    exits: exitRates(running),
  };
}

/** The distribution itself if it is phase-type, and else its fit. Mass at zero stays what `initial` lacks of 1. */
export function asPhaseType(distribution: Distribution, use: Use, request: Request): PhaseType {
  const exact = exactForm(distribution);
  if (!exact) return fittingOf(request).fit(distribution, use);
  checkPhases(phaseCount(exact), request.maxPhases, 'at least ');
  return toPhaseType(exact);
}

/** Mass at zero as a phase whose mean is `share` of the whole, so that no chain needs moves that take no time. */
function withInstantPhase(distribution: PhaseType, share: number): PhaseType {
  const zeros = massAtZero(distribution);
  if (zeros === 0) return distribution;
  const instant = toPhaseType({ type: 'exponential', mean: share * mean(distribution) });
  return mixture([distribution, instant], [1, zeros]);
}

export function sizeOf(system: System, jobClass: number, request: Request): PhaseType {
  return withInstantPhase(
    asPhaseType(system.classes[jobClass].size, sizeUse(system, [jobClass]), request),
    instantOfSizes(system),
  );
}

/** The size of a job of any class, where `shares` are the classes' probabilities, as one fit. */
export function pooledSize(system: System, shares: readonly number[], request: Request): PhaseType {
  const sizes = system.classes.map(({ size }) => size);
  return withInstantPhase(
    fittingOf(request).fitMixture(sizes, shares, sizeUse(system, range(sizes.length))),
    instantOfSizes(system),
  );
}

/** A job's own size, for its response time. It adds nothing to the chain of the queue, so a fit can be a fine one. */
export function ownSizeOf(system: System, jobClass: number, request: Request): PhaseType {
  const { size } = system.classes[jobClass];
  return exactForm(size)
    ? sizeOf(system, jobClass, request)
    : withInstantPhase(fittingOf(request).fitFinely(size), instantOfSizes(system));
}

/**
 * How long a size of 0 lasts, as a share of the mean. A job that ends at the moment of an arrival has left before it,
 * so this must be far shorter than a gap of 0.
 */
function instantOfSizes({ streams }: System): number {
  const hasBatches = streams.some(
    ({ arrivals }) => arrivals.type === 'renewal' && probabilityOfZero(arrivals.interarrival) > 0,
  );
  return hasBatches ? 1e-6 * INSTANT : INSTANT;
}

export function hasFittedSizes({ classes }: System): boolean {
  return classes.some(({ size }) => !exactForm(size));
}

function sizeUse(system: System, classes: readonly number[]): Use {
  return {
    label: `the sizes of ${classes.map((i) => `"${system.classes[i].name}"`).join(', ')}`,
    holdsUp: mostJobs(system) === Infinity ? 'many' : 'few',
  };
}

/** The arrivals as a MAP. State-dependent ones count as Poisson at rate 1, which the caller scales. */
export function asMap(arrivals: Arrivals, label: string, request: Request): MarkovianArrivals {
  if (arrivals.type === 'map') return arrivals;
  if (arrivals.type === 'renewal') {
    const gap = asPhaseType(
      arrivals.interarrival,
      { label: `the gaps of ${label}`, holdsUp: 'nothing' },
      request,
    );
    return renewalProcess(withInstantPhase(gap, INSTANT));
  }
  return poissonProcess(arrivals.type === 'poisson' ? arrivals.rate : 1);
}

/** The arrivals of a MAP, each of which is kept with probability `share`. */
export function sourceFrom(process: MarkovianArrivals, share = 1): Source {
  const { d0, d1 } = process;
  const kept = d1.map((row) => row.map((rate) => rate * share));
  const silent = d0.map((row, i) => row.map((rate, j) => (i === j ? 0 : rate + d1[i][j] * (1 - share))));
  return {
    count: d0.length,
    silent: silent.map(jumpsIn),
    arriving: kept.map(jumpsIn),
    rates: kept.map(sum),
    timeShares: stationaryPhases(process),
  };
}

/** One class's arrivals, taken by themselves. */
export function sourceOf(system: System, jobClass: number, request: Request): Source {
  const { arrivals, classes, shares } = streamOf(system, jobClass);
  return sourceFrom(
    asMap(arrivals, `"${system.classes[jobClass].name}"`, request),
    shares[classes.indexOf(jobClass)],
  );
}
