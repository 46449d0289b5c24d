/** Simulates one system until each class's metric is within the precision. */
import { classesToMeasure } from '../model/metrics.js';
import { FORMAT_VERSION, type Groups, type Result } from '../model/result.js';
import type { System } from '../model/system.js';
import type { Measurement } from './estimates/measurement.js';
import { type RunSummary, runExperiment } from './experiment/experiment.js';
import type { Runner } from './experiment/runner.js';
import { isComplete, type Target, targetOf } from './experiment/stopping.js';
import type { RunSettings } from './options.js';

export interface SimulationResult extends Result {
  run: RunSummary;
}

/** `watch` is called after each replication, with a way to get the estimates so far. */
export async function simulateSystem(
  system: System,
  settings: RunSettings,
  runner: Runner,
  watch?: (soFar: () => Groups) => void,
): Promise<SimulationResult> {
  const { metric, distribution, precision } = settings;
  // A day that has only a backlog has no metric of jobs.
  const aim = classesToMeasure(system, metric).length > 0 ? metric : 'meanJobs';
  const targetsOf = ([measurement]: Measurement[]): Target[] =>
    classesToMeasure(system, aim).map((i) =>
      targetOf(`${aim} of "${system.classes[i].name}"`, measurement.noisyEstimate(aim, i)),
    );
  const { measurements, run, warnings } = await runExperiment([system], settings, runner, targetsOf, {
    watch: watch && (([measurement]) => watch(() => measurement.report(false))),
  });
  const report = measurements[0].report(distribution);
  // The run stops on its noise. What it may have missed of a heavy tail can still leave it short of the precision.
  const converged =
    run.converged &&
    report.classes.every(
      ({ [metric]: estimate }) =>
        (estimate?.halfWidth ?? 0) <= precision * (estimate?.value ?? 0) * (1 + 1e-9),
    );
  return {
    formatVersion: FORMAT_VERSION,
    method: 'simulation',
    ...report,
    run: { ...run, converged },
    warnings,
  };
}

/** Whether a run ended short of what was asked. */
export function fellShort({ stoppedBy }: RunSummary): boolean {
  return !isComplete(stoppedBy);
}
