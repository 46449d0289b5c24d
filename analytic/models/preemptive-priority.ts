/**
 * MAP/PH/k with any number of preemptive priority classes, as a recursive FB process (Osogami 2005, section 3.4.3).
 *
 *   foreground = [jobs of the class, arrival phase, phases of its first k jobs in order of arrival]
 *   background = the chain of all higher classes, whose level is their total number of jobs
 *
 * With h higher jobs present, the first k − h of the class run. The highest class is an FCFS queue, solved exactly.
 */
import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import { binomial, product, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates, workRates } from '../../model/traffic.js';
import { DR_METHODS, keptLayers, type Layer, type Part, solveStages } from '../dr/deepen.js';
import { couple, type Foreground } from '../dr/process.js';
import type { ReducedChain } from '../dr/reduced-chain.js';
import { type Plan, Reduction } from '../dr/reduction.js';
import { checkPhases } from '../limits.js';
import type { Phases, Source } from '../markovian.js';
import { phasesOf, sizeOf, sourceOf } from '../markovian.js';
import { type Chain, changed, type Go, type State } from '../qbd/chain.js';
import { lifetimeOf, type TaggedJob } from '../response/tagged-job.js';
import type { Request, Solution, Solver } from '../solver.js';
import { checkAgreement, checkArrivals, classMetrics, responseOf } from './class-metrics.js';
import { fcfsChain, solveFcfs } from './fcfs.js';
import { ARRIVALS, arrivalMoves } from './rules.js';
import { classAlone } from './subsystem.js';

const FIRST_JOB = 2;
/** In a tagged job's chain, in place of the arrival phase: the job has left. */
const LEFT = -1;

export const preemptivePriority: Solver = {
  scope:
    'preemptive `priority` on equal servers, with any number of classes, phase-type sizes and MAP arrivals',
  methods: DR_METHODS,
  allows: [...INDEPENDENT_ARRIVALS, 'policy.preemptive'],
  covers: isPreemptivePriority,
  solve: (system, request) => solvePriority(system, request, range(system.classes.length).slice(1)),
};

export function isPreemptivePriority({ policy }: System): boolean {
  return policy.type === 'priority' && policy.preemptive;
}

/** Solves the highest class, and the lower ones that are `wanted`. */
export function solvePriority(system: System, request: Request, wanted: readonly number[]): Solution {
  const servers = system.speeds.length;
  const rates = arrivalRates(system);
  const sources = system.classes.map((_, i) => sourceOf(system, i, request));
  const sizes = system.classes.map((_, i) => phasesOf(sizeOf(system, i, request), system.speeds[0]));
  if (wanted.length > 0)
    checkPhases(leastPhases(servers, sources, sizes, request), request.maxPhases, 'at least ');

  // At each depth, every class builds on the reduction of the class above it.
  const layerOf = keptLayers((jobClass, plan): Layer => {
    const background =
      jobClass === 1
        ? fcfsChain(servers, sources[0], sizes[0])
        : byTotal(layerOf(jobClass - 1, plan).reduction.chain, sizes[jobClass - 1].count > 1 ? servers : 0);
    const process = couple(background, classBelow(servers, sizes[jobClass], sources[jobClass]));
    return { background, reduction: new Reduction(process, plan) };
  });

  function solveClass(jobClass: number, plan: Plan): Part {
    const { background, reduction } = layerOf(jobClass, plan);
    const source = sources[jobClass];
    const running = (front: State, back: State): number => Math.min(front[0], Math.max(0, servers - back[0]));
    checkAgreement(
      'the servers that a class keeps busy',
      reduction.tally(running).first,
      workRates(system)[jobClass] / system.speeds[0],
    );
    checkArrivals(source, (of) => reduction.tally((front) => of(front[ARRIVALS])).first);
    checkArrivals(
      sources[jobClass - 1],
      (of) => reduction.tally((_, back) => of(back[ARRIVALS])).first,
      reduction.flowTolerance,
    );
    const metrics = classMetrics(
      rates[jobClass],
      reduction.tally((front) => front[0]),
      reduction.tally((front, back) => front[0] - running(front, back)).first,
      reduction.tally((front, back) => (front[0] + back[0] >= servers ? source.rates[front[ARRIVALS]] : 0))
        .first,
    );
    const job = (): TaggedJob =>
      taggedJob(
        reduction.chainOf(couple(background, classBelow(servers, sizes[jobClass]))),
        servers,
        source,
        sizes[jobClass],
      );
    const response = responseOf(
      (leftOut) => lifetimeOf(job(), reduction.distribution, 2 * request.maxPhases, leftOut),
      metrics.meanResponse as number,
      request,
    );
    return { reduction, classes: { [jobClass]: { ...metrics, response, hasRoughTail: true } } };
  }

  const solution = solveStages(
    wanted.map((jobClass) => (plan) => solveClass(jobClass, plan)),
    request,
  );
  // The highest class has a small chain, which leaves room for a finer fit.
  solution.classes[0] = solveFcfs(classAlone(system, 0, system.speeds), {
    ...request,
    maxPhases: 2 * request.maxPhases,
    fitting: request.fitting?.finer(servers),
  }).classes[0];
  return solution;
}

/**
 * A class below a background of higher jobs. Without a source, it is the chain of a tagged job, the last in line.
 * With exponential sizes no phases are kept.
 */
export function classBelow(servers: number, size: Phases, source?: Source): Foreground {
  const keepsPhases = size.count > 1;
  const left = (state: State): State => [state[0] - 1, LEFT];
  return {
    start: [0, 0],
    repeatsFrom: source ? servers : servers + 1,
    kappa: servers,
    moves(state, higherJobs, go) {
      if (source) arrivalMoves(state, ARRIVALS, source, go);
      const running = Math.min(state[0], Math.max(0, servers - higherJobs));
      const taggedRuns = !source && running > 0 && running === state[0];
      if (!keepsPhases) {
        go((running - Number(taggedRuns)) * size.exits[0], changed(state, 0, state[0] - 1));
        if (taggedRuns) go(size.exits[0], left(state));
        return;
      }
      for (let place = FIRST_JOB; place < FIRST_JOB + running; place++) {
        for (const { rate, to } of size.jumps[state[place]]) go(rate, changed(state, place, to));
        const isTagged = taggedRuns && place === FIRST_JOB + running - 1;
        go(
          size.exits[state[place]],
          isTagged ? left(state) : changed(state.toSpliced(place, 1), 0, state[0] - 1),
        );
      }
    },
    settle: keepsPhases ? (state, go) => drawNext(state, servers, size, go) : undefined,
  };
}

function drawNext(state: State, servers: number, size: Phases, go: Go): void {
  if (state[ARRIVALS] === LEFT || state.length - FIRST_JOB >= Math.min(state[0], servers)) return;
  for (const { rate, to } of size.starts) go(rate, [...state, to]);
}

/** The same chain with the background's jobs counted in its level. A busy period counts as κ jobs. */
function byTotal(chain: ReducedChain, placesForPhases: number): Chain {
  const higherJobs = (state: State): number => chain.backOf(state)?.[0] ?? chain.kappa;
  return {
    start: chain.start,
    repeatsFrom: chain.kappa + placesForPhases,
    moves: (state, go) =>
      chain.moves(changed(state, 0, state[0] - higherJobs(state)), (rate, next) =>
        go(rate, changed(next, 0, next[0] + higherJobs(next))),
      ),
  };
}

function taggedJob(chain: ReducedChain, servers: number, source: Source, size: Phases): TaggedJob {
  return {
    chain: {
      repeatsFrom: chain.repeatsFrom,
      moves: (state, go) => {
        if (state[ARRIVALS] !== LEFT)
          chain.moves(state, (rate, next) => go(rate, next[ARRIVALS] === LEFT ? [next[0], LEFT] : next));
      },
    },
    arrive(state, go) {
      const rate = source.rates[state[ARRIVALS]];
      const front = changed(state.slice(0, -1), ARRIVALS, 0, 1);
      const back = state[state.length - 1];
      if (size.count === 1 || front[0] > servers) go(rate, [...front, back]);
      else drawNext(front, servers, size, (probability, drawn) => go(rate * probability, [...drawn, back]));
    },
  };
}

/** A lower bound on the last class's phases, which refuses a hopeless model before any work is done. */
function leastPhases(servers: number, sources: Source[], sizes: Phases[], { method }: Request): number {
  const last = sizes.length - 1;
  const higherPhases = sum(sizes.slice(0, last).map(({ count }) => count));
  const higherArrivals = product(sources.slice(0, last).map(({ count }) => count));
  const explicit = higherArrivals * binomial(servers - 1 + higherPhases, servers - 1);
  const justBelow = higherArrivals * binomial(servers - 2 + higherPhases, servers - 1);
  const periods = method === 'dr-ci' ? 1 : method === 'dr' ? justBelow ** 2 : justBelow;
  return sources[last].count * sizes[last].count ** servers * (explicit + periods);
}
