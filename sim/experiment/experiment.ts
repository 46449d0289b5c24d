/**
 * Replications of one or more systems on the same random numbers, until every target is met.
 *
 * A pilot run of each system says how long a replication must warm up and measure. The replications then run ahead on
 * the runner, but are taken in order, and after each the stopping rule may end the run. So the numbers do not depend
 * on the threads.
 */

import { about, QueuelabError } from '../../model/errors.js';
import type { Metric } from '../../model/metrics.js';
import { classesWith, definitionOfMetric, isAlwaysZero, isPercentile } from '../../model/metrics.js';
import { lockstepWarnings } from '../../model/network/lockstep.js';
import { brief, grouped, sum } from '../../model/numbers.js';
import { isClockwork } from '../../model/stability.js';
import type { System } from '../../model/system.js';
import { Measurement } from '../estimates/measurement.js';
import { hasPeriodPercentiles } from '../host/layout.js';
import type { RunSettings } from '../options.js';
import { martingalesFor } from './martingales.js';
import type { PilotReport } from './pilot.js';
import { leastPlan, memoryOf, type RunPlan } from './plan.js';
import { basisOf } from './prepare.js';
import { rareCausesOf } from './rare-causes.js';
import type { Runner } from './runner.js';
import { fixed, inOrder, lengthening, staggered } from './schedule.js';
import { isComplete, MIN_REPLICATIONS, StoppingRule, type StopReason, type Target } from './stopping.js';
import type { PilotTask, ReplicationTask } from './task.js';

export interface RunSummary {
  seed: number;
  confidence: number;
  replications: number;
  /** Every job simulated, in warm-ups and pilot runs too. */
  jobs: number;
  /** Whether every class reached the precision. */
  converged: boolean;
  /** Whether the pilot run reached a steady state, and the only one. If not, the intervals cannot be trusted. */
  settled: boolean;
  /** After `time`, `jobs`, `hopeless` or `interrupt`, the run fell short of what was asked. */
  stoppedBy: StopReason;
}

export interface Experiment {
  measurements: Measurement[];
  run: RunSummary;
  warnings: string[];
}

/** The most that the pilot runs may take of the budget of time or of jobs. */
const PILOT_SHARE = 1 / 3;

/** Martingales pay once a run would be this many times as long as the shortest. */
const WORTH_MARTINGALES = 1.5;

export async function runExperiment(
  systems: readonly System[],
  settings: RunSettings,
  runner: Runner,
  targetsOf: (measurements: Measurement[]) => Target[],
  { names = [], watch }: { names?: readonly string[]; watch?: (measurements: Measurement[]) => void } = {},
): Promise<Experiment> {
  const { seed, confidence, maxJobs = Infinity, onProgress } = settings;
  const tasks = systems.map((system, i) => {
    try {
      return basisOf(system, settings);
    } catch (error) {
      throw about(names[i], error);
    }
  });
  for (const system of systems) checkMetric(system, settings.metric);
  const causes = systems.map(rareCausesOf);
  const run: RunSummary = {
    seed,
    confidence,
    replications: 0,
    jobs: 0,
    converged: false,
    settled: false,
    stoppedBy: 'time',
  };
  const warnings = [
    ...new Set([
      ...causes.flat().flatMap(({ warning }) => warning ?? []),
      ...systems.flatMap((system) => [...lockstepWarnings(system), ...(system.dataWarnings ?? [])]),
    ]),
  ];
  const stop = stopSignal(settings);

  try {
    onProgress?.({ stage: 'pilot', replications: 0, jobs: 0, fraction: 0 });
    const maxSeconds = (PILOT_SHARE * settings.maxSeconds) / Math.ceil(systems.length / runner.width);
    const pilots = await Promise.all(
      tasks.map((task, i) =>
        runner
          .run<PilotTask>(
            {
              ...task,
              kind: 'pilot',
              least: leastPlan(task.setup.system),
              maxSeconds,
              maxJobs: PILOT_SHARE * maxJobs,
            },
            stop.signal,
          )
          .catch((error) => Promise.reject(about(names[i], error))),
      ),
    );
    const isSettled = pilots.map(
      (pilot, i) =>
        pilot?.settled === true &&
        pilot.clogged === undefined &&
        !causes[i].some(({ unsettles }) => unsettles),
    );
    run.settled = isSettled.every(Boolean);
    const warmUp = Math.max(...pilots.map((pilot) => pilot?.warmUp ?? 0));
    const planned = Math.max(...pilots.map((pilot) => pilot?.length ?? 1));
    // A budget too small for the plan shortens the replications, as long as they outlast their warm-up.
    const affordable = Math.max(warmUp, Math.floor(maxJobs / MIN_REPLICATIONS) - warmUp);
    const plan = { warmUp, length: settings.jobs ?? Math.min(planned, affordable) };
    run.jobs = sum(pilots.map((pilot) => pilot?.jobs ?? 0));

    const startsFull = pilots.map((pilot) => pilot?.clogged !== undefined);
    if (run.settled && pilots.some((pilot) => isWorthMartingales(pilot, plan, settings))) {
      for (const [i, task] of tasks.entries())
        task.setup = { ...task.setup, martingales: martingalesFor(systems[i]) };
    }
    const measurements = tasks.map(
      ({ setup }, i) =>
        new Measurement(setup, {
          confidence,
          percentiles: settings.percentiles,
          // Jobs that no stream brought would bias the controls.
          controlVariates: settings.controlVariates && !startsFull[i],
          isSettled: isSettled[i],
          spansRegimes: startsFull[i],
          memory: memoryOf(systems[i], pilots[i]?.warmUp ?? 0),
        }),
    );

    const rule = new StoppingRule(settings, systems.length, run.settled);
    const schedule = rule.replications ? fixed(plan, rule.replications) : lengthening(plan);
    const rounds = inOrder(
      systems.some(isClockwork) ? staggered(schedule) : schedule,
      () => Math.ceil(runner.width / systems.length),
      async (lengths, index) => {
        const totals = tasks.map((task, i) =>
          runner.run<ReplicationTask>(
            { ...task, ...lengths, kind: 'replication', index, startsFull: startsFull[i] && index % 2 === 1 },
            stop.signal,
          ),
        );
        return Promise.all(totals);
      },
    );
    for await (const totals of rounds) {
      if (!totals.every((each) => each !== undefined)) break;
      for (const [i, each] of totals.entries()) measurements[i].add(each);
      run.replications++;
      run.jobs += sum(totals.map(({ jobs }) => jobs));

      const stoppedBy = rule.review(run, () => targetsOf(measurements));
      run.stoppedBy = stoppedBy ?? 'time';
      if (stoppedBy) break;
      onProgress?.({
        stage: 'replications',
        replications: run.replications,
        jobs: run.jobs,
        fraction: rule.fraction,
      });
      watch?.(measurements);
    }

    if (run.stoppedBy === 'time' && settings.signal?.aborted) run.stoppedBy = 'interrupt';
    if (run.replications === 0) {
      const cause = run.stoppedBy === 'time' ? `The limit of ${settings.maxSeconds} s came` : 'Interrupted';
      return {
        measurements,
        run,
        warnings: [...warnings, `${cause} before the first replication ended, so there are no estimates.`],
      };
    }
    const targets = targetsOf(measurements);
    run.converged = run.settled && isComplete(run.stoppedBy) && rule.isMet(targets);
    if (run.replications === 1) warnings.push('One replication gives no confidence intervals.');
    if (run.settled && run.replications > 1 && run.replications * plan.length < planned)
      warnings.push(tooShort(planned));
    if (run.settled) warnings.push(...rule.explain(run.stoppedBy, targets));
    if (!systems.every(hasPeriodPercentiles))
      warnings.push(
        'Left out: the percentiles of single periods, because there are more than 200 periods times classes.',
      );
    warnings.push(...new Set(pilots.flatMap(doubtsOf)));
    return { measurements, run, warnings };
  } finally {
    stop.release();
  }
}

/**
 * Martingales cost time, which is wasted on a run that the fewest replications would end anyway. The pilot measures
 * only the noise of the mean number of jobs, so for a metric that does not follow that, they are always used.
 */
function isWorthMartingales(
  pilot: PilotReport | undefined,
  { length }: RunPlan,
  { controlVariates, metric, precision }: RunSettings,
): boolean {
  if (!controlVariates || isPercentile(metric)) return false;
  if (!pilot?.noise || (metric !== 'meanResponse' && metric !== 'meanJobs')) return true;
  return (
    pilot.noise.arrivals * (pilot.noise.width / precision) ** 2 >
    WORTH_MARTINGALES * MIN_REPLICATIONS * length
  );
}

const UNSETTLED =
  'The pilot run had not reached a steady state within its share of the budget, so the estimates may be far too low, ' +
  'beyond their intervals. The model is close to its stability limit or past it, or changes very slowly. Raise --max-seconds or --max-jobs.';

function doubtsOf(pilot: PilotReport | undefined): string[] {
  if (!pilot?.settled) return [UNSETTLED];
  if (pilot.clogged === undefined) return [];
  return [
    `The system has two regimes: started empty it holds about ${brief(pilot.level, 2)} jobs, and started full it stays at ` +
      `${grouped(pilot.clogged)}. A run cannot tell how the long run is shared between them. Half of the replications ` +
      'started full, and the intervals span both regimes.',
  ];
}

function tooShort(planned: number): string {
  return (
    'These runs are too short to have seen the long waits of this model, so the intervals may be too narrow. ' +
    `Make --replications times --jobs at least ${grouped(planned)}, or leave both out.`
  );
}

function checkMetric(system: System, metric: Metric): void {
  if (classesWith(system, metric).length === 0)
    throw new QueuelabError(
      'input',
      `--metric: no class has a ${metric}. Give one a ${definitionOfMetric(metric).within?.key}`,
    );
  if (!isAlwaysZero(system, metric)) return;
  throw new QueuelabError('input', `--metric: ${metric} is always 0 in this model. Choose another metric`);
}

/** Aborts at the time limit, at the caller's signal, or on release, which cancels the replications that ran ahead. */
function stopSignal({ maxSeconds, signal }: RunSettings): { signal: AbortSignal; release: () => void } {
  const controller = new AbortController();
  const release = (): void => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', release);
    controller.abort();
  };
  const timer = setTimeout(release, 1000 * maxSeconds);
  signal?.addEventListener('abort', release);
  if (signal?.aborted) release();
  return { signal: controller.signal, release };
}
