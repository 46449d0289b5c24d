/** Random dispatch of Poisson arrivals makes each server a queue of its own, independent of the others. */
import { dot, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates, workRates } from '../../model/traffic.js';
import type { GroupSolution, Request, Solution, Solver } from '../solver.js';
import { type Means, mergeTraffic, singleServerMeans, trafficOf } from './single-server.js';

const PER_JOB = ['meanResponse', 'meanDelay', 'meanWait', 'responseSecondMoment', 'waitProbability'] as const;

/** Servers that go first come, first served are M/G/1 queues. */
export const randomDispatch: Solver = {
  scope: '`random` with Poisson arrivals and any sizes',
  methods: ['exact'],
  allows: ['unequal-speeds'],
  covers: (system) => system.policy.type === 'random',
  solve(system) {
    const { speeds } = system;
    const bySpeed = new Map(
      [...new Set(speeds)].map((speed) => {
        const traffic = trafficOf(system, speed, 1 / speeds.length);
        return [
          speed,
          [...singleServerMeans(traffic, 'fcfs'), ...singleServerMeans([mergeTraffic(traffic)], 'fcfs')],
        ];
      }),
    );
    const across = (group: number): Means[] => speeds.map((speed) => (bySpeed.get(speed) as Means[])[group]);
    const combined = (queues: Means[]): GroupSolution => {
      const average = (metric: keyof Means): number =>
        sum(queues.map((queue) => queue[metric])) / queues.length;
      const variance = sum(queues.map(({ meanJobs, jobsSecondMoment }) => jobsSecondMoment - meanJobs ** 2));
      const perJob = (['meanResponse', 'meanDelay', 'responseSecondMoment', 'waitProbability'] as const).map(
        (metric) => [metric, average(metric)],
      );
      return {
        ...Object.fromEntries(perJob),
        jobsSecondMoment: variance + (queues.length * average('meanJobs')) ** 2,
      };
    };
    const wholeQueues = across(system.classes.length);
    return {
      classes: system.classes.map((_, i) => combined(across(i))),
      servers: wholeQueues.map(({ waitProbability, meanJobs, jobsSecondMoment }) => ({
        utilization: waitProbability,
        meanJobs,
        jobsSecondMoment,
      })),
      overall: combined(wholeQueues),
    };
  },
};

/** Servers with another `local` policy go to its exact solver. The registry passes both functions in, since it imports this file. */
export function randomToLocal(
  coversExactly: (system: System) => boolean,
  solveExactly: (system: System, request: Request) => Solution,
): Solver {
  return {
    scope: '`random` with Poisson arrivals, to servers whose `local` policy has an exact solution',
    methods: ['exact'],
    allows: ['unequal-speeds', 'policy.local'],
    covers: (system) =>
      system.policy.type === 'random' &&
      system.policy.local !== undefined &&
      coversExactly(serverOf(system, 1)),
    solve(system, request) {
      const speeds = [...new Set(system.speeds)];
      const shares = normalize(speeds.map((speed) => system.speeds.filter((each) => each === speed).length));
      const solutions = speeds.map((speed) => solveExactly(serverOf(system, speed), request));
      const rates = arrivalRates(serverOf(system, 1));
      const errors = solutions.map(({ estimatedError = 0 }) => estimatedError);
      return {
        classes: range(rates.length).map((i) =>
          mixed(
            solutions.map(({ classes }) => classes[i]),
            shares,
          ),
        ),
        servers: system.speeds.map((speed) => {
          const { classes, servers } = solutions[speeds.indexOf(speed)];
          return {
            utilization: servers?.[0].utilization ?? sum(workRates(serverOf(system, speed))) / speed,
            meanJobs: dot(
              rates,
              classes.map(({ meanResponse }) => meanResponse as number),
            ),
          };
        }),
        isExact: solutions.every(({ isExact = true }) => isExact),
        estimatedError: Math.max(...errors),
      };
    },
  };
}

function serverOf(system: System, speed: number): System {
  const { policy, speeds, streams } = system;
  return {
    ...system,
    speeds: [speed],
    policy: ('local' in policy && policy.local) || policy,
    streams: streams.map(({ arrivals, ...stream }) => ({
      ...stream,
      arrivals: arrivals.type === 'poisson' ? { ...arrivals, rate: arrivals.rate / speeds.length } : arrivals,
    })),
  };
}

/** A class's jobs over servers of several speeds, which get these shares of them. */
function mixed(groups: readonly GroupSolution[], shares: readonly number[]): GroupSolution {
  const averages = PER_JOB.flatMap((metric) => {
    const values = groups.map((group) => group[metric]);
    return values.every((value) => value !== undefined) ? [[metric, dot(shares, values)]] : [];
  });
  const [{ bySize, response, wait }] = groups;
  return { ...Object.fromEntries(averages), ...(groups.length === 1 && { bySize, response, wait }) };
}
