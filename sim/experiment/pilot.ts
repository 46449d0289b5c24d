/**
 * The pilot: one run, from which the warm-up and the length of the replications follow. It keeps the average of each
 * batch of arrivals, and doubles its length until that is many times as long as those averages stay correlated. Where
 * theory has not shown the system to be stable, it also watches for a queue that keeps growing.
 */
import { mean } from 'simple-statistics';
import { QueuelabError } from '../../model/errors.js';
import { grouped, largest, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { Estimator } from '../estimates/interval.js';
import type { Run } from '../host/run.js';
import type { Advance } from './advance.js';
import { coarsen, correlationTime, isClimbing, settlingPoint } from './pilot-series.js';
import type { RunPlan } from './plan.js';
import { explainedBacklog, jobsPerPass } from './plan.js';

/** What a pilot run is told. */
export interface PilotOrder {
  least: RunPlan;
  /** Whether theory has shown the system to be stable. */
  isStable: boolean;
  maxSeconds: number;
  maxJobs: number;
}

export interface PilotReport extends RunPlan {
  jobs: number;
  /** False if the budget ran out first, and the plan is a guess. */
  settled: boolean;
  /** The mean number of jobs present. */
  level: number;
  /** The widest relative half-width that replications of so many arrivals in all would leave of any class's mean jobs. */
  noise?: { width: number; arrivals: number };
  /** The jobs at which a run that started full stayed, if it never came down to that level. */
  clogged?: number;
}

/** With periods a batch is whole passes. Where one has so many jobs, fewer batches tell as much. */
const BATCHES = { usual: 640, ofLongPasses: 160, longPass: 2000 };
/** The pilot lasts at least a correlation time for every 5 batches, and each replication a quarter of that. */
const BATCHES_PER_CORRELATION = { pilot: 5, replication: 20 };
const CORRELATIONS_IN_WARM_UP = 4;
/** No queue is called unstable before it holds this many jobs more than its model explains. */
const BACKLOG = 50_000;

export async function runPilot(
  run: Run,
  system: System,
  { least, isStable, maxSeconds, maxJobs }: PilotOrder,
  advance: Advance,
): Promise<PilotReport> {
  const deadline = performance.now() + 1000 * maxSeconds;
  const classCount = system.classes.length;
  // A series for the number of jobs of each class, then one for the workload of each shadow.
  let series: number[][] = [[]];
  let batchSize = Math.max(16, Math.round(jobsPerPass(system)));
  const batches = batchSize > BATCHES.longPass ? BATCHES.ofLongPasses : BATCHES.usual;
  let climbs = 0;
  const backlog = BACKLOG + explainedBacklog(system);
  const jobCounts = (): number[] =>
    series[0].map((_, i) => sum(series.slice(0, classCount).map((values) => values[i])));

  for (; ; batchSize *= 2) {
    while (series[0].length < batches) {
      const step = run.arrivals < maxJobs && advance(batchSize, deadline);
      if (!(typeof step === 'boolean' ? step : await step)) {
        const jobs = run.arrivals;
        return { jobs, settled: false, level: 0, warmUp: Math.ceil(jobs / 16), length: Math.ceil(jobs / 8) };
      }
      const { jobs, workloads } = run.probe();
      for (const [i, value] of [...jobs, ...workloads].entries()) {
        series[i] ??= [];
        series[i].push(value);
      }
    }

    const length = batches * batchSize;
    const level = mean(jobCounts().slice(batches / 2));
    if (!isStable && length >= least.warmUp && Math.max(level, run.jobsPresent) > backlog) {
      // A network's queue can grow in ever larger swings, and never climb steadily.
      const swings =
        system.network !== undefined && level > 1.6 * mean(jobCounts().slice(batches / 4, batches / 2));
      climbs = swings || isClimbing(jobCounts()) ? climbs + 1 : 0;
      if (climbs === 2) throw growingQueue(run, system);
    }
    const plan = length >= 2 * least.length ? planFrom(series, batchSize, least) : undefined;
    if (plan)
      return {
        ...plan,
        jobs: run.arrivals,
        settled: true,
        level,
        noise: { width: noiseOf(series, classCount, !system.network), arrivals: length },
      };
    series = series.map((values) => coarsen(values, 2));
  }
}

export function growingQueue(
  { jobsPresent, arrivals, jobsByStation }: Run,
  { network }: System,
): QueuelabError {
  const fullest = network?.stations[jobsByStation.indexOf(largest(jobsByStation))];
  return new QueuelabError(
    'unstable',
    `the model is unstable: its queue keeps growing, to ${grouped(jobsPresent)} jobs after ` +
      `${grouped(arrivals)} arrivals${fullest ? `, with the most at the station "${fullest.role.name}"` : ''}. Lower the arrival rates, add or speed up servers, or set a capacity`,
  );
}

/**
 * The widest relative half-width of any class's mean jobs, over 32 parts of the pilot. The series after the classes'
 * serve as controls if they are shadows. In a network they are stations, and do not.
 */
function noiseOf(series: readonly number[][], classCount: number, hasShadows: boolean): number {
  const deviations = series.map((values) => {
    const parts = coarsen(values, values.length / 32);
    const value = mean(parts);
    return { value, influence: parts.map((part) => (part - value) / parts.length) };
  });
  const shadows = hasShadows ? deviations.slice(classCount).map(({ influence }) => influence) : [];
  const estimator = new Estimator(
    deviations[0].influence.map(() => 1),
    shadows,
    0.95,
  );
  return largest(
    deviations
      .slice(0, classCount)
      .map((each) => (estimator.estimate(each).plainWidth ?? 0) / (each.value || 1)),
  );
}

function planFrom(series: readonly number[][], batchSize: number, least: RunPlan): RunPlan | undefined {
  const batches = series[0].length;
  let cut = 0;
  let memory = 1;
  for (const values of series) {
    const start = settlingPoint(values);
    const time = correlationTime(values.slice(start));
    if (start >= batches / 2 || (batches / BATCHES_PER_CORRELATION.pilot) * time > batches - start)
      return undefined;
    cut = Math.max(cut, start);
    memory = Math.max(memory, time);
  }
  const warmUp = Math.ceil(Math.max(least.warmUp, batchSize * (cut + CORRELATIONS_IN_WARM_UP * memory)));
  return {
    warmUp,
    length: Math.ceil(
      Math.max(
        least.length,
        2 * warmUp,
        (batches / BATCHES_PER_CORRELATION.replication) * memory * batchSize,
      ),
    ),
  };
}
