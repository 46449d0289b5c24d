/**
 * MAP/PH/k first come, first served, exactly (Osogami 2005, section 3.2).
 *
 *   state = [jobs present, arrival phase, jobs in service in phase 1, in phase 2, …]
 *
 * Several classes are one class whose size is their mixture, as long as a job's class is independent of the past.
 */

import { mean, phaseCount } from '../../model/distributions/index.js';
import { SINGLE_ARRIVALS } from '../../model/features.js';
import { mixture } from '../../model/markov/phase-type.js';
import { binomial, dot, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { isPoisson, mostJobs } from '../../model/traffic.js';
import { exactForm } from '../fitting/fitting.js';
import { checkPhases } from '../limits.js';
import {
  hasFittedSizes,
  ownSizeOf,
  type Phases,
  phasesOf,
  pooledSize,
  type Source,
  sizeOf,
} from '../markovian.js';
import { once } from '../once.js';
import { type Chain, changed, type State } from '../qbd/chain.js';
import { checkStates } from '../qbd/explore.js';
import { solveQbd } from '../qbd/level-distribution.js';
import { asList } from '../qbd/tally.js';
import type { Lifetime } from '../response/lifetime.js';
import { poissonWait, serviceThenWait } from '../response/poisson-wait.js';
import { lifetimeOf, type TaggedJob } from '../response/tagged-job.js';
import type { GroupSolution, Request, Solution, Solver } from '../solver.js';
import { checkAgreement, classDistribution, queueLength, responseOf, waitOf } from './class-metrics.js';
import { admittedMoves, type MergedArrivals, mergeArrivals, mergesArrivals } from './merged-arrivals.js';
import { ARRIVALS, Crowd, drawPhase, EMPTY, serviceMoves } from './rules.js';

/** How far a class's `jobsSecondMoment` can be off when the classes share one fit. */
const POOLED_SPREAD_ERROR = 0.25;

export const fcfs: Solver = {
  scope:
    '`fcfs` on equal servers, with phase-type sizes, any `capacity`, and MAP or state-dependent arrivals',
  methods: ['exact'],
  allows: [...SINGLE_ARRIVALS, 'capacity'],
  covers: (system) => system.policy.type === 'fcfs' && mergesArrivals(system),
  solve: solveFcfs,
};

/** The chain of this file's heading. `admits` scales the arrival rates by the number of jobs present. */
export function fcfsChain(
  servers: number,
  source: Source,
  size: Phases,
  admits?: (jobs: number) => number,
): Chain {
  const crowd = new Crowd(2, size);
  return {
    start: [0, 0, ...crowd.empty],
    repeatsFrom: servers,
    moves(state, go) {
      admittedMoves(state, source, admits ? admits(state[0]) : 1, go);
      crowd.moves(state, go);
    },
    settle(state, go) {
      if (crowd.size(state) < Math.min(state[0], servers)) crowd.start(state, go);
    },
  };
}

export function solveFcfs(system: System, request: Request): Solution {
  const { speeds, classes } = system;
  const servers = Math.min(speeds.length, mostJobs(system));
  const arrivals = mergeArrivals(system, request);
  const isPooled = poolsSizes(system, servers, request);
  const sizes = isPooled
    ? [pooledSize(system, arrivals.shares, request)]
    : classes.map((_, i) => sizeOf(system, i, request));
  const phases = sum(sizes.map(({ initial }) => initial.length));
  // Every phase can end in a completion here, so G has no zero columns to save on.
  const maxPhases = Math.round(request.maxPhases * (phases > 1 && servers > 1 ? 0.7 : 1));
  checkPhases(arrivals.source.count * binomial(servers + phases - 1, servers), maxPhases);

  if (mostJobs(system) < Infinity) checkStates((mostJobs(system) - servers) * phases);

  const crowd = new Crowd(2, phasesOf(mixture(sizes, isPooled ? [1] : arrivals.shares), speeds[0]));
  const chain = {
    ...fcfsChain(servers, arrivals.source, crowd.phases, arrivals.admits),
    repeatsFrom: arrivals.repeatsFrom(servers),
  };
  const solved = solveQbd(chain, maxPhases);

  const { throughput, ...admission } = arrivals.measure(solved, (state) => state[0] >= servers);
  const waiting = (state: State): number => Math.max(0, state[0] - servers);
  const meanWaiting = solved.tally(waiting).first;
  const services = classes.map(({ size }) => mean(size) / speeds[0]);
  const busy = solved.tally((state) => crowd.size(state)).first;
  checkAgreement('the mean number of busy servers', busy, throughput * dot(arrivals.shares, services));

  const common = { ...admission, meanDelay: meanWaiting / throughput };
  const overall = queueLength(solved.tally((state) => state[0]));
  const queueGiven = (inService: (state: State) => number, served: number): number[] =>
    asList(
      solved.tally((state) => (inService(state) === served ? waiting(state) : undefined)).probabilities(),
    );
  const spreadOf = (share: number, i: number): GroupSolution => {
    // With one fit for all, the chain does not know whose jobs are in service. Each is taken to be of this class
    // with the class's share of the work.
    const firstPhase = isPooled ? 0 : sum(sizes.slice(0, i).map(({ initial }) => initial.length));
    const kept = isPooled ? (share * services[i]) / dot(arrivals.shares, services) : 1;
    const inService = (state: State): number =>
      crowd.size(state, firstPhase, firstPhase + sizes[isPooled ? 0 : i].initial.length);
    const queues = (): number[][] => range(servers + 1).map((served) => queueGiven(inService, served));
    return {
      // Each waiting job is of this class with probability `share`, whatever the others are.
      jobsSecondMoment:
        solved.tally((state) => kept * inService(state) + share * waiting(state)).second +
        share * (1 - share) * meanWaiting +
        kept * (1 - kept) * busy,
      distribution: share === 1 ? overall.distribution : () => classDistribution(queues(), share, kept),
    };
  };
  const isMatrixExponential = isPoisson(system) && solved.qbd.repeats;
  const waitingLife = (leftOut: number): Lifetime =>
    isMatrixExponential
      ? poissonWait(solved)
      : lifetimeOf(waitingJob(servers, arrivals, crowd), solved, 2 * request.maxPhases, leftOut);
  const wait = once(waitOf(waitingLife, common, request));
  const perClass = arrivals.shares.map((share, i): GroupSolution => {
    const meanResponse = common.meanDelay + services[i];
    const lifetime = (leftOut: number): Lifetime => {
      const own = ownSizeOf(system, i, request);
      if (isMatrixExponential) return serviceThenWait(solved, own, speeds[0]);
      const job = taggedJob(servers, arrivals, crowd, phasesOf(own, speeds[0]));
      return lifetimeOf(job, solved, 2 * request.maxPhases, leftOut);
    };
    return {
      ...common,
      ...spreadOf(share, i),
      meanResponse,
      throughput: share * throughput,
      meanJobs: share * throughput * meanResponse,
      response: responseOf(lifetime, meanResponse, request),
      wait,
    };
  });
  return {
    classes: perClass,
    servers: speeds.length === 1 ? [{ utilization: busy }] : undefined,
    overall,
    ...(isPooled && classes.length > 1 && { leastErrors: { jobsSecondMoment: POOLED_SPREAD_ERROR } }),
  };
}

/** Whether the classes share one fit, since a fit for each would leave too few phases to follow any of them. */
function poolsSizes(system: System, servers: number, request: Request): boolean {
  if (request.fitting?.poolsAll) return true;
  if (system.classes.length === 1 || !hasFittedSizes(system)) return false;
  const phases = system.classes
    .map(({ size }) => exactForm(size))
    .map((size) => (size ? phaseCount(size) : 6));
  return binomial(servers + sum(phases) - 1, servers) > 400;
}

/**
 * The chain that one job follows until it leaves. Level 1 is its own service. Level 2 + n is waiting behind n others,
 * with every server busy.
 */
function taggedJob(
  servers: number,
  { source, admits }: MergedArrivals,
  crowd: Crowd,
  own: Phases,
): TaggedJob {
  const starting: State = [1, EMPTY];
  return {
    chain: {
      repeatsFrom: 2,
      moves: (state, go) => (state[0] === 1 ? serviceMoves(state, 1, own, go) : crowd.moves(state, go)),
      settle(state, go) {
        if (state[0] > 1) {
          if (crowd.size(state) < servers) crowd.start(state, go);
        } else if (state.length > 2 || state[1] === EMPTY) drawPhase(starting, 1, own, go);
      },
    },
    arrive(state, go) {
      const rate = source.rates[state[ARRIVALS]] * admits(state[0]);
      go(rate, state[0] < servers ? starting : changed(state, ARRIVALS, 0, 2 - servers));
    },
  };
}

/** The chain that a job follows while it waits. Level 1 + n is waiting behind n others, with every server busy. */
function waitingJob(servers: number, { source, admits }: MergedArrivals, crowd: Crowd): TaggedJob {
  return {
    chain: {
      repeatsFrom: 2,
      moves: (state, go) => crowd.moves(state, go),
      settle(state, go) {
        if (crowd.size(state) < servers) crowd.start(state, go);
      },
    },
    arrive(state, go) {
      if (state[0] >= servers)
        go(source.rates[state[ARRIVALS]] * admits(state[0]), changed(state, ARRIVALS, 0, 1 - servers));
    },
  };
}
