/** What a system's replications say: its samples, widened for what they may have missed, and laid out as a result. */

import type { Metric, OverallMetric } from '../../model/metrics.js';
import { definitionOfMetric, isAlwaysZero, isPercentile, metricsWith } from '../../model/metrics.js';
import { withStations } from '../../model/network/result.js';
import { range, sum } from '../../model/numbers.js';
import { boundsOf } from '../../model/periods.js';
import { traitsOf } from '../../model/policies/index.js';
import type {
  Estimate,
  GroupResult,
  Groups,
  Metrics,
  PeriodResult,
  Result,
  ServerResult,
} from '../../model/result.js';
import type { System } from '../../model/system.js';
import { ratesIn, typicalRates } from '../../model/traffic.js';
import { controlLayout } from '../host/batches.js';
import { hasPeriodPercentiles } from '../host/layout.js';
import type { Setup } from '../host/setup.js';
import type { Totals } from '../host/totals.js';
import { resultsBySize } from './by-size.js';
import type { CountHistory } from './history.js';
import type { Margins } from './margins.js';
import { toEstimate } from './margins.js';
import { MartingaleFit } from './martingale-fit.js';
import { serverRatios, utilizationRatio } from './metrics.js';
import type { MetricSample, SampleSettings } from './samples.js';
import { MetricSamples } from './samples.js';
import { type Tails, UnseenTails, worstOf } from './unseen-tails.js';

export interface MeasurementSettings extends SampleSettings {
  /** Whether the pilot run reached a steady state. If not, the estimates may be too low by any amount. */
  isSettled: boolean;
  /** The percentiles that are wanted beside the usual ones. */
  percentiles: readonly number[];
}

/** The histograms that each period, and each station of a network, keeps. They are fewer than the whole system's. */
const BATCHES_OF_PART = 16;

/** Where a method takes `jobClass`, leaving it out means all classes together. */
export class Measurement {
  readonly system: System;
  readonly settings: MeasurementSettings;
  readonly samples: MetricSamples;
  /** One for each period, of the jobs that arrive in it. */
  readonly periods: Measurement[];
  /** One for each station of a network, of the visits there. */
  readonly stations: Measurement[];
  private readonly tails: Tails;
  private readonly sizeBands: Setup['sizeBands'];

  constructor(setup: Setup, given: MeasurementSettings, isOfPeriod = false) {
    const martingales =
      given.martingales ??
      (setup.martingales && new MartingaleFit(controlLayout(setup.martingales, setup.shadows.length)));
    const settings = { ...given, martingales };
    this.settings = settings;
    this.system = setup.system;
    this.sizeBands = isOfPeriod ? undefined : setup.sizeBands;
    this.samples = new MetricSamples(setup, settings);
    const jobs = sum(typicalRates(setup.system));
    this.stations = (isOfPeriod ? [] : (setup.stations ?? [])).map(
      (station) =>
        new Measurement(station, {
          ...settings,
          controlVariates: false,
          batches: BATCHES_OF_PART,
          memory: (settings.memory * sum(typicalRates(station.system))) / jobs,
        }),
    );
    this.tails =
      this.stations.length > 0
        ? worstOf(
            this.stations.map(({ tails }) => tails),
            this.ownTails(),
          )
        : this.ownTails();
    this.periods = (isOfPeriod ? [] : jobsByPeriod(setup.system)).map(
      (jobs) =>
        new Measurement(
          setup,
          { ...settings, batches: BATCHES_OF_PART, memory: Math.min(settings.memory, 2 * jobs) },
          true,
        ),
    );
  }

  add(totals: Totals): void {
    if (totals.controls)
      this.settings.martingales?.add(
        totals.controls,
        (totals.batches ?? []).map(([duration]) => duration),
      );
    this.samples.add(totals);
    for (const [i, period] of this.periods.entries()) period.add((totals.periods as Totals[])[i]);
    for (const [i, station] of this.stations.entries()) station.add((totals.stations as Totals[])[i]);
  }

  /** With the noise alone, which a longer run soon narrows. The stopping rule reads this. */
  noisyEstimate(metric: OverallMetric, jobClass?: number): Estimate | undefined {
    const sample = this.samples.of(metric, jobClass);
    return sample && (sample.margins ? toEstimate(sample.margins) : { value: sample.terms.value });
  }

  /** With the noise, and with what the run may have missed of a heavy tail. */
  estimate(metric: OverallMetric, jobClass?: number): Estimate | undefined {
    return this.estimateFrom(this.samples.of(metric, jobClass), metric, jobClass);
  }

  /** How much further an interval must reach for the heavy tails. */
  missed(metric: OverallMetric, margins: Margins, jobClass?: number): Omit<Margins, 'value'> {
    const { tails } = this;
    const { value } = margins;
    const below =
      definitionOfMetric(metric).over === 'time' ? (value - margins.below) * tails.lullShare() : 0;
    if (metric === 'utilization')
      return { below, above: Math.min(1 - value - margins.above, tails.busyShare()) };
    if (isAlwaysZero(this.system, metric, jobClass)) return { below, above: 0 };
    const stalled = tails.stalledShare(jobClass);
    if (definitionOfMetric(metric).within)
      return { below: Math.min(value - margins.below, stalled), above: 0 };
    if (definitionOfMetric(metric).isShare)
      return { below, above: Math.min(1 - value - margins.above, stalled) };
    if (!isPercentile(metric)) return { below, above: value * tails.growth(metric, jobClass) };
    const wider = stalled > 0 ? this.samples.percentile(metric, jobClass, stalled)?.margins : undefined;
    return { below, above: (wider ?? margins).above - margins.above };
  }

  report(withDistributions: boolean): Omit<Result, 'formatVersion' | 'method' | 'warnings'> {
    const { speeds, shifts, isUnlimited, periods } = this.system;
    const metrics = metricsWith(this.settings.percentiles);
    const ofPeriods = metrics.filter((metric) => hasPeriodPercentiles(this.system) || !isPercentile(metric));
    const stations = this.stations.map((station) => ({
      name: station.system.role?.name as string,
      ...station.report(withDistributions),
    }));
    const stationsIn = (period?: number): Pick<Groups, 'stations'> =>
      stations.length === 0
        ? {}
        : {
            stations: stations.map(({ periods: own, ...whole }) => {
              if (period === undefined) return whole;
              const { from: _, to: __, ...groups } = (own as PeriodResult[])[period];
              return { name: whole.name, ...groups, servers: [] };
            }),
          };
    return withStations(this.system, {
      ...this.groups(metrics, withDistributions),
      servers: (shifts || isUnlimited ? [] : speeds).map((_, i) => ({
        ...this.server(i),
        ...(withDistributions && distributionOf(this.samples.history.servers[i])),
      })),
      ...stationsIn(),
      ...(periods && {
        periods: this.periods.map((period, i) => ({
          ...boundsOf(periods, i),
          ...period.groups(ofPeriods, withDistributions),
          ...stationsIn(i),
        })),
      }),
    });
  }

  private ownTails(): Tails {
    return new UnseenTails(this.system, (i) => sum(this.samples.history.classes[i].counters.arrivals));
  }

  private groups(metrics: readonly Metric[], withDistributions: boolean): Groups {
    const { history } = this.samples;
    const { classes, pools } = this.system;
    return {
      classes: classes.map(({ name }, i) => ({
        name,
        ...this.metrics(metrics, i),
        ...this.bySize(i),
        ...(withDistributions && distributionOf(history.classes[i])),
      })),
      overall: {
        ...this.metrics([...metrics, 'weightedResponse', 'utilization']),
        ...this.bySize(),
        ...(withDistributions && distributionOf(history.overall)),
      },
      ...(pools && {
        pools: pools.map(({ name }, pool) => {
          const utilization = this.poolUtilization(pool);
          return { name, ...(utilization && { utilization }) };
        }),
      }),
    };
  }

  private bySize(jobClass?: number): Pick<GroupResult, 'bySize'> {
    const { sizeBands, samples, system } = this;
    if (!sizeBands) return {};
    const bands = jobClass === undefined ? sizeBands.overall : sizeBands.classes[jobClass];
    // The rare waits that a run may have missed can fall on jobs of any size.
    const hidden = samples.of('meanDelay', jobClass)?.blindSpot ?? 0;
    const bySize = resultsBySize(system, bands, samples.group(jobClass), (ratio, jobs) => {
      const sample = samples.ofRatio({ ...ratio, episode: 0 }, jobClass);
      if (sample?.margins)
        sample.margins.above = Math.max(sample.margins.above, (hidden * jobs) / sum(ratio.denominators));
      return this.estimateFrom(sample, 'meanResponse', jobClass);
    });
    return { bySize };
  }

  poolUtilization(pool: number): Estimate | undefined {
    const { samples, settings } = this;
    return this.estimateFrom(
      samples.ofRatio(utilizationRatio(samples.history, settings.memory, pool)),
      'utilization',
    );
  }

  private estimateFrom(
    sample: MetricSample | undefined,
    metric: OverallMetric,
    jobClass?: number,
  ): Estimate | undefined {
    if (!sample?.margins) return sample && { value: sample.terms.value };
    return toEstimate(widened(sample.margins, this.missed(metric, sample.margins, jobClass)));
  }

  private metrics(names: readonly OverallMetric[], jobClass?: number): Metrics {
    const entries = names.map((name) => [name, this.estimate(name, jobClass)]);
    return Object.fromEntries(entries.filter(([, estimate]) => estimate));
  }

  private server(server: number): ServerResult {
    const jobClass = traitsOf(this.system).pairsClassesWithServers ? server : undefined;
    const entries = serverRatios(server, this.samples.history, this.settings.memory).flatMap(
      ([metric, totals]) => {
        const estimate = this.estimateFrom(this.samples.ofServer(metric, totals, jobClass), metric, jobClass);
        return estimate ? [[metric, estimate]] : [];
      },
    );
    return Object.fromEntries(entries);
  }
}

function distributionOf(counts: CountHistory | undefined): { jobsDistribution?: number[] } {
  const total = sum(counts?.timeAt ?? []);
  return counts && total > 0 ? { jobsDistribution: Array.from(counts.timeAt, (time) => time / total) } : {};
}

function jobsByPeriod(system: System): number[] {
  const { count = 0, length = 0 } = system.periods ?? {};
  return range(count).map((period) => length * sum(ratesIn(system, period)));
}

function widened({ value, below, above }: Margins, by: Omit<Margins, 'value'>): Margins {
  return { value, below: below + by.below, above: above + Math.max(0, by.above) };
}
