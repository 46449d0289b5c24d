/**
 * Multi-class FCFS by the reduced-state method of Brandwajn and Begin (2019). One class is kept and the others are
 * merged (section 3). All classes wait alike, so one solution gives every mean; the spread of a class's number of
 * jobs needs a solution in which that class is the kept one (section 3.3).
 */
import { inverse, Matrix } from 'ml-matrix';
import type { Coxian } from '../../../model/distributions/coxian.js';
import { mean, threeMoments, toPhaseType } from '../../../model/distributions/index.js';
import { SINGLE_ARRIVALS } from '../../../model/features.js';
import { withDefaultThird } from '../../../model/fit/feasibility.js';
import { fitNearest } from '../../../model/fit/minimal.js';
import type { PhaseType } from '../../../model/markov/phase-type.js';
import { mixture } from '../../../model/markov/phase-type.js';
import { dot, normalize, range, sum } from '../../../model/numbers.js';
import type { System } from '../../../model/system.js';
import { mostJobs } from '../../../model/traffic.js';
import { phasesOf, sizeOf } from '../../markovian.js';
import { classDistribution } from '../../models/class-metrics.js';
import { shareOf } from '../../models/erlang.js';
import {
  admissionOf,
  type MergedArrivals,
  mergeArrivals,
  mergesArrivals,
} from '../../models/merged-arrivals.js';
import type { GroupSolution, Request, Solution, Solver } from '../../solver.js';
import { type FixedPoint, solveFixedPoint } from './fixed-point.js';

/** Beyond this many phases, the other classes are merged by three moments unless the user says otherwise. */
const MOST_EXACT_PHASES = 64;
/** Each class gets a solution of its own while all of them together have no more unknowns than this. */
const MOST_UNKNOWNS_FOR_ALL = 300_000;

export const reducedState: Solver = {
  scope:
    '`fcfs` on equal servers, with any number of classes, phase-type sizes, any `capacity`, and MAP or state-dependent arrivals',
  methods: ['reduced-state'],
  allows: [...SINGLE_ARRIVALS, 'capacity'],
  covers: (system) => system.policy.type === 'fcfs' && mergesArrivals(system),
  solve,
};

function solve(system: System, request: Request): Solution {
  const { speeds, classes, capacity } = system;
  const servers = speeds.length;
  const arrivals = mergeArrivals(system, request);
  const sizes = classes.map((_, i) => sizeOf(system, i, request));
  const keeping = (kept: number): FixedPoint => solveKeeping(kept, system, sizes, arrivals, request);
  const first = keeping(0);
  const { jobs, offers } = first;

  const { throughput, waitProbability, lossProbability } = admissionOf(jobs, offers, capacity, servers);
  const meanDelay = jobs.expect((n) => Math.max(0, n - servers)) / throughput;
  const solvesEach = classes.length * first.unknowns <= MOST_UNKNOWNS_FOR_ALL;
  const spread = (i: number): GroupSolution => {
    if (classes.length === 1) return shareOf(jobs, 1);
    return i === 0 || solvesEach ? keptSpread(i === 0 ? first : keeping(i), servers, arrivals.shares[i]) : {};
  };
  return {
    classes: arrivals.shares.map((share, i) => ({
      ...spread(i),
      meanResponse: meanDelay + mean(classes[i].size) / speeds[0],
      meanDelay,
      waitProbability,
      lossProbability,
      throughput: share * throughput,
    })),
    overall: shareOf(jobs, 1),
    isExact:
      classes.length <= 2 &&
      arrivals.source.count === 1 &&
      classes.every(({ size }) => size.type === 'exponential'),
  };
}

function solveKeeping(
  kept: number,
  system: System,
  sizes: PhaseType[],
  arrivals: MergedArrivals,
  request: Request,
): FixedPoint {
  const { shares } = arrivals;
  const servers = system.speeds.length;
  const others = range(sizes.length).filter((i) => i !== kept);
  // A lone class takes the place of the merged ones, since their jobs need no counting.
  const keptShare = others.length === 0 ? 0 : shares[kept];
  const rest =
    others.length === 0
      ? sizes[0]
      : merge(
          others.map((i) => sizes[i]),
          normalize(others.map((i) => shares[i])),
          request,
        );
  const both = keptShare === 0 ? rest : mixture([sizes[kept], rest], [keptShare, 1 - keptShare]);
  const keptPhases = both.initial.length - rest.initial.length;
  const timeShares = normalize(Matrix.rowVector(both.initial).mmul(inverse(both.generator)).to1DArray()).map(
    (share) => Math.max(0, share),
  );
  const solveFor = (share: number): FixedPoint => {
    const mostKept = keptShare === 0 ? 0 : binomialReach(servers - 1, share);
    const queue = { servers, service: phasesOf(both, system.speeds[0]), keptPhases, keptShare, mostKept };
    return solveFixedPoint(queue, timeShares, arrivals, mostJobs(system));
  };
  // Short jobs hold fewer servers than their share of the arrivals, unless they come in bursts.
  const timeShare = sum(timeShares.slice(0, keptPhases));
  const solved = solveFor(timeShare);
  const reach = binomialReach(servers - 1, timeShare);
  const isCut =
    reach < servers - 1 &&
    keptShare > timeShare &&
    solved.jobs.expect((n) => solved.keptInService(n)[reach]) > 1e-10;
  return isCut ? solveFor(keptShare) : solved;
}

/**
 * The size of a job of any of these classes: their exact mixture (section 3.1), or a fit of its moments (section 3.2).
 */
function merge(sizes: PhaseType[], shares: number[], request: Request): PhaseType {
  const phases = sum(sizes.map(({ initial }) => initial.length));
  const { aggregation = phases <= MOST_EXACT_PHASES ? 'exact' : 'three-moments' } = request;
  if (aggregation === 'exact') return mixture(sizes, shares);
  if (!request.aggregation)
    request.warnings.add(
      `The classes after the first have ${phases} phases, so they were merged by three moments.`,
    );
  const [m1, m2, m3] = range(3).map((order) =>
    dot(
      shares,
      sizes.map((size) => threeMoments(size)[order]),
    ),
  );
  const scv = m2 / m1 ** 2 - 1;
  if (aggregation === 'three-moments') return toPhaseType(fitNearest([m1, m2, m3], 10));
  // Marie's two phases, which exist from scv 1/2 up.
  const twoPhases: Coxian = { type: 'coxian', rates: [2 / m1, 1 / (m1 * scv)], continue: [1 / (2 * scv)] };
  return toPhaseType(scv >= 0.5 ? twoPhases : fitNearest(withDefaultThird(m1, scv), 10));
}

/** A count that a binomial variable reaches with a probability under 1e-12, by Chernoff's bound. */
function binomialReach(trials: number, probability: number): number {
  const exponent = (share: number): number =>
    trials *
    (share * Math.log(share / probability) + (1 - share) * Math.log((1 - share) / (1 - probability)));
  let count = Math.ceil(trials * probability) + 1;
  while (count < trials && exponent(count / trials) < 28) count++;
  return Math.min(trials, count);
}

/**
 * The second moment and the distribution of the kept class's jobs. Each waiting job is its own with probability
 * `share`.
 */
function keptSpread({ jobs, keptInService }: FixedPoint, servers: number, share: number): GroupSolution {
  const waiting = (n: number): number => Math.max(0, n - servers);
  return {
    jobsSecondMoment: jobs.expect((n) => {
      const squares = keptInService(n).map(
        (probability, served) => probability * (served + share * waiting(n)) ** 2,
      );
      return sum(squares) + share * (1 - share) * waiting(n);
    }),
    distribution() {
      const queues = keptInService(0).map((): number[] => []);
      for (const [n, probability] of jobs.list().entries()) {
        for (const [served, chance] of keptInService(n).entries())
          queues[served][waiting(n)] = (queues[served][waiting(n)] ?? 0) + probability * chance;
      }
      return classDistribution(queues, share);
    },
  };
}
