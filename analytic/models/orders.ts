/**
 * Orders of service that do not look at sizes: last come first, at random, and by accumulating priority. Without
 * preemption they only share out the waits of first come, first served in another way. With one exponential size, k
 * busy servers act as one of k times the speed, so the same formulas hold for those who wait in M/M/k.
 */
import { dot, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import type { GroupSolution, Solution, Solver } from '../solver.js';
import { areOneExponential, waitProbabilityInMmk } from './erlang.js';
import { mergeTraffic, singleServerMeans, type Traffic, trafficOf } from './single-server.js';

export const blindOrders: Solver = {
  scope:
    '`lcfs`, `random-order` and `accumulating-priority` with Poisson arrivals: one server with any sizes, or M/M/k without preemption',
  methods: ['exact'],
  allows: ['policy.preemptive', 'policy.rates'],
  covers: ({ policy, speeds, classes }) =>
    ['lcfs', 'random-order', 'accumulating-priority'].includes(policy.type) &&
    (speeds.length === 1 ||
      (!('preemptive' in policy && policy.preemptive) && areOneExponential(classes.map(({ size }) => size)))),
  solve: (system) =>
    system.policy.type === 'lcfs' && system.policy.preemptive
      ? latestFirst(system)
      : withoutPreemption(system),
};

function withoutPreemption(system: System): Solution {
  const { policy, speeds } = system;
  const pooled = trafficOf(system, sum(speeds));
  const all = mergeTraffic(pooled);
  const [size, sizeSquared] = all.moments;
  const load = all.rate * size;
  const waitProbability =
    speeds.length === 1 ? load : waitProbabilityInMmk(speeds.length, all.rate, 1 / size / speeds.length);
  const scale = waitProbability / load;
  const [{ meanDelay, responseSecondMoment }] = singleServerMeans([all], 'fcfs');
  // The wait's second moment over that in order: Vaulot (1954) for the latest first, and Kingman (1962) at random.
  const spread = { lcfs: 1 / (1 - load), 'random-order': 2 / (2 - load) }[policy.type as string];
  const waitSquared = spread && scale * spread * (responseSecondMoment - 2 * meanDelay * size - sizeSquared);
  const waits =
    policy.type === 'accumulating-priority' ? accumulatedWaits(pooled, policy.rates, meanDelay) : undefined;
  return {
    classes: trafficOf(system, speeds[0]).map(({ moments: [service, serviceSquared] }, i) => {
      const wait = scale * (waits?.[i] ?? meanDelay);
      return {
        meanResponse: wait + service,
        meanDelay: wait,
        waitProbability,
        responseSecondMoment: waitSquared && waitSquared + 2 * wait * service + serviceSquared,
      };
    }),
  };
}

/** Kleinrock (1964), from the lowest rate up. `inOrder` is the mean wait of first come, first served. */
function accumulatedWaits(traffic: readonly Traffic[], rates: readonly number[], inOrder: number): number[] {
  const loads = traffic.map(({ rate, moments }) => rate * moments[0]);
  const lead = (faster: number, slower: number): number =>
    rates[faster] > rates[slower] ? 1 - rates[slower] / rates[faster] : 0;
  const waits = rates.map(() => 0);
  for (const own of range(rates.length).sort((a, b) => rates[a] - rates[b])) {
    const passed = dot(
      loads,
      waits.map((wait, other) => wait * lead(own, other)),
    );
    waits[own] =
      (inOrder - passed) /
      (1 -
        dot(
          loads,
          rates.map((_, other) => lead(other, own)),
        ));
  }
  return waits;
}

/** A job's response time is the busy period that it starts. */
function latestFirst(system: System): Solution {
  const traffic = trafficOf(system, system.speeds[0], 1, false);
  const { rate, moments } = mergeTraffic(traffic);
  const stretch = 1 / (1 - rate * moments[0]);
  return {
    classes: traffic.map(
      ({ moments: [service, serviceSquared] }): GroupSolution => ({
        meanResponse: service * stretch,
        meanDelay: service * (stretch - 1),
        responseSecondMoment: (serviceSquared + service * stretch * rate * moments[1]) * stretch ** 2,
        waitProbability: 0,
        bySize: 'linear',
      }),
    ),
  };
}
