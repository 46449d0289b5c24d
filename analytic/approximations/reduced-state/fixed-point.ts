/** Iterates the reduced-state equations to their fixed point, over as many levels as matter. */
import { QueuelabError } from '../../../model/errors.js';
import { brief, dot, grouped, range, sum } from '../../../model/numbers.js';
import { TooLarge } from '../../limits.js';
import { BirthDeath } from '../../models/birth-death.js';
import { checkArrivals } from '../../models/class-metrics.js';
import { admittedMoves, type MergedArrivals } from '../../models/merged-arrivals.js';
import { type Chain, changed } from '../../qbd/chain.js';
import { solveQbd } from '../../qbd/level-distribution.js';
import { Anderson } from './anderson.js';
import { Equations, type TwoClassQueue } from './equations.js';

export interface FixedPoint {
  jobs: BirthDeath;
  /** The rate of arrivals, lost ones included, with n jobs present. */
  offers(n: number): number;
  /** The distribution of the kept class's jobs in service, with n jobs present. */
  keptInService(n: number): number[];
  unknowns: number;
}

const MAX_SWEEPS = 20_000;
const MAX_UNKNOWNS = 5_000_000;
const MAX_ARRIVAL_PHASES = 1000;
/** The memory that Anderson acceleration may spend on past sweeps. */
const HISTORY_BYTES = 150_000_000;
/** The size of one sweep's change, weighted by each level's probability, at which to stop. */
const TOLERANCE = 1e-10;

/**
 * Between `from` and `to` unknowns, a solution that leaves out the higher levels serves as the first guess for the
 * next, which has more. So it may stop early, at `slack` times the probability of its top level.
 */
const ROUGH = { slack: 0.1, from: 50_000, to: 600_000 };

/** `timeShares` is the share of a busy server's time in each phase, and `mostJobs` the most that can be present. */
export function solveFixedPoint(
  queue: TwoClassQueue,
  timeShares: readonly number[],
  arrivals: MergedArrivals,
  mostJobs: number,
): FixedPoint {
  const { servers } = queue;
  const steadyFrom = Math.max(servers, arrivals.steadyFrom);
  const meanRate = arrivals.source.count > 1 ? arrivals.meanRate : undefined;
  let offers = (n: number): number => meanRate ?? arrivals.offers(n);
  let p: Float64Array = new Float64Array(0);
  let meanJobs = 0;
  let budget = MAX_SWEEPS;

  for (let queueLevels = 64; ; queueLevels *= 2) {
    const top = Math.min(mostJobs, steadyFrom + queueLevels);
    const admitted = (): Float64Array =>
      Float64Array.from(range(top + 1), (n) => (n < mostJobs ? offers(n) : 0));
    const equations = new Equations(queue, top, admitted());
    const unknowns = (top + 1) * equations.block;
    if (unknowns > MAX_UNKNOWNS)
      throw new TooLarge(
        `the equations have ${grouped(unknowns)} unknowns, and the limit is ${grouped(MAX_UNKNOWNS)}`,
      );
    p = extended(p, equations, queue, timeShares);
    const death = (n: number): number => equations.departures[Math.min(n, top)];
    const isCutShort = (): boolean => top < mostJobs && offers(top) >= death(top);

    const isRough = !meanRate && top < mostJobs && unknowns > ROUGH.from && unknowns < ROUGH.to;
    // Section 4: with arrivals that have memory, two simpler queues hand each other their rates.
    for (let change = Infinity, rounds = 0; change > 1e-8; rounds++) {
      budget -= iterate(
        equations,
        p,
        budget,
        meanRate && rounds > 0 ? Math.max(TOLERANCE, 1e-5 * change) : meanRate ? 1e-6 : TOLERANCE,
        isRough ? ROUGH.slack : 0,
      );
      if (!meanRate || isCutShort()) break;
      const before = offers;
      const weights = levelWeights(equations);
      offers = ratesSeenBy(arrivals, death, top, mostJobs, before);
      change = dot(
        weights,
        range(top + 1).map((n) => Math.abs(offers(n) / before(n) - 1)),
      );
      equations.arrivalRates = admitted();
    }
    if (isCutShort()) continue;

    const jobs = new BirthDeath({
      birth: (n) => (n < mostJobs ? offers(n) : 0),
      death,
      fallsFrom: top,
      isGeometric: mostJobs === Infinity,
    });
    const previous = meanJobs;
    meanJobs = isRough ? Number.NaN : jobs.expect((n) => n);
    if (
      top === mostJobs ||
      jobs.expect((n) => Number(n >= top)) < 1e-10 ||
      Math.abs(previous / meanJobs - 1) < 1e-7
    ) {
      const solved = p;
      return {
        jobs,
        offers,
        keptInService: (n) => keptInService(solved, equations, queue, Math.min(n, top)),
        unknowns,
      };
    }
  }
}

/** Sweeps until they change nothing, and gives their number. `slack` times the top level's probability adds to the tolerance. */
function iterate(
  equations: Equations,
  p: Float64Array,
  budget: number,
  tolerance: number,
  slack: number,
): number {
  const { block } = equations;
  const residual = new Float64Array(p.length);
  const anderson = new Anderson(
    p.length,
    Math.max(2, Math.min(20, Math.floor(HISTORY_BYTES / (8 * p.length)))),
  );
  let size = Number.NaN;
  let weights: number[] = [];
  for (let sweeps = 1; sweeps <= budget; sweeps++) {
    residual.set(p);
    equations.sweep(p);
    weights = levelWeights(equations);
    size = 0;
    for (const [n, weight] of weights.entries())
      size += weight * toChange(residual, p, n * block, block, Math.sqrt(weight));
    if (size < tolerance + slack * weights[equations.top]) return sweeps;
    if (Number.isNaN(size)) break;
    anderson.improve(p, residual);
  }
  const detail = Number.isNaN(size) ? '' : `: its last step was still ${brief(size, 1)}`;
  throw new QueuelabError(
    'limit',
    `the fixed point of reduced-state did not converge${detail}. Use simulate`,
  );
}

/** Turns a part of `before` into its change, times `factor`. Gives the size of the change itself. */
function toChange(
  before: Float64Array,
  after: Float64Array,
  from: number,
  length: number,
  factor: number,
): number {
  let size = 0;
  for (let at = from; at < from + length; at++) {
    const change = after[at] - before[at];
    size += Math.abs(change);
    before[at] = factor * change;
  }
  return size;
}

/** Eq. 3 over the levels that are solved. */
function levelWeights({ top, arrivalRates, departures }: Equations): number[] {
  const { probabilities } = new BirthDeath({
    birth: (n) => (n < top ? arrivalRates[n] : 0),
    death: (n) => departures[n],
    fallsFrom: top,
    isGeometric: false,
  });
  return Array.from(probabilities);
}

/**
 * The unknowns from which to start, up to a new top level. New levels copy the highest that is solved. The very first
 * guess has the servers independent of each other.
 */
function extended(
  solved: Float64Array,
  { top, block, width }: Equations,
  queue: TwoClassQueue,
  timeShares: readonly number[],
): Float64Array {
  const p = new Float64Array((top + 1) * block);
  const keptShare = sum(timeShares.slice(0, queue.keptPhases));
  p.set(solved);
  p[width - 1] = 1;
  // The distributions of m among one server fewer than are busy, and among as many.
  let among = range(queue.mostKept + 1).map((m) => Number(m === 0));
  for (let n = Math.max(1, solved.length / block); n <= top; n++) {
    if (n > queue.servers || solved.length > 0) {
      p.copyWithin(n * block, (n - 1) * block, n * block);
      continue;
    }
    const fewer = among;
    among = fewer.map((probability, m) => probability * (1 - keptShare) + (fewer[m - 1] ?? 0) * keptShare);
    for (const m of fewer.keys())
      p.set(
        [...timeShares.map((share) => share * fewer[m]), n < queue.servers ? among[m] : 0],
        n * block + m * width,
      );
  }
  return p;
}

/**
 * Brandwajn and Begin's w(n): the arrival rate with n jobs present, in the queue with the true arrivals and departures
 * at rate u(n).
 */
function ratesSeenBy(
  { source, admits }: MergedArrivals,
  death: (n: number) => number,
  top: number,
  mostJobs: number,
  fallback: (n: number) => number,
): (n: number) => number {
  const chain: Chain = {
    start: [0, 0],
    repeatsFrom: top < mostJobs ? top : Infinity,
    moves(state, go) {
      admittedMoves(state, source, top < mostJobs ? 1 : admits(state[0]), go);
      if (state[0] > 0) go(death(state[0]), changed(state, 0, state[0] - 1));
    },
  };
  const solved = solveQbd(chain, MAX_ARRIVAL_PHASES);
  checkArrivals(source, (of) => solved.tally(([, phase]) => of(phase)).first);
  const rates = solved.vectors.map((vector, n) => {
    const mass = sum(vector);
    return mass > 1e-200
      ? dot(
          vector,
          solved.qbd.levels[n].phases.states.map(([, phase]) => source.rates[phase]),
        ) / mass
      : fallback(n);
  });
  return (n) => rates[Math.min(n, top)];
}

function keptInService(
  p: Float64Array,
  { block, width }: Equations,
  { mostKept, keptPhases }: TwoClassQueue,
  n: number,
): number[] {
  const distribution = range(mostKept + 2).map(() => 0);
  for (let m = 0; m <= mostKept; m++) {
    for (let s = 0; s < width; s++) distribution[m + Number(s < keptPhases)] += p[n * block + m * width + s];
  }
  return distribution;
}
