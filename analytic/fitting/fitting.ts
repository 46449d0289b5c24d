/**
 * A Markov chain needs phase-type distributions, so any other is replaced by a fit: its stand-in. A `Fitting` makes
 * and records all the stand-ins of one solution. They have one fineness, so that solving again with another shows
 * their error. ladder.ts does that.
 */
import type { Coxian } from '../../model/distributions/coxian.js';
import type { Distribution, Markovian } from '../../model/distributions/index.js';
import { isMarkovian, mean, moment, phaseCount, toPhaseType } from '../../model/distributions/index.js';
import { QueuelabError } from '../../model/errors.js';
import { ShapeFitter } from '../../model/fit/shape.js';
import type { PhaseType } from '../../model/markov/phase-type.js';
import { mixture } from '../../model/markov/phase-type.js';
import { binomial } from '../../model/numbers.js';
import { TooLarge } from '../limits.js';

/** The part that a distribution plays in a model. */
export interface Use {
  /** Its name for the user, as in `the sizes of "web"`. */
  label: string;
  /**
   * What a long value holds up: nothing, as a gap does; a queue with a capacity; or a queue without one. That decides
   * which results a heavy tail can make infinite.
   */
  holdsUp: 'nothing' | 'few' | 'many';
}

export interface Fineness {
  phases: number;
  /** `body` and `moments` are second opinions, for when there is no room for more than two phases. */
  style?: 'body' | 'moments';
  /** For the distributions that are too regular for so few phases, and get an Erlang. Default `phases`. */
  erlangPhases?: number;
}

export interface StandIn extends Use {
  parts: readonly Distribution[];
  phases: number;
  /** By how much its scv is too high. It is 0 but for an Erlang that stands in for something more regular. */
  excess: number;
  /** How far it is from the shape that it follows. */
  misfit: number;
}

/** Raised by a solver that meets a distribution that is not phase-type, and was not told how to fit it. */
export class NeedsFit extends QueuelabError {
  constructor() {
    super('unsupported', 'a distribution is not phase-type');
  }
}

export function fittingOf({ fitting }: { fitting?: Fitting }): Fitting {
  if (!fitting) throw new NeedsFit();
  return fitting;
}

/** The distribution as a phase-type one, if it is one under any name. */
export function exactForm(distribution: Distribution): Markovian | undefined {
  if (isMarkovian(distribution)) return distribution;
  if (distribution.type !== 'gamma' && distribution.type !== 'weibull') return undefined;
  // A long Erlang is better fitted, as it would make most chains too large.
  const phases = distribution.type === 'gamma' ? Math.min(4, Math.round(distribution.shape)) : 1;
  return Math.abs(distribution.shape - phases) < 1e-9 * phases
    ? { type: 'erlang', mean: mean(distribution), phases }
    : undefined;
}

/** Makes the fits of one solution, and keeps a record of each. */
export class Fitting {
  /** By label. */
  readonly standIns = new Map<string, StandIn>();

  constructor(
    readonly fineness: Fineness,
    /** Whether the classes of a first-come, first-served queue share one fit even if they are phase-type. */
    readonly poolsAll = false,
    /** For each distribution, the last fit that was made of it. For a size, that decides the percentiles. */
    readonly latest = new Map<Distribution, Markovian>(),
  ) {}

  fit(distribution: Distribution, use: Use): PhaseType {
    const fit = this.fitMixture([distribution], [1], use);
    this.latest.set(distribution, fit);
    return fit;
  }

  fitMixture(parts: readonly Distribution[], weights: readonly number[], use: Use): PhaseType {
    if (use.holdsUp === 'many') checkVariance(parts, use.label);
    const fitter = fitterOf(parts, weights);
    const { phases, style, erlangPhases = phases } = this.fineness;
    const isTooRegular = fitter.scv * Math.max(phases, erlangPhases) < 1 - 1e-9;
    const fit = isTooRegular
      ? fitter.fit(erlangPhases)
      : style === 'body'
        ? fitter.fitBody(phases)
        : style === 'moments'
          ? fitter.fitMoments(phases)
          : fitter.fit(phases);
    const excess = isTooRegular ? 1 / erlangPhases - fitter.scv : 0;
    this.standIns.set(use.label, {
      ...use,
      parts,
      phases: fit.rates.length,
      excess,
      misfit: fitter.misfit(fit),
    });
    return withZeros(fit, fitter);
  }

  /** A fit with many phases, for where they cost next to nothing. */
  fitFinely(distribution: Distribution): PhaseType {
    const fitter = fitterOf([distribution], [1]);
    const phases = Math.max(12, Math.min(100, Math.ceil(1 / fitter.scv)));
    const fit = withZeros(fitter.fit(phases), fitter);
    // Named as an Erlang, its percentiles need no matrix exponential.
    const isErlang = fitter.scv * phases <= 1 && fitter.massAtZero === 0;
    this.latest.set(distribution, isErlang ? { type: 'erlang', mean: fitter.mean, phases } : fit);
    return fit;
  }

  /** A fitting with twice the phases, if a queue of one class on so many servers has room for them. */
  finer(servers: number): Fitting {
    const { phases, style } = this.fineness;
    // A second opinion must differ here too.
    const more = style ? 3 : 2 * phases;
    return binomial(servers + 2 * phases - 1, servers) > 400 ? this : new FinerFitting(this, more);
  }
}

/** Distributions that get an Erlang keep the phases of the rest of the solution, so that one correction serves all. */
class FinerFitting extends Fitting {
  constructor(
    private readonly usual: Fitting,
    phases: number,
  ) {
    super({ phases }, false, usual.latest);
  }

  override fitMixture(parts: readonly Distribution[], weights: readonly number[], use: Use): PhaseType {
    const fit = this.usual.fitMixture(parts, weights, use);
    return this.usual.standIns.get(use.label)?.excess ? fit : super.fitMixture(parts, weights, use);
  }
}

export function checkVariance(parts: readonly Distribution[], label: string): void {
  if (parts.every((part) => moment(part, 2) < Infinity)) return;
  throw new QueuelabError(
    'unsupported',
    `${label} have infinite variance, so the mean delay may be infinite, which no phase-type fit can show. Give the Pareto a max or a shape above 2, or use simulate`,
  );
}

function withZeros(fit: Coxian, { massAtZero }: ShapeFitter): PhaseType {
  return mixture([toPhaseType(fit)], [1 - massAtZero]);
}

const MOST_FITTERS = 64;
/** A general phase-type distribution with more phases takes too long to lay out on a grid. */
const MOST_REFITTED_PHASES = 100;
const fitters = new Map<string, ShapeFitter>();
const sampleNumbers = new WeakMap<Float64Array, number>();
let samples = 0;

/** A search takes a fraction of a second, and the points of a study mostly share their sizes, so fitters are kept. */
export function fitterOf(parts: readonly Distribution[], weights: readonly number[]): ShapeFitter {
  for (const part of parts) {
    if ((part.type === 'coxian' || part.type === 'phase-type') && phaseCount(part) > MOST_REFITTED_PHASES)
      throw new TooLarge(
        `a size has more than ${MOST_REFITTED_PHASES} phases, which is too many to fit again`,
      );
    if (part.type === 'empirical' && !sampleNumbers.has(part.values))
      sampleNumbers.set(part.values, samples++);
  }
  const key = JSON.stringify([
    parts.map((part) => (part.type === 'empirical' ? sampleNumbers.get(part.values) : part)),
    weights,
  ]);
  const fitter = fitters.get(key) ?? new ShapeFitter(parts, weights);
  if (fitters.size === MOST_FITTERS) fitters.clear();
  fitters.set(key, fitter);
  return fitter;
}
