/**
 * Unequal servers that take a job only when enough wait (Nelson and Towsley 1987), as one whole chain.
 *
 *   state = [jobs present, arrival phase, then for each run of like servers its jobs in service by phase]
 *
 * First come, first served on unequal servers is the case of all thresholds 1, the fastest server first.
 */
import { mean } from '../../model/distributions/index.js';
import { SINGLE_ARRIVALS } from '../../model/features.js';
import { mixture } from '../../model/markov/phase-type.js';
import { dot, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { hasEqualSpeeds } from '../../model/traffic.js';
import { hasFittedSizes, phasesOf, pooledSize, sizeOf } from '../markovian.js';
import type { Chain, State } from '../qbd/chain.js';
import { solveQbd } from '../qbd/level-distribution.js';
import type { Request, ServerSolution, Solution, Solver } from '../solver.js';
import { checkAgreement, queueLength } from './class-metrics.js';
import { admittedMoves, mergeArrivals, mergesArrivals } from './merged-arrivals.js';
import { Crowd } from './rules.js';

/** Servers that follow each other in the order of choice, with one speed and one threshold. */
export interface Run {
  servers: number[];
  speed: number;
  threshold: number;
}

/** In the order of choice, without the servers that never take a job. Undefined for other policies. */
export function runsOf({ policy, speeds }: System): Run[] | undefined {
  if (policy.type !== 'threshold' && policy.type !== 'fcfs') return undefined;
  const order = range(speeds.length);
  if (policy.type === 'fcfs') order.sort((a, b) => speeds[b] - speeds[a]);
  const runs: Run[] = [];
  for (const server of order) {
    const threshold = policy.type === 'fcfs' ? 1 : policy.thresholds[server];
    const last = runs.at(-1);
    if (last?.speed === speeds[server] && last.threshold === threshold) last.servers.push(server);
    else if (threshold < Infinity) runs.push({ servers: [server], speed: speeds[server], threshold });
  }
  return runs;
}

/** Each server's utilization, from the mean number busy in each run. Within a longer run it is not known. */
export function serversOf(
  { speeds }: System,
  runs: readonly Run[],
  busy: readonly number[],
): ServerSolution[] {
  const servers: ServerSolution[] = speeds.map(() => ({ utilization: 0 }));
  for (const [i, run] of runs.entries()) {
    for (const server of run.servers)
      servers[server] = run.servers.length === 1 ? { utilization: busy[i] } : {};
  }
  return servers;
}

export const thresholdChain: Solver = {
  scope:
    '`threshold`, and `fcfs` on unequal servers: about ten unlike servers with exponential sizes or a few with phase-type, any `capacity`, and MAP or state-dependent arrivals',
  methods: ['exact'],
  allows: [...SINGLE_ARRIVALS, 'unequal-speeds', 'capacity', 'policy.thresholds'],
  covers: (system) =>
    (system.policy.type === 'threshold' || (system.policy.type === 'fcfs' && !hasEqualSpeeds(system))) &&
    mergesArrivals(system),
  solve,
};

function solve(system: System, request: Request): Solution {
  const runs = runsOf(system) as Run[];
  const arrivals = mergeArrivals(system, request);
  const size = hasFittedSizes(system)
    ? pooledSize(system, arrivals.shares, request)
    : mixture(
        system.classes.map((_, i) => sizeOf(system, i, request)),
        arrivals.shares,
      );
  const crowds = runs.map(({ speed }, i) => new Crowd(2 + i * size.initial.length, phasesOf(size, speed)));
  const waiting = (state: State): number =>
    crowds.reduce((jobs, crowd) => jobs - crowd.size(state), state[0]);
  const taker = (state: State, queue: number): number =>
    runs.findIndex(
      ({ servers, threshold }, i) => threshold <= queue && crowds[i].size(state) < servers.length,
    );

  const chain: Chain = {
    start: [0, 0, ...crowds.flatMap((crowd) => crowd.empty)],
    repeatsFrom: arrivals.repeatsFrom(
      system.speeds.length + Math.max(...runs.map(({ threshold }) => threshold)),
    ),
    moves(state, go) {
      admittedMoves(state, arrivals.source, arrivals.admits(state[0]), go);
      for (const crowd of crowds) crowd.moves(state, go);
    },
    settle: (state, go) => crowds[taker(state, waiting(state))]?.start(state, go),
  };
  const solved = solveQbd(chain, request.maxPhases);

  const { throughput, ...admission } = arrivals.measure(
    solved,
    (state) => waiting(state) > 0 || taker(state, 1) < 0,
  );
  const busy = crowds.map((crowd) => solved.tally((state) => crowd.size(state)).first);
  const sizes = system.classes.map((jobClass) => mean(jobClass.size));
  const work = throughput * dot(arrivals.shares, sizes);
  checkAgreement(
    'the work done',
    dot(
      busy,
      runs.map(({ speed }) => speed),
    ),
    work,
  );
  const meanDelay = solved.tally(waiting).first / throughput;
  const overall = queueLength(solved.tally(([jobs]) => jobs));
  return {
    // Which server a job gets does not depend on its class.
    classes: arrivals.shares.map((share, i) => ({
      ...(share === 1 && overall),
      ...admission,
      meanDelay,
      meanResponse: meanDelay + (sizes[i] * sum(busy)) / work,
      throughput: share * throughput,
    })),
    servers: serversOf(system, runs, busy),
    overall,
  };
}
