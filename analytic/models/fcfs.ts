/**
 * MAP/PH/k first come, first served, exactly (Osogami 2005, section 3.2).
 *
 *   state = [jobs present, arrival phase, jobs in service in phase 1, in phase 2, …]
 *
 * Several classes are one class whose size is their mixture, as long as a job's class is independent of the past.
 */
import { mean } from '../../src/distributions/moments.js';
import { mixture } from '../../src/distributions/phase-type.js';
import type { System } from '../../src/model/system.js';
import { hasEqualSpeeds, hasPatience, mostJobs } from '../../src/model/traffic.js';
import { binomial, dot, range, sum } from '../../src/numbers.js';
import { checkPhases } from '../limits.js';
import { type Phases, phasesOf, type Source, sizeOf } from '../markovian.js';
import { type Chain, changed, type State } from '../qbd/chain.js';
import { explore } from '../qbd/explore.js';
import { stationary } from '../qbd/level-distribution.js';
import { asList } from '../qbd/tally.js';
import type { TaggedJob } from '../response/tagged-job.js';
import type { GroupSolution, Request, Solution, Solver } from '../solver.js';
import { checkAgreement, classDistribution, queueLength, responseOf } from './class-metrics.js';
import { admittedMoves, type MergedArrivals, mergeArrivals, mergesArrivals } from './merged-arrivals.js';
import { Crowd, drawPhase, EMPTY, serviceMoves } from './rules.js';

const ARRIVALS = 1;

export const fcfs: Solver = {
  scope:
    '`fcfs` on equal servers, with phase-type sizes, any `capacity`, and MAP or state-dependent arrivals',
  methods: ['exact'],
  covers: (system) =>
    system.policy.type === 'fcfs' && hasEqualSpeeds(system) && !hasPatience(system) && mergesArrivals(system),
  solve: solveFcfs,
};

/** `admits` scales the arrival rates by the number of jobs present. */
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
  const sizes = classes.map((_, i) => sizeOf(system, i, request, fitPhases(servers, classes.length)));
  const phaseCount = sum(sizes.map(({ initial }) => initial.length));
  // Every phase can end in a completion here, so G has no zero columns to save on.
  const maxPhases = Math.round(request.maxPhases * (phaseCount > 1 && servers > 1 ? 0.7 : 1));
  checkPhases(arrivals.source.count * binomial(servers + phaseCount - 1, servers), maxPhases);

  const crowd = new Crowd(2, phasesOf(mixture(sizes, arrivals.shares), speeds[0]));
  const chain = {
    ...fcfsChain(servers, arrivals.source, crowd.phases, arrivals.admits),
    repeatsFrom: arrivals.repeatsFrom(servers),
  };
  const solved = stationary(explore(chain, { maxPhases }), maxPhases);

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
  const perClass = arrivals.shares.map((share, i): GroupSolution => {
    const firstPhase = sum(sizes.slice(0, i).map(({ initial }) => initial.length));
    const inService = (state: State): number =>
      crowd.size(state, firstPhase, firstPhase + sizes[i].initial.length);
    const meanResponse = common.meanDelay + services[i];
    const job = taggedJob(servers, arrivals, crowd, phasesOf(sizes[i], speeds[0]));
    return {
      ...common,
      meanResponse,
      throughput: share * throughput,
      meanJobs: share * throughput * meanResponse,
      // Each waiting job is of this class with probability `share`, whatever the others are.
      jobsSecondMoment:
        solved.tally((state) => inService(state) + share * waiting(state)).second +
        share * (1 - share) * meanWaiting,
      distribution:
        share === 1
          ? overall.distribution
          : () =>
              classDistribution(
                range(servers + 1).map((served) => queueGiven(inService, served)),
                share,
              ),
      response: responseOf(job, solved, meanResponse, request),
    };
  });
  return {
    classes: perClass,
    servers: speeds.length === 1 ? [{ utilization: busy }] : undefined,
    overall,
  };
}

/** The most phases that a fitted size may have, so that the chain stays quick to solve. */
function fitPhases(servers: number, classCount: number): number {
  const affordable = (phases: number): boolean => binomial(servers + classCount * phases - 1, servers) <= 500;
  return range(100).findLast((phases) => phases <= 2 || affordable(phases)) as number;
}

/** Level 1 is the job's own service. Level 2 + n is waiting behind n others, with every server busy. */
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
