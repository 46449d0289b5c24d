/** The difference between two systems that saw the same jobs, paired replication by replication. */
import type { OverallMetric } from '../../model/metrics.js';
import { sum } from '../../model/numbers.js';
import type { Estimate } from '../../model/result.js';
import { combine, Estimator, type Noisy } from './interval.js';
import { type Margins, marginsOf, toEstimate } from './margins.js';
import type { Measurement } from './measurement.js';
import type { MetricSample } from './samples.js';

export interface Difference {
  estimate: Estimate;
  /** With the noise alone, and not what the runs may have missed of a heavy tail. */
  noisy: Estimate;
}

/** Second less first. */
export function difference(
  first: Measurement,
  second: Measurement,
  metric: OverallMetric,
  jobClass?: number,
): Difference | undefined {
  const from = first.samples.of(metric, jobClass);
  const to = second.samples.of(metric, jobClass);
  if (!from || !to) return undefined;
  // The two may have a control in common, such as the work that arrived. Its first total tells it, and it is kept once.
  const controls = new Map(
    [...from.controls, ...to.controls].map((control) => [control[0].toPrecision(6), control]),
  );
  const terms = combine([
    [1, to.terms],
    [-1, from.terms],
  ]);
  const { confidence } = first.settings;
  const estimator = new Estimator(from.lengths, [...controls.values()], confidence);
  const { value, plainWidth = 0, halfWidth } = estimator.estimate(terms);
  const isSame = JSON.stringify(first.system.source) === JSON.stringify(second.system.source);
  if (halfWidth === undefined || !from.margins || !to.margins)
    return { estimate: { value }, noisy: { value } };
  if (isSame) return { estimate: { value, halfWidth }, noisy: { value, halfWidth } };

  const spans = first.settings.spansRegimes || second.settings.spansRegimes;
  const width =
    Math.max(
      halfWidth,
      from.blindSpot,
      to.blindSpot,
      seldomDiffering(from, to, { value: Math.abs(value), plainWidth, halfWidth }, confidence),
      spans ? reachOf(from.margins) + reachOf(to.margins) : 0,
    ) +
    from.resolution +
    to.resolution;
  const missedFrom = first.missed(metric, from.margins, jobClass);
  const missedTo = second.missed(metric, to.margins, jobClass);
  return {
    estimate: toEstimate({
      value,
      below: width + Math.max(0, missedFrom.above) + missedTo.below,
      above: width + Math.max(0, missedTo.above) + missedFrom.below,
    }),
    noisy: { value, halfWidth: width },
  };
}

function reachOf({ below, above }: Margins): number {
  return Math.max(below, above);
}

/** Two policies may part ways only in rare states. Their difference is then a rare event, though neither metric is. */
function seldomDiffering(
  { ratio: from }: MetricSample,
  { ratio: to }: MetricSample,
  gap: Required<Noisy>,
  confidence: number,
): number {
  if (!from || !to) return 0;
  const replications = from.numerators.length;
  const seenIn = from.numerators.filter(
    (total, i) => Math.abs(total - to.numerators[i]) > 1e-9 * total,
  ).length;
  if (seenIn === replications) return 0;
  const episode = Math.max(from.episode, to.episode) / sum(from.denominators);
  return marginsOf(gap, { seenIn, replications, size: episode }, confidence).above;
}
