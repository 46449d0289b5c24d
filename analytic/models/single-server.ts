/**
 * M/G/1 for any size distributions: first come, first served (Pollaczek and Khinchine), and with any number of
 * priority classes of either kind. A job waits for the work that it finds ahead of it, stretched by the higher
 * classes' arrivals into a busy period.
 */
import { moment } from '../../model/distributions/index.js';
import { QueuelabError } from '../../model/errors.js';
import { dot, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import type { Solver } from '../solver.js';
import { areOneExponential, waitProbabilityInMmk } from './erlang.js';

/** A Poisson class, with the first three moments of its service time. */
export interface Traffic {
  rate: number;
  moments: number[];
}

export type Discipline = 'fcfs' | 'preemptive' | 'non-preemptive';
export type Means = Record<
  | 'meanResponse'
  | 'meanDelay'
  | 'meanWait'
  | 'responseSecondMoment'
  | 'waitProbability'
  | 'meanJobs'
  | 'jobsSecondMoment',
  number
>;

/** Each class as a server of this speed sees it, if it gets `share` of the arrivals. */
export function trafficOf(system: System, speed: number, share = 1, needsVariance = true): Traffic[] {
  return arrivalRates(system).map((rate, i) => {
    const { size, name } = system.classes[i];
    if (needsVariance && moment(size, 2) === Infinity) {
      throw new QueuelabError(
        'unsupported',
        `the sizes of "${name}" have infinite variance, and so an infinite mean delay. Give the Pareto a max, or a shape above 2`,
      );
    }
    return { rate: rate * share, moments: [1, 2, 3].map((order) => moment(size, order) / speed ** order) };
  });
}

/**
 * Each class's metrics in M/G/1, the first class having the highest priority. Second moments are infinite where the
 * sizes have no third.
 */
export function singleServerMeans(traffic: readonly Traffic[], discipline: Discipline): Means[] {
  const flow = (classes: readonly Traffic[], order: number): number =>
    sum(classes.map(({ rate, moments }) => rate * moments[order - 1]));
  return traffic.map(({ rate, moments: [size, sizeSquared] }, i) => {
    const higher = discipline === 'fcfs' ? [] : traffic.slice(0, i);
    const ahead = discipline === 'fcfs' ? traffic : traffic.slice(0, i + 1);
    const blocking = discipline === 'preemptive' ? ahead : traffic;
    const spare = 1 - flow(ahead, 1);
    const found = flow(blocking, 2) / (2 * spare);
    const foundSquared = flow(blocking, 3) / (3 * spare) + (found * flow(ahead, 2)) / spare;

    // With preemption the higher classes stretch the job's own service too.
    const [own, ownSquared] = discipline === 'preemptive' ? [size, sizeSquared] : [0, 0];
    const stretch = 1 / (1 - flow(higher, 1));
    const stretched = (found + own) * stretch;
    const stretchedSquared =
      (foundSquared + 2 * found * own + ownSquared + stretched * flow(higher, 2)) * stretch ** 2;
    const meanDelay = (found + own * flow(higher, 1)) * stretch;
    const meanResponse = meanDelay + size;
    const responseSecondMoment = stretchedSquared + 2 * stretched * (size - own) + sizeSquared - ownSquared;
    // A class's jobs leave in order, so those left behind are the arrivals of one response time.
    const jobs = {
      meanJobs: rate * meanResponse,
      jobsSecondMoment: rate ** 2 * responseSecondMoment + rate * meanResponse,
    };
    return {
      meanResponse,
      meanDelay,
      meanWait: found * stretch,
      responseSecondMoment,
      waitProbability: flow(blocking, 1),
      ...jobs,
    };
  });
}

/** Several classes as one. */
export function mergeTraffic(traffic: readonly Traffic[]): Traffic {
  const rates = traffic.map(({ rate }) => rate);
  return {
    rate: sum(rates),
    moments: range(3).map((order) =>
      dot(
        normalize(rates),
        traffic.map(({ moments }) => moments[order]),
      ),
    ),
  };
}

export const singleServer: Solver = {
  scope:
    'one server with Poisson arrivals and any sizes: `fcfs`, and `priority` of either kind with any number of classes',
  methods: ['exact'],
  allows: ['policy.preemptive'],
  covers: (system) => system.speeds.length === 1 && ['fcfs', 'priority'].includes(system.policy.type),
  solve(system) {
    const { policy } = system;
    const traffic = trafficOf(system, system.speeds[0]);
    const all = mergeTraffic(traffic);
    return {
      classes: singleServerMeans(
        traffic,
        policy.type !== 'priority' ? 'fcfs' : policy.preemptive ? 'preemptive' : 'non-preemptive',
      ).map((means) => ({ ...means, bySize: 'linear' })),
      servers: [{ utilization: all.rate * all.moments[0] }],
      overall: policy.type === 'fcfs' ? singleServerMeans([all], 'fcfs')[0] : undefined,
    };
  },
};

/** While all k servers are busy they act as one of k times the speed (Cobham 1954). */
export const equalSizePriority: Solver = {
  scope: 'non-preemptive `priority` in M/M/k with any number of classes, all of one mean size',
  methods: ['exact'],
  allows: ['policy.preemptive'],
  covers: (system) =>
    system.policy.type === 'priority' &&
    !system.policy.preemptive &&
    areOneExponential(system.classes.map(({ size }) => size)),
  solve(system) {
    const servers = system.speeds.length;
    const traffic = trafficOf(system, sum(system.speeds));
    const [fast, fastSquared] = traffic[0].moments;
    const service = fast * servers;
    const waitProbability = waitProbabilityInMmk(servers, mergeTraffic(traffic).rate, 1 / service);
    return {
      classes: singleServerMeans(traffic, 'non-preemptive').map((single) => {
        const scale = waitProbability / single.waitProbability;
        const meanDelay = scale * single.meanDelay;
        const delaySquared =
          scale * (single.responseSecondMoment - 2 * single.meanDelay * fast - fastSquared);
        const responseSecondMoment = delaySquared + 2 * meanDelay * service + 2 * service ** 2;
        return { meanResponse: meanDelay + service, meanDelay, responseSecondMoment, waitProbability };
      }),
    };
  },
};
