/** Systems whose means follow from Little's law alone, whatever the distributions. */

import { mean, moment, tail } from '../../model/distributions/index.js';
import { profileOf } from '../../model/distributions/profile.js';
import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import type { System } from '../../model/system.js';
import { arrivalRates, isPoisson, mostJobs, streamOf } from '../../model/traffic.js';
import type { GroupSolution, Solver } from '../solver.js';
import { jobsInMmk } from './erlang.js';

/** A job's response time is its own service. With Poisson arrivals, the number present is Poisson (Palm 1938). */
export const infiniteServers: Solver = {
  scope:
    '`servers: infinity` with any sizes, and any arrivals that do not depend on the jobs present, or a `population`',
  methods: ['exact'],
  // No job waits, so none gives up or tries again.
  allows: [
    ...INDEPENDENT_ARRIVALS,
    'shared-stream',
    'batch',
    'population',
    'patience',
    'retry',
    'infinite-servers',
    'policy.preemptive',
    'policy.priorities',
    'policy.deadlines',
    'policy.rates',
    'policy.formulas',
    'policy.quantum',
    'policy.tables',
    'policy.isLas',
  ],
  covers: (system) => system.isUnlimited === true,
  solve: (system) => ({ classes: system.classes.map((_, i) => undelayed(system, i)) }),
};

function undelayed(system: System, jobClass: number): GroupSolution {
  const { size } = system.classes[jobClass];
  const [speed] = system.speeds;
  const service = mean(size) / speed;
  const { arrivals } = streamOf(system, jobClass);
  const throughput =
    arrivals.type === 'population'
      ? arrivals.population / (service + (arrivals.think ? mean(arrivals.think) : 0))
      : arrivalRates(system)[jobClass];
  const meanJobs = throughput * service;
  return {
    meanResponse: service,
    meanDelay: 0,
    responseSecondMoment: moment(size, 2) / speed ** 2,
    waitProbability: 0,
    bySize: 'linear',
    throughput,
    response: () => ({ survival: () => (time) => tail(size, time * speed).probability }),
    ...(isPoisson(system, [jobClass]) && {
      jobsSecondMoment: meanJobs + meanJobs ** 2,
      distribution: () => jobsInMmk(Math.ceil(2 * meanJobs + 1000), [throughput], 1 / service).list(),
    }),
  };
}

/** With no think time the whole population is always present, and keeps busy as many servers as it can. */
export const saturated: Solver = {
  scope: 'one `population` with no `think`, and any sizes, under `fcfs` on equal servers',
  methods: ['exact'],
  allows: ['population'],
  covers: ({ policy, streams: [{ arrivals }], classes }) =>
    policy.type === 'fcfs' && classes.length === 1 && arrivals.type === 'population' && !arrivals.think,
  solve(system) {
    const jobs = mostJobs(system);
    const busy = Math.min(jobs, system.speeds.length);
    const [{ size }] = system.classes;
    const service = mean(size) / system.speeds[0];
    const meanDelay = (service * (jobs - busy)) / busy;
    return {
      classes: [
        {
          meanResponse: meanDelay + service,
          meanDelay,
          // Where two jobs can end at the same instant, one that returns may start at once, so the share is not known.
          waitProbability:
            jobs > busy && profileOf(size).atoms.length + Number(tail(size, 0).probability < 1) > 0
              ? undefined
              : Number(jobs > busy),
          jobsSecondMoment: jobs ** 2,
          throughput: busy / service,
        },
      ],
    };
  },
};
