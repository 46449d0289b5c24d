/**
 * Priority classes on more servers, or with finer fits, than the other DR methods have room for. Each class is solved
 * below one background that pools all the higher ones, served first come, first served.
 *
 *   foreground = [jobs of the class, 0, how many of its first k jobs are in phase 1, in phase 2, …]
 *   background = [higher jobs, 0, how many of those in service are in phase 1, in phase 2, …]
 *
 * The other methods keep the class's jobs in order of arrival, to know which is displaced first, and so need nᵏ states
 * for n phases. Here all sizes are Coxian, where a later phase means an older job, and the jobs in the latest phases
 * are taken to be the ones that run. What the fits still miss is made up for as it would be on one server.
 *
 * Under processor sharing the chain takes the class's own sizes as exponential, and `sharedDelay` allows for their shape.
 */
import type { Coxian } from '../../model/distributions/coxian.js';
import type { Distribution } from '../../model/distributions/index.js';
import { mean, moment, toPhaseType } from '../../model/distributions/index.js';
import { atomsOf } from '../../model/fit/atoms.js';
import type { ShapeFitter } from '../../model/fit/shape.js';
import { poissonProcess } from '../../model/markov/arrivals.js';
import { binomial, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import { couple, type Foreground } from '../dr/process.js';
import { Reduction } from '../dr/reduction.js';
import { checkVariance, fitterOf } from '../fitting/fitting.js';
import { checkPhases } from '../limits.js';
import { type Phases, phasesOf, sourceFrom } from '../markovian.js';
import { checkAgreement } from '../models/class-metrics.js';
import { hasPriorities } from '../models/equal-sharing.js';
import { meanWaitingInMmk, waitProbabilityInMmk } from '../models/erlang.js';
import { fcfsChain } from '../models/fcfs.js';
import { isPreemptivePriority } from '../models/preemptive-priority.js';
import { Crowd } from '../models/rules.js';
import { changed, type State } from '../qbd/chain.js';
import { solveQbd } from '../qbd/level-distribution.js';
import type { GroupSolution, Request, Solution, Solver } from '../solver.js';

/** A Poisson stream of jobs. Time is scaled so that the servers have speed 1. */
interface Flow {
  rate: number;
  size: Distribution;
}

/** The phases of the class's own fit and of the higher classes', the best pair first. */
const CHOICES = [
  [4, 4],
  [3, 4],
  [3, 3],
  [2, 3],
  [2, 2],
  [1, 4],
  [1, 3],
  [1, 2],
  [1, 1],
];
/** The phases that a chain on four servers may have: if only one class needs a chain, and if several do. */
const PHASES_FOR_ONE = 750;
const PHASES_FOR_EACH = 500;
/** For `Plan.ownPhases`. */
const OWN_PERIOD_PHASES = 150;
/** With two preemptive classes nothing is pooled. The delay is then off by at most this, beyond what the fits add. */
const DELAY_ERROR = 0.04;
/** The relative error of the highest class, which has only its fit to go wrong. No estimate is lower. */
const LEAST_ERROR = 0.01;
/** The phases that the chain of `fcfsDelay` may have, unless its fit has only two. */
const QUICK_FCFS_PHASES = 250;

type Fits = [own: Coxian, higher: Coxian];

export const drPooled: Solver = {
  scope:
    'preemptive `priority`, and `processor-sharing` with priorities, on equal servers, with any number of Poisson classes and any sizes of finite variance',
  methods: ['dr-pooled'],
  allows: ['policy.preemptive', 'policy.priorities'],
  covers: (system) => isPreemptivePriority(system) || hasPriorities(system),
  solve,
};

function solve(system: System, request: Request): Solution {
  const { classes, speeds } = system;
  const servers = speeds.length;
  const isShared = hasPriorities(system);
  for (const { name, size } of classes) checkVariance([size], `the sizes of "${name}"`);
  const flows = arrivalRates(system).map(
    (rate, i): Flow => ({ rate: rate / speeds[0], size: classes[i].size }),
  );
  // More servers also mean more levels before the chain repeats.
  const room =
    (classes.length === 2 ? PHASES_FOR_ONE : PHASES_FOR_EACH) * Math.min(1, Math.cbrt(4 / servers));
  let estimatedError: number | undefined;
  const delays = flows.map((flow, i) => {
    const own: Flow = isShared ? { ...flow, size: { type: 'exponential', mean: mean(flow.size) } } : flow;
    if (i === 0) return fcfsDelay(servers, [own], request);
    const higher = flows.slice(0, i);
    const [fits, coarser] = affordableFits(servers, fitterFor([own]), fitterFor(higher), room, request);
    const delay = delayBelow(servers, higher, own, fits, request);
    if (isShared) return sharedDelay(delay, servers, higher, flow, request);
    if (classes.length === 2 && coarser) {
      const gap = Math.abs(delay - delayBelow(servers, higher, own, coarser, request));
      estimatedError = Math.max(LEAST_ERROR, (gap + DELAY_ERROR * delay) / (delay + mean(own.size)));
    }
    return delay;
  });
  // Under sharing a job gets no service just when the higher classes hold every server. The first is an M/M/k queue.
  const waits = isShared ? [0, waitProbabilityInMmk(servers, loadOf([flows[0]]), 1)] : [];
  return {
    classes: delays.map(
      (delay, i): GroupSolution => ({
        meanDelay: delay / speeds[0],
        meanResponse: (delay + mean(flows[i].size)) / speeds[0],
        waitProbability: waits[i],
      }),
    ),
    servers: isShared ? speeds.map(() => ({ utilization: loadOf(flows) / servers })) : undefined,
    estimatedError,
  };
}

/**
 * The mean delay of the class `own` below the `higher` ones: that of the chain on `Fits`, corrected for what they
 * miss.
 */
function delayBelow(
  servers: number,
  higher: readonly Flow[],
  own: Flow,
  [ownFit, higherFit]: Fits,
  request: Request,
): number {
  const standIns: Flow[] = [
    { rate: loadOf(higher) / mean(higherFit), size: higherFit },
    { rate: loadOf([own]) / mean(ownFit), size: ownFit },
  ];
  const [above, below] = standIns.map(({ rate, size }) => ({
    source: sourceFrom(poissonProcess(rate)),
    size: phasesOf(toPhaseType(size as Coxian)),
  }));
  const reduction = new Reduction(
    couple(fcfsChain(servers, above.source, above.size), oldestFirst(servers, standIns[1].rate, below.size)),
    {
      periods: 'heaviest',
      depth: 0,
      ownPhases: OWN_PERIOD_PHASES,
      moments: request.moments,
      maxPhases: request.maxPhases,
    },
  );
  const running = (front: State, back: State): number => Math.min(front[0], Math.max(0, servers - back[0]));
  checkAgreement('the servers that a class keeps busy', reduction.tally(running).first, loadOf([own]));
  const delay = reduction.tally((front, back) => front[0] - running(front, back)).first / standIns[1].rate;

  // On one server, the sizes' shapes act only through the delay without priorities, which the higher classes stretch.
  const [right, fitted] = [[...higher, own], standIns].map((flows) => fcfsDelay(servers, flows, request));
  const sensitive = Math.min(delay, fitted / (1 - loadOf(higher) / servers));
  return delay + (fitted > 0 ? sensitive * (right / fitted - 1) : 0);
}

/**
 * From the delay with exponential sizes to the delay with the class's own, under sharing. Two parts do not depend on
 * their shape: the slowdown that there would be without priorities, and the wait for a first share. The rest is spent
 * sharing with the jobs that piled up meanwhile. At a light load two such jobs delay each other by the smaller of
 * their sizes. At a heavy load, a pile of work holds fewer jobs the larger their mean remaining size.
 */
function sharedDelay(
  ifExponential: number,
  servers: number,
  higher: readonly Flow[],
  own: Flow,
  request: Request,
): number {
  const size = mean(own.size);
  const [above, load] = [loadOf(higher), loadOf([own])];
  const slowdown = meanWaitingInMmk(servers, above + load, 1) / (above + load);
  const firstWait = fcfsDelay(servers, higher, request) / (1 - above / servers);
  const piled = Math.max(0, ifExponential - size * slowdown - firstWait);
  const [light, heavy] = [(2 * meanOfSmaller(own.size)) / size, (2 * size ** 2) / moment(own.size, 2)];
  const share = (load / (servers - above)) ** 2;
  return (
    ifExponential +
    (own.size.type === 'exponential' ? 0 : piled * (light ** (1 - share) * heavy ** share - 1))
  );
}

/** The mean of the smaller of two independent values. */
function meanOfSmaller(distribution: Distribution): number {
  const { values, probabilities } = atomsOf(distribution);
  let [total, above] = [0, 0];
  for (let i = values.length - 1; i >= 0; i--) {
    above += probabilities[i];
    total += (values[i] - (values[i - 1] ?? 0)) * above ** 2;
  }
  return total;
}

/** The finest fits whose chain has at most `room` phases, or else the coarsest; and coarser ones, if there are any. */
function affordableFits(
  servers: number,
  own: ShapeFitter,
  higher: ShapeFitter,
  room: number,
  request: Request,
): [Fits, Fits?] {
  const phasesWith = ([{ rates: ownRates }, { rates }]: Fits): number =>
    binomial(servers + ownRates.length - 1, servers) *
    // The background's states below k jobs, and a busy period of two or three phases for each way back to them.
    (binomial(servers - 1 + rates.length, servers - 1) +
      2.5 * binomial(servers - 2 + rates.length, servers - 1));
  const fitsWith = ([ownPhases, higherPhases]: number[]): Fits => [
    own.fit(ownPhases),
    higher.fit(higherPhases),
  ];
  const choice = CHOICES.find((each) => phasesWith(fitsWith(each)) <= room) ?? [1, 1];
  checkPhases(Math.round(phasesWith(fitsWith(choice))), request.maxPhases, 'about ');
  return [fitsWith(choice), choice[0] > 1 ? fitsWith(choice.map((phases) => phases - 1)) : undefined];
}

/** The class below a background of higher jobs. The servers that those leave go to its jobs in the latest phases. */
function oldestFirst(servers: number, rate: number, size: Phases): Foreground {
  const started = new Crowd(2, size);
  return {
    start: [0, 0, ...started.empty],
    repeatsFrom: servers,
    kappa: servers,
    moves(state, higherJobs, go) {
      go(rate, changed(state, 0, state[0] + 1));
      for (let phase = size.count - 1, free = servers - higherJobs; phase >= 0 && free > 0; phase--) {
        const jobs = state[2 + phase];
        const running = Math.min(jobs, free);
        free -= running;
        const without = changed(state, 2 + phase, jobs - 1);
        for (const jump of size.jumps[phase])
          go(running * jump.rate, changed(without, 2 + jump.to, state[2 + jump.to] + 1));
        go(running * size.exits[phase], changed(without, 0, state[0] - 1));
      }
    },
    settle(state, go) {
      if (started.size(state) < Math.min(state[0], servers)) started.start(state, go);
    },
  };
}

/** The mean delay without priorities, from one fit for all the flows. */
function fcfsDelay(servers: number, flows: readonly Flow[], { maxPhases }: Request): number {
  const fitter = fitterFor(flows);
  const isExponential = flows.length === 1 && flows[0].size.type === 'exponential';
  const phases = range(7).findLast(
    (count) => count <= 2 || binomial(servers + count - 1, servers) <= QUICK_FCFS_PHASES,
  ) as number;
  const fit = fitter.fit(isExponential ? 1 : phases);
  const rate = loadOf(flows) / fitter.mean;
  const chain = fcfsChain(servers, sourceFrom(poissonProcess(rate)), phasesOf(toPhaseType(fit)));
  const waiting = solveQbd(chain, maxPhases).tally(([jobs]) => Math.max(0, jobs - servers)).first;
  // The delay grows with the second moment, which a short Erlang has too much of.
  return ((waiting / rate) * (1 + fitter.scv) * fitter.mean ** 2) / moment(fit, 2);
}

/** Its fits leave out the jobs of size 0, which hold up no other. */
function fitterFor(flows: readonly Flow[]): ShapeFitter {
  return fitterOf(
    flows.map(({ size }) => size),
    normalize(flows.map(({ rate }) => rate)),
  );
}

function loadOf(flows: readonly Flow[]): number {
  return sum(flows.map(({ rate, size }) => rate * mean(size)));
}
