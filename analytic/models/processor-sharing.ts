/**
 * Processor sharing with priorities on k servers (van der Mei, van den Berg, Vranken and Gijsen, whose sections and
 * equations are cited here). The formulas rest on the birth–death chain of M/M/k:
 *
 *   state = [jobs present]
 *
 * With two priority classes that is exact in two special cases, and otherwise gives the approximation of section 5.3.
 * With exponential sizes, the chain of preemptive-priority.ts serves any number of classes. Sharing without priorities
 * is in equal-sharing.ts.
 */
import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import type { System } from '../../model/system.js';
import { DR_METHODS } from '../dr/deepen.js';
import { TooLarge } from '../limits.js';
import type { GroupSolution, Solver } from '../solver.js';
import { hasPriorities, solveSharing } from './equal-sharing.js';
import { areOneExponential, meanWaitingInMmk, waitProbabilityInMmk } from './erlang.js';
import { preemptivePriority } from './preemptive-priority.js';
import { mergeTraffic, trafficOf } from './single-server.js';
import { classAlone } from './subsystem.js';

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
    // Eq. 22: the low class has the waiting work of the system without priorities, less the high class's.
    const [allWork, highWork] = [mergeTraffic([high, low]), high].map(
      ({ rate, moments: [first, second] }) =>
        (meanWaitingInMmk(servers, rate, 1 / first) * second) / (2 * first),
    );
    if (allWork - highWork < 1e-8 * allWork)
      throw new TooLarge(
        "the low class has so little of the work that rounding would swamp the formula's difference",
      );
    // The jobs within the first k give the low class exactly its own service time.
    const meanDelay = (allWork - highWork) / (low.moments[1] / (2 * low.moments[0])) / low.rate;
    const waitProbability = waitProbabilityInMmk(servers, high.rate, 1 / high.moments[0]);
    const load = high.rate * high.moments[0] + low.rate * low.moments[0];
    return {
      classes: [
        solveSharing({ ...classAlone(system, 0, system.speeds), policy: system.policy }).classes[0],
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
