/** Finds the best of several settings by simulation: a rough run of each, then the contenders on the same jobs. */
import { hasKind, QueuelabError } from '../model/errors.js';
import { grouped } from '../model/numbers.js';
import { type Estimate, readingsOf, sidesOf } from '../model/result.js';
import { type Difference, difference } from '../sim/estimates/difference.js';
import { widening } from '../sim/estimates/interval.js';
import type { Measurement } from '../sim/estimates/measurement.js';
import { type RunSummary, runExperiment } from '../sim/experiment/experiment.js';
import type { Runner } from '../sim/experiment/runner.js';
import { type Target, targetOf } from '../sim/experiment/stopping.js';
import type { RunSettings } from '../sim/options.js';
import { simulateSystem } from '../sim/simulate.js';
import type { Candidate, Objective } from './candidates.js';
import { describePoint } from './grid.js';
import type { Platform } from './platform.js';

export const MAX_SIMULATED = 500;
const ROUGH = { precision: 0.05, maxJobs: 10_000_000 };
/** A setting is dropped if it is worse than the best by this many half-widths of each. */
const SCREEN = 2;

/** Gives the winner, and fills in the candidates' readings. Undefined if all are unstable. */
export async function race(
  candidates: Candidate[],
  objective: Objective,
  settings: RunSettings,
  { withRunner }: Platform,
  warnings: Set<string>,
): Promise<{ winner: Candidate; clear: boolean; run: RunSummary } | undefined> {
  if (candidates.length > MAX_SIMULATED) {
    throw new QueuelabError(
      'limit',
      `${grouped(candidates.length)} settings would have to be simulated, and the limit is ${MAX_SIMULATED}. Narrow the ranges, or take larger steps`,
    );
  }
  return withRunner(
    settings,
    candidates.map(({ system }) => system),
    async (runner) => {
      const { contenders, jobs } = await screen(candidates, objective, settings, runner, warnings);
      if (contenders.length === 0) return undefined;

      const { metric, jobClass } = objective;
      const standings = (
        measurements: Measurement[],
      ): {
        leader: number;
        rivals: { index: number; lead?: Difference; isBeaten: boolean }[];
        own?: Estimate;
      } => {
        const estimates = measurements.map((measurement) => measurement.noisyEstimate(metric, jobClass));
        const leader = estimates.reduce(
          (best, estimate, i) =>
            (estimate?.value ?? Infinity) < (estimates[best]?.value ?? Infinity) ? i : best,
          0,
        );
        // The leader was picked from among them all, and is looked at often: its intervals must be wider.
        const widen = widening(4 * measurements.length, {
          confidence: settings.confidence,
          replications: measurements[0].samples.history.durations.length,
        });
        const rivals = measurements.flatMap((measurement, index) => {
          if (index === leader) return [];
          const lead = difference(measurements[leader], measurement, metric, jobClass);
          const isBeaten =
            lead?.estimate.halfWidth !== undefined &&
            lead.estimate.value >
              widen * sidesOf(lead.estimate).below + 1e-9 * (estimates[leader]?.value ?? 0);
          return { index, lead, isBeaten };
        });
        return { leader, rivals, own: estimates[leader] };
      };
      // A rival is settled once it is beaten, or known to be so near that it does not matter.
      const targetsOf = (measurements: Measurement[]): Target[] => {
        const { rivals, own } = standings(measurements);
        const open = rivals.filter(({ isBeaten }) => !isBeaten);
        return [
          targetOf('best value', own),
          ...open.map(({ index, lead }) =>
            targetOf(
              `lead over ${describePoint(contenders[index].setting)}`,
              lead?.noisy,
              (own?.value ?? 0) / 2,
            ),
          ),
        ];
      };
      const final = await runExperiment(
        contenders.map(({ system }) => system),
        settings,
        runner,
        targetsOf,
      );
      if (final.run.replications < 2)
        throw new QueuelabError(
          'interrupted',
          'stopped before the best settings could be compared. Raise --max-seconds',
        );

      for (const [i, measurement] of final.measurements.entries())
        contenders[i].readings = readingsOf(measurement.report(false));
      const { leader, rivals } = standings(final.measurements);
      const open = rivals
        .filter(({ isBeaten }) => !isBeaten)
        .map(({ index }) => describePoint(contenders[index].setting));
      for (const warning of final.warnings) warnings.add(warning);
      if (open.length > 0)
        warnings.add(`The winner is not clear: at this precision it cannot be told from ${open.join('; ')}.`);
      return {
        winner: contenders[leader],
        clear: open.length === 0 && final.run.settled,
        run: { ...final.run, jobs: final.run.jobs + jobs },
      };
    },
  );
}

/** Runs each candidate roughly, and keeps those that may be the best. */
async function screen(
  candidates: Candidate[],
  { metric, jobClass }: Objective,
  settings: RunSettings,
  runner: Runner,
  warnings: Set<string>,
): Promise<{ contenders: Candidate[]; jobs: number }> {
  const rough = {
    ...settings,
    precision: Math.max(settings.precision, ROUGH.precision),
    maxJobs: Math.min(settings.maxJobs ?? Infinity, ROUGH.maxJobs),
    onProgress: undefined,
  };
  const estimates = new Map<Candidate, { low: number; high: number }>();
  let jobs = 0;
  for (const [i, candidate] of candidates.entries()) {
    settings.onProgress?.({ stage: 'pilot', replications: 0, jobs, fraction: i / candidates.length });
    Object.assign(candidate, { readings: undefined, accuracy: undefined, solverWarnings: undefined });
    try {
      const result = await simulateSystem(candidate.system, rough, runner);
      if (settings.signal?.aborted)
        throw new QueuelabError('interrupted', 'interrupted before every setting was tried');
      const estimate = (jobClass === undefined ? result.overall : result.classes[jobClass])[
        metric as 'meanResponse'
      ];
      const { value = 0, halfWidth = Infinity } = estimate ?? {};
      const { below, above } = sidesOf({ ...estimate, value, halfWidth });
      Object.assign(candidate, { method: result.method, readings: readingsOf(result) });
      // A run that has not settled is too low, so it can rule a setting out but not in.
      estimates.set(candidate, {
        low: value - SCREEN * below,
        high: result.run.settled ? value + SCREEN * above : Infinity,
      });
      if (!result.run.settled)
        warnings.add(
          'Some settings are close to their stability limit. Unless they contend for the lead, their values are too low.',
        );
      jobs += result.run.jobs;
    } catch (error) {
      if (!hasKind(error, 'unstable')) throw error;
    }
  }
  const bar = Math.min(...[...estimates.values()].map(({ high }) => high));
  return {
    contenders: [...estimates].filter(([, { low }]) => low <= bar).map(([candidate]) => candidate),
    jobs,
  };
}
