/**
 * Processor sharing on k servers (van der Mei, van den Berg, Vranken and Gijsen, whose sections and equations are
 * cited here). The formulas rest on the birth–death chain of M/M/k:
 *
 *   state = [jobs present]
 *
 * Without priorities that is exact. With two priority classes it is exact in two special cases, and otherwise gives
 * the approximation of section 5.3. With exponential sizes, the chain of preemptive-priority.ts serves any number of
 * classes.
 */
import { mean } from '../../model/distributions/index.js';
import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import { dot, normalize, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { DR_METHODS } from '../dr/deepen.js';
import { TooLarge } from '../limits.js';
import type { GroupSolution, Solution, Solver } from '../solver.js';
import { areOneExponential, isMemoryless, jobsInMmk, shareOf } from './erlang.js';
import { rateTable } from './merged-arrivals.js';
import { preemptivePriority } from './preemptive-priority.js';
import { mergeTraffic, trafficOf } from './single-server.js';
import { classAlone } from './subsystem.js';

export function hasPriorities({ policy, classes }: System): boolean {
  return policy.type === 'processor-sharing' && policy.priorities && classes.length > 1;
}

/** The number of jobs is that of M/M/k with the same mean size, whatever the distributions (Cohen 1979; their section 3). */
export const egalitarianSharing: Solver = {
  scope:
    '`processor-sharing` without priorities, with any sizes, any `capacity`, and Poisson or state-dependent arrivals',
  methods: ['exact'],
  allows: ['state-dependent-arrivals', 'shared-stream', 'capacity', 'policy.priorities'],
  covers: (system) =>
    system.policy.type === 'processor-sharing' && !hasPriorities(system) && isMemoryless(system),
  solve: solveEgalitarian,
};

function solveEgalitarian(system: System): Solution {
  const { speeds, capacity } = system;
  const table = rateTable(system) as number[][];
  const rates = table.map(sum);
  const shares = normalize(table[0]);
  const services = system.classes.map(({ size }) => mean(size) / speeds[0]);
  const meanService = dot(shares, services);
  const jobs = jobsInMmk(speeds.length, rates, 1 / meanService, capacity);
  const busy = jobs.expect((n) => Math.min(n, speeds.length));
  const slowdown = jobs.expect((n) => Math.max(0, n - speeds.length)) / busy;
  const offers = (n: number): number => rates[Math.min(n, rates.length - 1)];
  const lossProbability = jobs.expect((n) => (n < capacity ? 0 : offers(n))) / jobs.expect(offers);
  return {
    classes: services.map((service, i) => ({
      ...shareOf(jobs, (shares[i] * service) / meanService),
      meanResponse: service * (1 + slowdown),
      meanDelay: service * slowdown,
      waitProbability: 0,
      throughput: (shares[i] * busy) / meanService,
      lossProbability,
    })),
    servers: speeds.map(() => ({ utilization: busy / speeds.length })),
    overall: shareOf(jobs, 1),
  };
}

function hasTwoPriorities(system: System): boolean {
  return hasPriorities(system) && system.classes.length === 2;
}

/** Whether the approximation is exact: the cases of sections 5.1 and 5.2. */
function isSpecialCase({ classes, speeds }: System): boolean {
  return (
    areOneExponential(classes.map(({ size }) => size)) ||
    (speeds.length === 1 && classes[1].size.type === 'exponential')
  );
}

export const vanDerMei: Solver = {
  scope: '`processor-sharing` with two priority classes, Poisson arrivals, and any sizes of finite variance',
  methods: ['van-der-mei'],
  allows: ['policy.priorities'],
  covers: hasTwoPriorities,
  solve(system) {
    const servers = system.speeds.length;
    const [high, low] = trafficOf(system, system.speeds[0]);
    // Eq. 22: the low class has the work of the system without priorities, less the high class's.
    const [both, highAlone] = [mergeTraffic([high, low]), high].map(({ rate, moments: [first, second] }) => {
      const jobs = jobsInMmk(servers, [rate], 1 / first);
      return { jobs, waitingWork: (jobs.expect((n) => Math.max(0, n - servers)) * second) / (2 * first) };
    });
    if (both.waitingWork - highAlone.waitingWork < 1e-8 * both.waitingWork)
      throw new TooLarge(
        "the low class has so little of the work that rounding would swamp the formula's difference",
      );
    // The jobs within the first k give the low class exactly its own service time.
    const meanDelay =
      (both.waitingWork - highAlone.waitingWork) / (low.moments[1] / (2 * low.moments[0])) / low.rate;
    const waitProbability = highAlone.jobs.expect((n) => Number(n >= servers));
    const load = high.rate * high.moments[0] + low.rate * low.moments[0];
    return {
      classes: [
        solveEgalitarian(classAlone(system, 0, system.speeds)).classes[0],
        { meanResponse: low.moments[0] + meanDelay, meanDelay, waitProbability },
      ],
      servers: system.speeds.map(() => ({ utilization: load / servers })),
      isExact: isSpecialCase(system),
    };
  },
};

export const exactPrioritySharing: Solver = {
  scope:
    '`processor-sharing` with two Poisson priority classes, if both are exponential with one mean, or there is one server and the low class is exponential',
  methods: ['exact'],
  allows: ['policy.priorities'],
  covers: (system) => hasTwoPriorities(system) && isSpecialCase(system),
  solve: vanDerMei.solve,
};

/** With exponential sizes the numbers of jobs move as under preemptive priority. Single jobs fare differently. */
export const exponentialPrioritySharing: Solver = {
  scope: '`processor-sharing` with any number of priority classes, exponential sizes and MAP arrivals',
  methods: DR_METHODS,
  allows: [...INDEPENDENT_ARRIVALS, 'policy.priorities'],
  covers: (system) =>
    system.policy.type === 'processor-sharing' &&
    system.policy.priorities &&
    system.classes.every(({ size }) => size.type === 'exponential'),
  solve(system, request) {
    const solution = preemptivePriority.solve(
      { ...system, policy: { type: 'priority', preemptive: true } },
      request,
    );
    const ofCounts = ({
      meanResponse,
      meanDelay,
      meanJobs,
      jobsSecondMoment,
      distribution,
    }: GroupSolution): GroupSolution => ({
      meanResponse,
      meanDelay,
      meanJobs,
      jobsSecondMoment,
      distribution,
    });
    return { ...solution, classes: solution.classes.map(ofCounts) };
  },
};
