/** The metrics of `simulate` for one replay. Every job is known, so they are exact, and have no intervals. */
import { definitionOfMetric, metricsWith, type OverallMetric } from '../../model/metrics.js';
import { sum } from '../../model/numbers.js';
import type { OverallResult, Result } from '../../model/result.js';
import type { System } from '../../model/system.js';
import type { Trace } from '../../model/trace.js';
import { JobEvent } from '../boundary.js';

/** What became of each job of a trace. One that never started has a start of −1. */
export interface Fates {
  starts: Float64Array;
  ends: Float64Array;
  delays: Float64Array;
  /** The `JobEvent` by which it left. */
  outcomes: Uint8Array;
}

/** The trace is in order of arrival. */
export function summaryOf(
  system: System,
  { times, classes }: Trace,
  fates: Fates,
  busyTimes: readonly number[],
  percents: readonly number[],
): Pick<Result, 'classes' | 'overall' | 'servers'> {
  const { starts, ends, delays, outcomes } = fates;
  const last = ends.reduce((a, b) => Math.max(a, b), 0);
  const span = last - (times[0] ?? 0);
  // A time that equals its limit but for rounding is within it.
  const rounding = 2 ** -46 * last;
  const scratch = new Float64Array(times.length);

  function metricsOf(jobClass?: number): OverallResult {
    /** A quantity for each wanted job of the group. The list is a view of `scratch`, which the next call overwrites. */
    const listed = (
      quantity: (job: number) => number,
      isWanted: (job: number) => boolean = () => true,
    ): Float64Array => {
      let count = 0;
      for (let job = 0; job < times.length; job++)
        if (classes[job] === (jobClass ?? classes[job]) && isWanted(job)) scratch[count++] = quantity(job);
      return scratch.subarray(0, count);
    };
    const average = (...which: Parameters<typeof listed>): number => {
      const values = listed(...which);
      return sum(values) / values.length;
    };
    const isDone = (job: number): boolean => outcomes[job] === JobEvent.Finish;
    const timeOf = {
      response: (job: number): number => ends[job] - times[job],
      wait: (job: number): number => starts[job] - times[job],
    };
    const values: Partial<Record<OverallMetric, number>> = {
      meanResponse: average(timeOf.response, isDone),
      meanDelay: average((job) => delays[job], isDone),
      responseSecondMoment: average((job) => timeOf.response(job) ** 2, isDone),
      meanWait: average(timeOf.wait, isDone),
      waitProbability: average(
        (job) => Number(starts[job] < 0 || timeOf.wait(job) > rounding),
        (job) => outcomes[job] !== JobEvent.Lose,
      ),
      meanJobs: sum(listed(timeOf.response)) / span,
      jobsSecondMoment:
        squaredArea(listed((job) => times[job]).slice(), listed((job) => ends[job]).sort()) / span,
      throughput: listed(() => 1, isDone).length / span,
      lossProbability: average((job) => Number(outcomes[job] === JobEvent.Lose)),
      abandonProbability: average((job) => Number(outcomes[job] === JobEvent.Abandon)),
    };
    const metrics = metricsWith(percents);
    for (const time of ['response', 'wait'] as const) {
      const rising = listed(timeOf[time], isDone).sort();
      for (const metric of metrics) {
        const { percentile } = definitionOfMetric(metric);
        if (percentile?.of === time)
          values[metric] = rising[Math.ceil(percentile.level * rising.length - 1e-9) - 1];
      }
    }
    for (const metric of metrics) {
      const { within } = definitionOfMetric(metric);
      if (!within) continue;
      const limitOf = (job: number): number => system.classes[classes[job]][within.key] ?? -1;
      values[metric] = average(
        (job) => Number(isDone(job) && timeOf[within.of](job) <= limitOf(job) + rounding),
        (job) => limitOf(job) >= 0,
      );
    }
    return Object.fromEntries(
      metrics.flatMap((metric) =>
        Number.isFinite(values[metric]) ? [[metric, { value: values[metric] as number }]] : [],
      ),
    );
  }

  const byClass = system.classes.map(({ name }, i) => ({ name, ...metricsOf(i) }));
  const weighted =
    sum(
      classes.map(
        (jobClass) => system.classes[jobClass].weight * (byClass[jobClass].meanResponse?.value ?? Number.NaN),
      ),
    ) / times.length;
  const { name: _, ...only } = byClass[0];
  const servers = span > 0 ? busyTimes.map((busy) => ({ utilization: { value: busy / span } })) : [];
  return {
    classes: byClass,
    overall: {
      ...(byClass.length === 1 ? only : metricsOf()),
      ...(Number.isFinite(weighted) && { weightedResponse: { value: weighted } }),
      ...(servers.length > 0 && { utilization: { value: sum(busyTimes) / span / servers.length } }),
    },
    servers,
  };
}

/** The integral over time of the square of the jobs present. Both lists rise. */
function squaredArea(arrivals: Float64Array, departures: Float64Array): number {
  let [area, time] = [0, 0];
  for (let came = 0, left = 0; left < departures.length; ) {
    const comes = came < arrivals.length && arrivals[came] <= departures[left];
    const next = comes ? arrivals[came] : departures[left];
    area += (came - left) ** 2 * (next - time);
    time = next;
    if (comes) came++;
    else left++;
  }
  return area;
}
