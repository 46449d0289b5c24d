/** Two systems on the same jobs, and an interval for their difference. */
import { QueuelabError } from '../src/errors.js';
import type { System } from '../src/model/system.js';
import { type Estimate, FORMAT_VERSION } from '../src/result.js';
import type { RunSettings } from './options.js';
import { combine, Estimator } from './output/interval.js';
import type { Measurement, OverallMetric } from './output/measurement.js';
import { type RunSummary, runExperiment } from './run/experiment.js';
import type { Runner } from './run/runner.js';
import { type Target, targetOf } from './run/stopping.js';

export interface ComparisonRow {
  /** A class's name, or `overall`. */
  class: string;
  metric: OverallMetric;
  first: Estimate;
  second: Estimate;
  /** Second less first. Its interval is narrower than theirs, because both saw the same jobs. */
  difference: Estimate;
  /** Which is lower beyond the noise. */
  lower: 'first' | 'second' | 'unclear';
}

export interface Comparison {
  formatVersion: typeof FORMAT_VERSION;
  rows: ComparisonRow[];
  run: RunSummary;
  warnings: string[];
}

/** Runs until each class's difference is known to within the precision times the larger of its two values. */
export async function compareSystems(
  first: System,
  second: System,
  settings: RunSettings,
  runner: Runner,
): Promise<Comparison> {
  const names = first.classes.map(({ name }) => name);
  if (JSON.stringify(names) !== JSON.stringify(second.classes.map(({ name }) => name))) {
    throw new QueuelabError(
      'input',
      `the two models must have the same classes in the same order: ${names.join(', ')}`,
    );
  }
  const { metric } = settings;
  const targetsOf = (pair: Measurement[]): Target[] =>
    names.flatMap((name, i) => {
      if (pair.every((measurement) => measurement.isAlwaysZero(metric, i))) return [];
      const larger = Math.max(...pair.map((measurement) => measurement.linearize(metric, i)?.value ?? 0));
      return targetOf(
        `difference in ${metric} of "${name}"`,
        difference(pair[0], pair[1], metric, i),
        larger,
      );
    });
  const { measurements, run, warnings } = await runExperiment([first, second], settings, runner, targetsOf);

  const rows = names.flatMap((name, i) => rowOf(measurements, name, metric, i));
  if (names.length > 1) rows.push(...rowOf(measurements, 'overall', metric));
  if (first.classes.some(({ weight }) => weight !== 1))
    rows.push(...rowOf(measurements, 'overall', 'weightedResponse'));
  return { formatVersion: FORMAT_VERSION, rows, run, warnings };
}

/** Second less first, paired replication by replication. */
export function difference(
  first: Measurement,
  second: Measurement,
  metric: OverallMetric,
  jobClass?: number,
): Estimate | undefined {
  const from = first.linearize(metric, jobClass);
  const to = second.linearize(metric, jobClass);
  if (!from || !to) return undefined;
  const controls = new Map(
    [first, second]
      .flatMap((each) => each.controlsFor(metric, jobClass))
      .map((control) => [control[0].toPrecision(6), control]),
  );
  const terms = combine([
    [1, to],
    [-1, from],
  ]);
  return new Estimator(first.ledger.lengths, [...controls.values()], first.confidence).estimate(terms);
}

function rowOf(
  [a, b]: Measurement[],
  name: string,
  metric: OverallMetric,
  jobClass?: number,
): ComparisonRow[] {
  const first = a.estimate(metric, jobClass);
  const second = b.estimate(metric, jobClass);
  const change = difference(a, b, metric, jobClass);
  if (!first || !second || !change) return [];
  const noise = (change.halfWidth ?? Infinity) + 1e-9 * first.value;
  const lower = change.value > noise ? 'first' : change.value < -noise ? 'second' : 'unclear';
  return [{ class: name, metric, first, second, difference: change, lower }];
}
