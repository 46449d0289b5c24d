import type { System } from '../src/model/system.js';
import { FORMAT_VERSION, type Result } from '../src/result.js';
import type { RunSettings } from './options.js';
import type { Measurement } from './output/measurement.js';
import { type RunSummary, runExperiment } from './run/experiment.js';
import type { Runner } from './run/runner.js';
import { type Target, targetOf } from './run/stopping.js';

export interface SimulationResult extends Result {
  run: RunSummary;
}

export async function simulateSystem(
  system: System,
  settings: RunSettings,
  runner: Runner,
): Promise<SimulationResult> {
  const { metric, distribution } = settings;
  const targetsOf = ([measurement]: Measurement[]): Target[] =>
    system.classes.flatMap(({ name }, i) =>
      measurement.isAlwaysZero(metric, i)
        ? []
        : targetOf(`${metric} of "${name}"`, measurement.estimate(metric, i)),
    );
  const { measurements, run, warnings } = await runExperiment([system], settings, runner, targetsOf);
  return {
    formatVersion: FORMAT_VERSION,
    method: 'simulation',
    ...measurements[0].report(distribution),
    run,
    warnings,
  };
}

/** Whether a run ended short of what was asked. */
export function fellShort({ stoppedBy }: RunSummary): boolean {
  return stoppedBy !== 'precision' && stoppedBy !== 'replications';
}
