/** Sizes and arrivals as lists of rates, ready for a chain's rules. What is not phase-type is fitted, and says so. */
import { poissonProcess, renewalProcess } from '../src/distributions/arrivals.js';
import { fitNearest } from '../src/distributions/fit/minimal.js';
import { mean, threeMoments } from '../src/distributions/moments.js';
import {
  exitRates,
  isMarkovian,
  massAtZero,
  mixture,
  phaseCount,
  speedUp,
  toPhaseType,
} from '../src/distributions/phase-type.js';
import type { Arrivals, Distribution, MarkovianArrivals, PhaseType } from '../src/distributions/types.js';
import { QueuelabError } from '../src/errors.js';
import type { System } from '../src/model/system.js';
import { streamOf } from '../src/model/traffic.js';
import { brief, sum } from '../src/numbers.js';
import { checkPhases } from './limits.js';
import type { Request } from './solver.js';

export interface Jump {
  rate: number;
  to: number;
}

/** A phase-type distribution with no mass at zero. In `starts`, the rates are probabilities. */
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
}

/** How the warning about a fitted distribution begins. */
export const FITTED = 'The result is approximate:';

const DEFAULT_FIT_PHASES = 10;
/** Mass at zero becomes a phase this much shorter than the mean, so that no chain needs moves that take no time. */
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

/** `label` names the distribution for the user, as in `the sizes of "web"`. */
export function asPhaseType(
  distribution: Distribution,
  label: string,
  request: Request,
  fitPhases = DEFAULT_FIT_PHASES,
): PhaseType {
  if (isMarkovian(distribution)) {
    checkPhases(phaseCount(distribution), request.maxPhases, 'at least ');
    const exact = toPhaseType(distribution);
    const zeros = massAtZero(exact);
    if (zeros === 0) return exact;
    return mixture([exact, toPhaseType({ type: 'exponential', mean: INSTANT * mean(exact) })], [1, zeros]);
  }

  const moments = threeMoments(distribution);
  if (!Number.isFinite(moments[2])) {
    throw new QueuelabError(
      'unsupported',
      `${label} have no finite third moment, so no phase-type distribution fits them. Give the Pareto a max, or use simulate`,
    );
  }
  const fit = fitNearest(moments, fitPhases);
  const fitted = threeMoments(fit);
  const matched =
    fitted.findLastIndex((_, last) =>
      fitted.slice(0, last + 1).every((value, i) => Math.abs(value / moments[i] - 1) < 1e-8),
    ) + 1;
  const scvOf = ([first, second]: readonly number[]): string =>
    brief(Math.max(0, Math.round(1e9 * (second / first ** 2 - 1)) / 1e9), 3);
  const quality = [
    `matches only the mean: its scv is ${scvOf(fitted)}, not ${scvOf(moments)}, so delays come out too high`,
    'matches only two moments',
    'matches three moments',
  ][matched - 1];
  request.warnings.add(
    `${FITTED} ${label} are ${distribution.type}, and were replaced by a phase-type fit of ${fit.rates.length} phases that ${quality}.`,
  );
  return toPhaseType(fit);
}

export function sizeOf(
  { classes }: System,
  jobClass: number,
  request: Request,
  fitPhases?: number,
): PhaseType {
  return asPhaseType(classes[jobClass].size, `the sizes of "${classes[jobClass].name}"`, request, fitPhases);
}

/** Any arrivals but state-dependent ones, which count as Poisson at rate 1. */
export function asMap(arrivals: Arrivals, label: string, request: Request): MarkovianArrivals {
  if (arrivals.type === 'map') return arrivals;
  if (arrivals.type === 'renewal')
    return renewalProcess(asPhaseType(arrivals.interarrival, `the gaps of ${label}`, request));
  return poissonProcess(arrivals.type === 'poisson' ? arrivals.rate : 1);
}

export function sourceFrom({ d0, d1 }: MarkovianArrivals, share = 1): Source {
  const kept = d1.map((row) => row.map((rate) => rate * share));
  const silent = d0.map((row, i) => row.map((rate, j) => (i === j ? 0 : rate + d1[i][j] * (1 - share))));
  return { count: d0.length, silent: silent.map(jumpsIn), arriving: kept.map(jumpsIn), rates: kept.map(sum) };
}

/** One class's arrivals, taken by themselves. */
export function sourceOf(system: System, jobClass: number, request: Request): Source {
  const { arrivals, classes, shares } = streamOf(system, jobClass);
  return sourceFrom(
    asMap(arrivals, `"${system.classes[jobClass].name}"`, request),
    shares[classes.indexOf(jobClass)],
  );
}

/** Whether each class arrives by a process of its own, independent of the others and of the queue. */
export function hasIndependentArrivals({ streams }: System): boolean {
  return streams.every(
    ({ arrivals, classes }) =>
      arrivals.type === 'poisson' || (classes.length === 1 && arrivals.type !== 'state-dependent'),
  );
}
