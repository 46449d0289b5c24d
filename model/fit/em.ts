/**
 * A phase-type distribution by maximum likelihood. The best mixtures of Erlangs are the starts. From those, the EM algorithm
 * may link any phase to any later one. Every step keeps the mean.
 */
import { mean } from '../distributions/index.js';
import { type PhaseType, speedUp } from '../markov/phase-type.js';
import { dot, normalize, range, sum } from '../numbers.js';
import type { Atoms } from './atoms.js';
import { bestOrder, type Climber, race, sharesOf } from './climb.js';
import { Exponentials, type Grid, gridOver, matrices, placeOn, pointOf } from './exponentials.js';
import { HyperErlang } from './hyper-erlang.js';

export interface LikelihoodFit {
  distribution: PhaseType;
  /** The mean over the values. */
  logLikelihood: number;
}

const ORDERS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 30, 50];
/** With more phases than this, the mixture of Erlangs is the fit. */
const MOST_LINKED = 12;
/** What a link that the mixture lacks starts with. EM can raise a rate, but never from 0. */
const SEED = 0.01;
/** A link that carries less than this share of its phases' visits is cut. */
const SLIGHT = 0.003;

/** `data` are the values above 0, rising, with probabilities that add up to 1. */
export function fitByLikelihood(data: Atoms, samples: number, phases?: number): LikelihoodFit {
  return phases
    ? fitWith(data, phases)
    : bestOrder(
        ORDERS,
        samples,
        (order) => 2 * Math.min(order, 8 + order / 3) - 1,
        (order) => fitWith(data, order),
      );
}

/** The likeliest mixtures of Erlangs with up to so many phases in all, the best first. */
export function mixturesFor(data: Atoms, phases: number): HyperErlang[] {
  const starts = sharesOf(phases).flatMap((shapes) =>
    (shapes.length > 1 ? [false, true] : [false]).map(
      (spansTail) => new HyperErlang(data, shapes, spansTail),
    ),
  );
  return race(starts, [
    [15, 24],
    [40, 8],
    [400, 8],
  ]);
}

function fitWith(data: Atoms, phases: number): LikelihoodFit {
  const mixtures = mixturesFor(data, phases);
  const grid = gridOver(
    Math.max(data.values[0], 1e-7 * dot(data.values, data.probabilities)),
    data.values[data.values.length - 1],
    8,
  );
  const fits = [asPhaseType(mixtures[0])];
  if (phases > 1 && phases <= MOST_LINKED) {
    const distinct = mixtures
      .filter((each, i) => i === 0 || mixtures[i - 1].logLikelihood - each.logLikelihood > 1e-5)
      .slice(0, 3);
    const steps = Math.min(1500, Math.round(1e5 / phases ** 3) + 60);
    const starts = distinct.map((each) => new Linked(asPhaseType(each), grid, onGrid(data, grid)));
    fits.push(
      ...race(starts, [
        [steps / 6, 1],
        [steps, 1],
      ]).map((linked) => linked.pruned()),
    );
  }
  return fits
    .map((fit) => speedUp(fit, mean(fit) / dot(data.values, data.probabilities)))
    .map((distribution) => ({ distribution, logLikelihood: logLikelihoodOf(distribution, data) }))
    .reduce((simple, linked) => (linked.logLikelihood > simple.logLikelihood + 1e-6 ? linked : simple));
}

/** A mixture of Erlangs as a phase-type distribution, with the fastest branch first. */
export function asPhaseType({ shapes, means, chances }: HyperErlang): PhaseType {
  const order = range(shapes.length)
    .filter((i) => chances[i] > 1e-30)
    .sort((a, b) => means[a] / shapes[a] - means[b] / shapes[b]);
  const phases = order.flatMap((i) =>
    range(shapes[i]).map((stage) => ({
      rate: shapes[i] / means[i],
      start: stage === 0 ? chances[i] : 0,
      isLast: stage === shapes[i] - 1,
    })),
  );
  return {
    type: 'phase-type',
    initial: normalize(phases.map(({ start }) => start)),
    generator: phases.map(({ rate, isLast }, i) =>
      phases.map((_, j) => (j === i ? -rate : j === i + 1 && !isLast ? rate : 0)),
    ),
  };
}

/** Each value is shared between the two points beside it, so as to keep the mean. */
function onGrid({ values, probabilities }: Atoms, grid: Grid): Float64Array {
  const weights = new Float64Array(grid.count);
  for (const [i, value] of values.entries()) {
    const k = Math.min(grid.count - 2, Math.floor(placeOn(grid, value)));
    const share = Math.max(0, (value - pointOf(grid, k)) / (pointOf(grid, k + 1) - pointOf(grid, k)));
    weights[k] += probabilities[i] * (1 - share);
    weights[k + 1] += probabilities[i] * share;
  }
  return weights;
}

function logLikelihoodOf({ initial, generator }: PhaseType, { values, probabilities }: Atoms): number {
  const flat = Float64Array.from(generator.flat());
  const exits = generator.map((row) => Math.max(0, -sum(row)));
  const exponentials = new Exponentials(
    initial.length,
    flat,
    gridOver(values[0], values[values.length - 1], 4),
  );
  return sum(
    values.map((value, i) => {
      const alive = Float64Array.from(initial);
      return probabilities[i] * (exponentials.advance(alive, value, flat) + Math.log(dot(alive, exits)));
    }),
  );
}

/** EM on an acyclic phase-type distribution, in which any phase may lead to any later one. `rates` is n × n, by rows. */
class Linked implements Climber {
  logLikelihood = -Infinity;
  private readonly n: number;
  private initial: number[];
  private exits: number[];
  private readonly rates: Float64Array;
  /** The mean time in each phase, at the last step. */
  private readonly times: number[] = [];

  constructor(
    { initial, generator }: PhaseType,
    private readonly grid: Grid,
    private readonly weights: Float64Array,
  ) {
    const n = initial.length;
    this.n = n;
    // A seed must not bring a slow and rare branch many times its own jobs.
    const sizes = initial.map((_, i) => initial.findLast((chance, j) => j <= i && chance > 0) as number);
    this.initial = normalize(initial.map((chance, i) => chance + SEED * sizes[i]));
    this.exits = generator.map((row, i) => -sum(row) - SEED * row[i]);
    this.rates = Float64Array.from(
      generator.flatMap((row, i) => row.map((rate, j) => (j > i ? rate - SEED * row[i] * sizes[j] : 0))),
    );
    this.balance();
  }

  step(): void {
    const { n, initial, exits, rates, grid, weights } = this;
    const exponentials = new Exponentials(n, rates, grid);
    const parts = matrices(grid.count, n);
    const [starts, ends, toEnd] = [0, 0, 0].map(() => new Float64Array(n));
    this.logLikelihood = 0;
    for (let k = 0; k < grid.count; k++) {
      if (weights[k] <= 0) continue;
      const value = exponentials.at(k);
      toEnd.fill(0);
      for (let i = 0; i < n; i++) for (let j = i; j < n; j++) toEnd[i] += value[i * n + j] * exits[j];
      const density = dot(initial, toEnd);
      const weight = weights[k] / density;
      this.logLikelihood += weights[k] * (Math.log(density) + exponentials.logScaleAt(k));
      for (let i = 0; i < n; i++) {
        starts[i] += weight * initial[i] * toEnd[i];
        for (let j = 0; j < n; j++) {
          ends[j] += weight * initial[i] * value[i * n + j] * exits[j];
          parts[k][j * n + i] = weight * exits[j] * initial[i];
        }
      }
    }
    const integral = exponentials.integral(parts);
    this.initial = normalize([...starts]);
    for (let i = 0; i < n; i++) {
      const time = integral[i * n + i];
      this.times[i] = time;
      if (!(time > 1e-100)) continue;
      exits[i] = ends[i] / time;
      for (let j = i + 1; j < n; j++) rates[i * n + j] *= integral[j * n + i] / time;
    }
    this.balance();
  }

  /** Cuts the links that matter to neither of their ends, and lets the others settle. */
  pruned(): PhaseType {
    const { n, rates, exits, times } = this;
    const visits = range(n).map((i) => -times[i] * rates[i * n + i]);
    for (let i = 0; i < n; i++) {
      if (this.initial[i] < SLIGHT * visits[i]) this.initial[i] = 0;
      if (times[i] * exits[i] < SLIGHT ** 2 * visits[i]) exits[i] = 0;
      for (let j = i + 1; j < n; j++)
        if (times[i] * rates[i * n + j] < SLIGHT * Math.min(visits[i], visits[j])) rates[i * n + j] = 0;
    }
    this.balance();
    for (let step = 0; step < 30; step++) this.step();
    return {
      type: 'phase-type',
      initial: this.initial,
      generator: range(n).map((i) => [...rates.subarray(i * n, (i + 1) * n)]),
    };
  }

  private balance(): void {
    const { n, rates, exits } = this;
    for (let i = 0; i < n; i++)
      rates[i * n + i] = -exits[i] - sum(rates.subarray(i * n + i + 1, (i + 1) * n));
  }
}
