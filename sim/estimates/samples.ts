/** From a system's history to each metric's estimate and noise. Where a method takes `jobClass`, none means all together. */

import { hasInfiniteMoment } from '../../model/distributions/index.js';
import type { MetricDefinition, OverallMetric, Percentile } from '../../model/metrics.js';
import { classesWith, definitionOfMetric, isAlwaysZero, isPercentile } from '../../model/metrics.js';
import { largest, smallest, sum } from '../../model/numbers.js';
import type { ServerMetric } from '../../model/result.js';
import type { System } from '../../model/system.js';
import { lowerEdge } from '../host/histogram.js';
import type { Setup } from '../host/setup.js';
import type { Totals } from '../host/totals.js';
import { type ResponseAtoms, responseAtoms } from './atoms.js';
import { Controls } from './controls.js';
import { type EpisodeSize, episodeSize, longestHold } from './episode-size.js';
import type { GroupHistory, Series } from './history.js';
import { History } from './history.js';
import type { Linearized, Noisy } from './interval.js';
import { Estimator, ratio } from './interval.js';
import type { Episodes, Margins } from './margins.js';
import { marginsOf, rarityOf } from './margins.js';
import type { MartingaleFit } from './martingale-fit.js';
import type { GroupFacts, Ratio } from './metrics.js';
import { RECIPES, ratioOf, utilizationRatio, weightedResponse } from './metrics.js';
import { percentileOf, percentilesByBatch } from './percentiles.js';

export interface SampleSettings {
  confidence: number;
  controlVariates: boolean;
  /** Whether the replications are in different regimes, so that an interval must hold them all. */
  spansRegimes: boolean;
  /** The arrivals that the system takes to forget its state. */
  memory: number;
  /** The histograms to keep of each time. */
  batches?: number;
  /** Shared by a system, its stations and its periods. */
  martingales?: MartingaleFit;
}

const BATCHES = 64;

/** A metric as measured, with what a paired difference needs of it. */
export interface MetricSample {
  terms: Linearized;
  /** The arrivals behind each term. */
  lengths: number[];
  controls: number[][];
  /** Absent after one replication. */
  margins?: Margins;
  /** The part of the margins that the terms cannot show, as that of an event seldom seen. */
  blindSpot: number;
  /** How far off the histogram can make it. */
  resolution: number;
  ratio?: Ratio;
  /** The control that was fitted of the martingales for this very estimate, if one helps. */
  fitted?: number[];
}

/** What the model says of a class, or of all together. */
interface GroupTraits {
  atoms: ResponseAtoms;
  hold: number;
}

export class MetricSamples {
  readonly history: History;
  private readonly system: System;
  private readonly controls: Controls | undefined;
  /** The histogram cannot tell a response time below this from 0. */
  private readonly leastResponse: number;
  private readonly estimators = new Map<number | string, Estimator>();
  /** By metric and class, until the next replication. */
  private readonly known = new Map<string, MetricSample | undefined>();
  private readonly blindSpots = new Map<string, number>();
  private readonly traits = new Map<number | undefined, GroupTraits>();

  constructor(
    { system, shadows, bins }: Setup,
    private readonly settings: SampleSettings,
  ) {
    this.system = system;
    this.history = new History(system.classes.length, settings.batches ?? BATCHES);
    this.controls = settings.controlVariates ? new Controls(system, shadows) : undefined;
    this.leastResponse = lowerEdge(bins.first + 1);
  }

  add(totals: Totals): void {
    this.history.add(totals);
    this.estimators.clear();
    this.known.clear();
    this.blindSpots.clear();
  }

  of(metric: OverallMetric, jobClass?: number): MetricSample | undefined {
    // A lone class and the whole are the same jobs.
    const key = `${metric} ${this.system.classes.length > 1 && jobClass}`;
    if (!this.known.has(key)) this.known.set(key, this.measure(metric, jobClass, true));
    return this.known.get(key);
  }

  /** The part of a metric's margins that is for rare events. It is found without fitting the martingales, which is costly. */
  private blindSpotOf(metric: OverallMetric, jobClass?: number): number {
    const key = `${metric} ${jobClass}`;
    if (!this.blindSpots.has(key))
      this.blindSpots.set(key, this.measure(metric, jobClass, false)?.blindSpot ?? 0);
    return this.blindSpots.get(key) as number;
  }

  /** A server's metric borrows the martingales that were fitted for the same metric of its class, and of all classes. */
  ofServer(metric: ServerMetric, totals: Ratio, jobClass?: number): MetricSample | undefined {
    const fitted = [...new Set([jobClass, undefined])]
      .map((group) => this.of(metric, group)?.fitted)
      .filter((control) => control !== undefined);
    return this.ofRatio(totals, jobClass, undefined, fitted);
  }

  private measure(
    metric: OverallMetric,
    jobClass: number | undefined,
    fits: boolean,
  ): MetricSample | undefined {
    if (isPercentile(metric)) return this.percentile(metric, jobClass, 0);
    const { history, system } = this;
    if (metric === 'utilization')
      return system.isUnlimited ? undefined : this.ofRatio(utilizationRatio(history, this.settings.memory));
    const ownOrder = definitionOfMetric(metric).moment?.ownOrder ?? 0;
    if (ownOrder > 1 && this.members(jobClass).some(({ size }) => hasInfiniteMoment(size, ownOrder)))
      return undefined;
    const isWeighted = metric === 'weightedResponse';
    const recipe = isWeighted ? 'meanResponse' : metric;
    const group = this.group(jobClass);
    const episode = this.episode(jobClass);
    const over = (series: Series): [Ratio, Linearized | undefined] => {
      const members = classesWith(system, metric, jobClass).map((i) => series.classes[i]);
      const own = jobClass === undefined ? series.overall : series.classes[jobClass];
      const totals = ratioOf(recipe, own, members, series, episode);
      return [
        totals,
        isWeighted ? weightedResponse(system, series) : ratio(totals.numerators, totals.denominators),
      ];
    };
    const [totals, terms] = over(history);
    if (isAlwaysZero(system, metric, jobClass)) totals.episode = 0;
    const fitted =
      fits && history.batches && terms?.value && !totals.staysPlain
        ? this.settings.martingales?.controlFor(over(history.batches)[1]?.influence ?? [])
        : undefined;
    const sample = terms && this.ofRatio(totals, jobClass, terms, fitted && [fitted]);
    if (!sample?.margins) return sample;

    const { value, below, above } = sample.margins;
    const time = sum(history.durations);
    const facts: GroupFacts = {
      value,
      arrivalRate: sum(group.counters.arrivals) / time,
      meanJobs: sum(group.area) / time,
      hold: this.groupTraits(jobClass).hold,
      blindSpotOf: (part) => this.blindSpotOf(part, jobClass),
    };
    const hidden =
      (RECIPES[recipe].hides?.(facts) ?? 0) *
      (isWeighted ? largest(system.classes.map(({ weight }) => weight)) : 1);
    const margins = {
      value,
      // What a run misses makes every metric too low but the throughput.
      below: metric === 'throughput' ? Math.min(value, Math.max(below, hidden)) : below,
      above: Math.max(above, hidden),
    };
    return { ...sample, margins, fitted, blindSpot: Math.max(sample.blindSpot, hidden) };
  }

  /** `jobClass` says whose controls to use. `fitted` take their place, and are made of the martingales. */
  ofRatio(
    totals: Ratio,
    jobClass?: number,
    terms = ratio(totals.numerators, totals.denominators),
    fitted: number[][] = [],
  ): MetricSample | undefined {
    if (!terms) return undefined;
    const { numerators, denominators, isShare } = totals;
    // In a share near 1, it is the opposite event that can be rare.
    const isFlipped = isShare === true && terms.value > 0.5;
    const episodes: Episodes = {
      seenIn: numerators.filter((total, i) => (isFlipped ? total < denominators[i] * (1 - 1e-9) : total > 0))
        .length,
      replications: numerators.length,
      size: totals.episode / sum(denominators),
    };
    // A regression on a few rare events fits their noise, and can leave the range that the metric has.
    const isControlled = !totals.staysPlain && rarityOf(episodes) < 0.5;
    // What was fitted holds the usual controls already, and each one more would cost a degree of freedom.
    const isFitted = isControlled && fitted.length > 0;
    let controls = isFitted ? fitted : [];
    if (isControlled && !isFitted) controls = this.controls?.for(this.history, jobClass) ?? [];
    const estimator = isFitted
      ? new Estimator(this.history.weights, fitted, this.settings.confidence)
      : this.estimator(isControlled ? (jobClass ?? 'overall') : 'plain');
    let noisy = estimator.estimate(terms);
    if (isControlled && (noisy.value < 0 || (isShare && noisy.value > 1))) {
      controls = [];
      noisy = this.estimator('plain').estimate(terms);
    }
    const sample = {
      terms,
      lengths: this.history.weights,
      controls,
      ratio: totals,
      blindSpot: 0,
      resolution: 0,
    };
    const { value, plainWidth, halfWidth } = noisy;
    if (plainWidth === undefined || halfWidth === undefined) return sample;

    const distance = isFlipped ? Math.max(0, 1 - value) : value;
    const near = marginsOf({ value: distance, plainWidth, halfWidth }, episodes, this.settings.confidence);
    const away = isShare ? Math.min(1 - distance, near.above) : near.above;
    const margins = isFlipped
      ? { value, below: away, above: near.below }
      : { value, below: near.below, above: away };
    // A weighted mean is not its totals' ratio, but moves in proportion to it.
    const scale = terms.value > 0 ? (terms.value * sum(denominators)) / sum(numerators) : 1;
    const byReplication = (): number[] => numerators.map((total, i) => (scale * total) / denominators[i]);
    return {
      ...sample,
      margins: this.spanning(margins, byReplication),
      blindSpot: away * rarityOf(episodes),
    };
  }

  /** `moreAbove` is a share of jobs that may lie above any time, and that the run could not see. */
  percentile(metric: Percentile, jobClass: number | undefined, moreAbove: number): MetricSample | undefined {
    const noiseOf = (share: Linearized): Noisy => this.estimator('batches').estimate(share);
    const group = this.group(jobClass);
    const { atoms } = this.groupTraits(jobClass);
    const episode = this.episode(jobClass);
    const { percentile } = definitionOfMetric(metric) as Required<MetricDefinition>;
    const isWait = percentile.of === 'wait';
    const found = percentileOf(group, percentile, noiseOf, {
      atoms: isWait ? { ...atoms, times: [] } : atoms,
      moreAbove,
      episodeJobs: isWait ? episode.waiters : episode.jobs,
      hold: episode.hold,
      confidence: this.settings.confidence,
    });
    if (!found) return undefined;
    const { terms, resolution, isSparse } = found;
    const margins =
      found.margins && this.spanning(found.margins, () => percentilesByBatch(group, percentile));
    const sample = { lengths: group.byBatch(this.history.weights), controls: [], resolution };
    const blindSpot = isSparse && margins ? Math.max(margins.below, margins.above) : 0;
    if (isWait || terms.value > this.leastResponse) return { ...sample, terms, margins, blindSpot };
    const atZero = margins && { value: 0, below: 0, above: margins.above + this.leastResponse };
    return { ...sample, terms: { ...terms, value: 0 }, margins: atZero, blindSpot };
  }

  /** Where the replications are in different regimes, the long run can be like any of them. */
  private spanning(margins: Margins, valuesOf: () => number[]): Margins {
    if (!this.settings.spansRegimes) return margins;
    const { value, below, above } = margins;
    const values = valuesOf().filter(Number.isFinite);
    return {
      value,
      below: Math.max(below, value - smallest(values)),
      above: Math.max(above, largest(values) - value),
    };
  }

  private episode(jobClass?: number): EpisodeSize {
    const { hold } = this.groupTraits(jobClass);
    return episodeSize(this.system, this.history, this.group(jobClass), this.settings.memory, hold);
  }

  private groupTraits(jobClass?: number): GroupTraits {
    const { system } = this;
    const traits = this.traits.get(jobClass) ?? {
      atoms: responseAtoms(this.members(jobClass), system.speeds),
      hold: longestHold(system, jobClass),
    };
    this.traits.set(jobClass, traits);
    return traits;
  }

  /** With the controls of a class or of the whole; or with none, over replications or over batches. */
  private estimator(kind: number | 'overall' | 'plain' | 'batches'): Estimator {
    const { history, controls, settings } = this;
    let estimator = this.estimators.get(kind);
    if (estimator) return estimator;
    const isPlain = kind === 'plain' || kind === 'batches';
    estimator = new Estimator(
      kind === 'batches' ? history.overall.byBatch(history.weights) : history.weights,
      isPlain || !controls ? [] : controls.for(history, kind === 'overall' ? undefined : kind),
      settings.confidence,
    );
    this.estimators.set(kind, estimator);
    return estimator;
  }

  group(jobClass?: number): GroupHistory {
    return jobClass === undefined ? this.history.overall : this.history.classes[jobClass];
  }

  private members(jobClass?: number): System['classes'] {
    return jobClass === undefined ? this.system.classes : [this.system.classes[jobClass]];
  }
}
