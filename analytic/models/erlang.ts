/**
 * M/M/k: Poisson arrivals, exponential sizes and k equal servers, as a birth–death chain.
 *
 *   state = [jobs present]
 *
 * That is Erlang C. With a capacity it is Erlang B or M/M/k/K, and with patience Erlang A.
 */
import type { Distribution } from '../../model/distributions/index.js';
import { mean } from '../../model/distributions/index.js';
import { entryOrLast, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { isLossless, isPoisson } from '../../model/traffic.js';
import {
  checkStages,
  erlangCSurvivals,
  type Stages,
  stagesSurvival,
  stagesThenService,
} from '../response/erlang-times.js';
import { survivalOf } from '../response/lifetime.js';
import type { GroupSolution, Request, ServerSolution, Solution, Solver } from '../solver.js';
import { BirthDeath } from './birth-death.js';
import { classDistribution } from './class-metrics.js';
import { admissionOf, mergesArrivals, rateTable } from './merged-arrivals.js';

/** The largest capacity whose response times are left to fcfs.ts. Its chain has a level for every count up to that. */
const LONGEST_CHAIN = 20_000;

export const erlangQueue: Solver = {
  scope:
    'M/M/k `fcfs` at any number of servers, with any `capacity`, exponential `patience` and state-dependent arrivals (Erlang A, B and C)',
  methods: ['exact'],
  allows: ['state-dependent-arrivals', 'shared-stream', 'capacity', 'patience'],
  covers: (system) =>
    system.policy.type === 'fcfs' &&
    isMemoryless(system) &&
    areOneExponential(system.classes.map(({ size }) => size)) &&
    areAlikeInPatience(system),
  solve,
};

/** Whether the arrivals depend on nothing but the number of jobs present, and bring the classes in fixed shares. */
export function isMemoryless(system: System): boolean {
  return rateTable(system) !== undefined && mergesArrivals(system);
}

/** Whether all are exponential, with the same mean. */
export function areOneExponential(distributions: readonly (Distribution | undefined)[]): boolean {
  const [first] = distributions;
  return distributions.every(
    (each) => each?.type === 'exponential' && Math.abs(each.mean / mean(first as Distribution) - 1) < 1e-12,
  );
}

/** Whether no class gives up, or all do at one exponential rate. */
export function areAlikeInPatience({ classes }: System): boolean {
  return (
    classes.every(({ patience }) => !patience) || areOneExponential(classes.map(({ patience }) => patience))
  );
}

/** The number of jobs in M/M/k, given the arrival rates by number present. */
export function jobsInMmk(
  servers: number,
  rates: readonly number[],
  serviceRate: number,
  capacity = Infinity,
  abandonRate = 0,
): BirthDeath {
  return new BirthDeath({
    birth: (jobs) => (jobs < capacity ? entryOrLast(rates, jobs) : 0),
    death: (jobs) => Math.min(jobs, servers) * serviceRate + Math.max(0, jobs - servers) * abandonRate,
    fallsFrom: Math.max(servers + 1, rates.length),
    isGeometric: capacity === Infinity && abandonRate === 0,
  });
}

/** Erlang C: the probability that an arrival to M/M/k finds every server busy. */
export function waitProbabilityInMmk(servers: number, rate: number, serviceRate: number): number {
  return jobsInMmk(servers, [rate], serviceRate).expect((jobs) => Number(jobs >= servers));
}

/** The mean number of jobs that wait in M/M/k. */
export function meanWaitingInMmk(servers: number, rate: number, serviceRate: number): number {
  return jobsInMmk(servers, [rate], serviceRate).expect((jobs) => Math.max(0, jobs - servers));
}

/** The jobs of a class to which each job present belongs with probability `share`. */
export function shareOf(jobs: BirthDeath, share: number): GroupSolution {
  return {
    meanJobs: jobs.expect((n) => share * n),
    jobsSecondMoment: jobs.expect((n) => (share * n) ** 2 + share * (1 - share) * n),
    distribution: () => classDistribution([jobs.list()], share),
  };
}

function solve(system: System, request: Request): Solution {
  const { speeds, capacity, classes } = system;
  const servers = speeds.length;
  const table = rateTable(system) as number[][];
  const rates = table.map(sum);
  const mu = speeds[0] / mean(classes[0].size);
  const theta = classes[0].patience ? 1 / mean(classes[0].patience) : 0;
  const jobs = jobsInMmk(servers, rates, mu, capacity, theta);
  const offers = (n: number): number => entryOrLast(rates, n);
  const admits = (n: number): number => (n < capacity ? offers(n) : 0);

  // An arrival that finds n jobs passes n − k + 1 exponential stages, if it outlasts them all.
  const stages = (n: number): number => Math.max(0, n - servers + 1);
  const served = (n: number): number => (admits(n) * servers * mu) / (servers * mu + stages(n) * theta);
  const [means, variances] = [1, 2].map((power) =>
    runningSums(jobs.probabilities.length + 3, (i) => (servers * mu + (i + 1) * theta) ** -power),
  );
  const throughput = jobs.expect(served);
  const meanDelay = jobs.expect((n) => served(n) * means[stages(n)]) / throughput;
  const delaySquared =
    jobs.expect((n) => served(n) * (variances[stages(n)] + means[stages(n)] ** 2)) / throughput;
  const { waitProbability, lossProbability } = admissionOf(jobs, offers, capacity, servers);
  const erlangC =
    isPoisson(system) && isLossless(system) && erlangCSurvivals(waitProbability, servers * mu - rates[0], mu);
  const passed = (): Stages => {
    checkStages(stages(jobs.probabilities.findLastIndex((probability) => probability > 1e-14)));
    const weights = [0];
    for (const [n, probability] of jobs.list().entries())
      weights[stages(n)] = (weights[stages(n)] ?? 0) + probability * served(n);
    return { weights, drain: servers * mu, theta };
  };

  const common: GroupSolution = {
    meanResponse: meanDelay + 1 / mu,
    meanDelay,
    responseSecondMoment: delaySquared + (2 * meanDelay) / mu + 2 / mu ** 2,
    waitProbability,
    lossProbability,
    abandonProbability: jobs.expect((n) => theta * Math.max(0, n - servers)) / jobs.expect(offers),
    // Without patience or a vast capacity, the chain of fcfs.ts gives the response time, and its far tail too.
    response: erlangC
      ? () => ({ survival: () => erlangC.response })
      : theta > 0 || (capacity > LONGEST_CHAIN && capacity < Infinity)
        ? () => ({
            survival: () =>
              survivalOf(stagesThenService(passed(), mu), meanDelay + 1 / mu, request.points.response),
          })
        : undefined,
    wait: () => (erlangC ? erlangC.wait : stagesSurvival(passed())),
  };
  return {
    classes: normalize(table[0]).map((share) => ({
      ...common,
      ...shareOf(jobs, share),
      throughput: share * throughput,
    })),
    servers: isPoisson(system) ? orderedUtilizations(servers, rates[0] / mu, capacity, jobs) : undefined,
    overall: shareOf(jobs, 1),
  };
}

/** 0, a₀, a₀ + a₁, …. */
function runningSums(count: number, term: (i: number) => number): Float64Array {
  const sums = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) sums[i + 1] = sums[i] + term(i);
  return sums;
}

/**
 * Each server's utilization, where the first idle one takes a job. While no job waits, that is a loss system, in which
 * each server is offered what those before it turn away.
 */
function orderedUtilizations(
  servers: number,
  load: number,
  capacity: number,
  jobs: BirthDeath,
): ServerSolution[] | undefined {
  if (capacity < servers) return undefined;
  const queued = jobs.expect((n) => Number(n > servers));
  let blocking = 1;
  return range(servers).map((i) => {
    const overflow = load * blocking;
    blocking = overflow / (i + 1 + overflow);
    return { utilization: queued + (1 - queued) * (overflow - load * blocking) };
  });
}
