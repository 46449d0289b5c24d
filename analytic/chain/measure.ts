/** From a solved chain to the metrics of the whole and of each station. Times follow from Little's law. */
import { returnsToStart } from '../../model/network/routes.js';
import { range, sum } from '../../model/numbers.js';
import type { State } from '../qbd/chain.js';
import type { GroupSolution, Solution } from '../solver.js';
import type { EachState } from './cut.js';
import type { Fate, Flows } from './flows.js';
import type { Layout } from './layout.js';

/** Long-run averages for one class: its jobs, and the rates of their fates. */
type Sums = Record<Fate | 'jobs' | 'squares' | 'unstarted' | 'running', number> & { chances: number[] };

function noSums(): Sums {
  return {
    arrived: 0,
    waited: 0,
    lost: 0,
    abandoned: 0,
    jobs: 0,
    squares: 0,
    unstarted: 0,
    running: 0,
    chances: [],
  };
}

function addCount(sums: Sums, jobs: number, probability: number): void {
  sums.jobs += probability * jobs;
  sums.squares += probability * jobs ** 2;
  sums.chances[Math.round(jobs)] = (sums.chances[Math.round(jobs)] ?? 0) + probability;
}

export function measure(
  layout: Layout,
  flows: Flows,
  each: EachState,
  warnings: Set<string>,
): { whole: Solution; stations: (Solution & { utilization: number })[] } {
  const { system, stations, routes, orbits } = layout;
  const [whole, all] = [system.classes.map(noSums), noSums()];
  const byStation = stations.map(({ origins }) => origins.map(noSums));
  const busy = stations.map(() => 0);
  let weight = 0;
  flows.note = (fate, station, jobClass, rate) => {
    (station < 0 ? whole : byStation[station])[jobClass][fate] += weight * rate;
  };
  each((state: State, probability) => {
    weight = probability;
    flows.moves(state, () => {});
    const jobs = whole.map((_, jobClass) => flows.jobsOf(state, jobClass));
    for (const [jobClass, count] of jobs.entries()) addCount(whole[jobClass], count, probability);
    addCount(all, sum(jobs), probability);
    for (const [station, { discipline }] of stations.entries()) {
      busy[station] += probability * discipline.busy(state);
      for (const [jobClass, sums] of byStation[station].entries()) {
        sums.jobs += probability * flows.jobsAt(state, station, jobClass);
        sums.unstarted += probability * discipline.unstarted(state, jobClass);
        sums.running += probability * discipline.running(state, jobClass);
      }
    }
  });
  flows.note = undefined;

  const isPooled = stations.some(({ discipline }) => discipline.isPooled);
  const spreadOf = ({ squares, chances }: Sums): GroupSolution => ({
    jobsSecondMoment: squares,
    distribution: () => range(chances.length).map((jobs) => chances[jobs] ?? 0),
  });
  const classes = whole.map((sums, jobClass): GroupSolution => {
    const { steps } = routes[jobClass];
    const returns = returnsToStart(routes[jobClass]);
    const parts = steps.map(({ stops: [stop] }) => byStation[stop.station][stop.jobClass]);
    const [first] = parts;
    const hasFork = steps.some(({ isFork }) => isFork);
    // Little's law gives the time of the jobs that complete only if no other spends any.
    const lostLater = sum(parts.slice(returns ? 0 : 1).map(({ lost }) => lost));
    const isTimed = orbits[jobClass] ? sums.lost + sums.abandoned === 0 : sums.abandoned + lostLater === 0;
    if (!isTimed)
      warnings.add(
        `Left out: the times of "${system.classes[jobClass].name}", because the chain does not tell the jobs that complete from those that leave unserved. Use simulate.`,
      );
    const isOneVisit = steps.length === 1 && !returns && !hasFork;
    const group = groupOf(
      {
        ...sums,
        running: sum(parts.map(({ running }) => running)),
        unstarted: first.unstarted + sums.jobs - first.jobs,
        waited: first.waited,
      },
      isTimed,
    );
    return {
      ...group,
      ...(hasFork && { meanDelay: undefined }),
      ...(!isOneVisit && { meanWait: undefined }),
      ...((!isOneVisit || orbits[jobClass]) && { waitProbability: undefined }),
      ...(!isPooled && spreadOf(sums)),
    };
  });
  return {
    whole: { classes, overall: spreadOf(all) },
    stations: byStation.map((own, i) => ({
      classes: own.map((sums) => groupOf(sums, sums.abandoned === 0)),
      utilization: busy[i] / stations[i].system.speeds.length,
    })),
  };
}

function groupOf(
  { arrived, waited, lost, abandoned, jobs, unstarted, running }: Sums,
  isTimed: boolean,
): GroupSolution {
  const throughput = Math.max(0, arrived - lost - abandoned);
  return {
    ...(isTimed &&
      throughput > 0 && {
        meanResponse: jobs / throughput,
        meanDelay: Math.max(0, jobs - running) / throughput,
        meanWait: Math.max(0, unstarted) / throughput,
      }),
    waitProbability: waited / (arrived - lost || 1),
    meanJobs: jobs,
    throughput,
    lossProbability: lost / arrived,
    abandonProbability: abandoned / arrived,
  };
}
