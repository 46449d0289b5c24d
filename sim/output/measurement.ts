/** From a system's ledger to its metrics. */
import { moment } from '../../src/distributions/moments.js';
import type { System } from '../../src/model/system.js';
import { largest, smallest, sum } from '../../src/numbers.js';
import {
  type Estimate,
  isPercentile,
  METRICS,
  type Metrics,
  PERCENTILES,
  type Percentile,
  type Result,
  type ServerResult,
} from '../../src/result.js';
import { lowerEdge } from '../host/histogram.js';
import type { Setup } from '../host/setup.js';
import type { Totals } from '../host/totals.js';
import { Controls } from './controls.js';
import { episodeSize, longestHold } from './episode-size.js';
import { combine, Estimator, type Linearized, type Noisy, ratio } from './interval.js';
import { byBatch, type CountHistory, type GroupHistory, Ledger } from './ledger.js';
import { type Episodes, type Margins, marginsOf, rarityOf, toEstimate } from './margins.js';
import { type Atoms, atomsOf, percentileOf, percentilesByBatch } from './percentiles.js';
import { isAlwaysZero, type OverallMetric, type Ratio, ratioOf, serverRatios } from './ratios.js';
import { UnseenTails } from './unseen-tails.js';

/** These stay plain: the controls would make them recite the input. */
const UNCONTROLLED = new Set<string>(['throughput', 'utilization']);
const TIME_AVERAGES = new Set<string>(['meanJobs', 'jobsSecondMoment', 'throughput', 'utilization']);

export interface MeasurementSettings {
  confidence: number;
  controlVariates: boolean;
  /** If not, the estimates may be too low by any amount. */
  isSettled: boolean;
  /** Whether the replications are in different regimes, so that an interval must hold them all. */
  spansRegimes: boolean;
  /** The arrivals that the system takes to forget its state. */
  memory: number;
}

/** A metric as measured, with what a paired difference needs of it. */
export interface Sample {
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
}

/** What the model says of a class, or of all together. */
interface Traits {
  atoms: Atoms;
  hold: number;
}

/** Where a method takes `jobClass`, leaving it out means all classes together. */
export class Measurement {
  readonly system: System;
  readonly ledger: Ledger;
  private readonly controls: Controls | undefined;
  private readonly tails: UnseenTails;
  /** The histogram cannot tell a response time below this from 0. */
  private readonly leastResponse: number;
  private readonly estimators = new Map<number | string, Estimator>();
  private readonly traits = new Map<number | undefined, Traits>();

  constructor(
    { system, shadows, bins }: Setup,
    readonly settings: MeasurementSettings,
  ) {
    this.system = system;
    this.ledger = new Ledger(system.classes.length);
    this.controls = settings.controlVariates ? new Controls(system, shadows) : undefined;
    this.tails = new UnseenTails(system, (i) => sum(this.ledger.classes[i].counters.arrivals));
    this.leastResponse = lowerEdge(bins.first + 1);
  }

  add(totals: Totals): void {
    this.ledger.add(totals);
    this.estimators.clear();
  }

  /** With the noise alone, which a longer run soon narrows. The stopping rule reads this. */
  noisyEstimate(metric: OverallMetric, jobClass?: number): Estimate | undefined {
    const sample = this.sample(metric, jobClass);
    return sample && (sample.margins ? toEstimate(sample.margins) : { value: sample.terms.value });
  }

  /** With the noise, and with what the run may have missed of a heavy tail. */
  estimate(metric: OverallMetric, jobClass?: number): Estimate | undefined {
    const sample = this.sample(metric, jobClass);
    if (!sample?.margins) return sample && { value: sample.terms.value };
    return toEstimate(widened(sample.margins, this.missed(metric, sample.margins, jobClass)));
  }

  /** How much further an interval must reach for the heavy tails. */
  missed(metric: OverallMetric | 'utilization', margins: Margins, jobClass?: number): Omit<Margins, 'value'> {
    const { tails } = this;
    const { value } = margins;
    const below = TIME_AVERAGES.has(metric) ? (value - margins.below) * tails.lullShare() : 0;
    if (metric === 'utilization')
      return { below, above: Math.min(1 - value - margins.above, tails.busyShare()) };
    if (isAlwaysZero(this.system, metric, jobClass)) return { below, above: 0 };
    const stalled = tails.stalledShare(jobClass);
    if (metric.endsWith('Probability')) return { below, above: Math.min(1 - value - margins.above, stalled) };
    if (!isPercentile(metric)) return { below, above: value * tails.growth(metric, jobClass) };
    const wider = stalled > 0 ? this.percentile(metric, jobClass, stalled)?.margins : undefined;
    return { below, above: (wider ?? margins).above - margins.above };
  }

  sample(metric: OverallMetric, jobClass?: number): Sample | undefined {
    if (isPercentile(metric)) return this.percentile(metric, jobClass, 0);
    if (metric === 'responseSecondMoment' && this.hasInfiniteSizeVariance(jobClass)) return undefined;
    const isWeighted = metric === 'weightedResponse';
    const group = this.group(jobClass);
    const { hold } = this.traitsOf(jobClass);
    const episode = episodeSize(
      this.system,
      this.ledger,
      group.counters.arrivals,
      this.settings.memory,
      hold,
    );
    const totals = ratioOf(isWeighted ? 'meanResponse' : metric, group, this.ledger, episode);
    if (isAlwaysZero(this.system, metric, jobClass)) totals.episode = 0;
    const terms = isWeighted ? this.weightedResponse() : ratio(totals.numerators, totals.denominators);
    const sample = terms && this.fromRatio(metric, totals, terms, jobClass);
    if (!sample?.margins) return sample;

    const { value, below, above } = sample.margins;
    const inherited = this.inheritedBlindSpot(metric, value, jobClass);
    const margins =
      metric === 'throughput'
        ? { value, below: Math.min(value, Math.max(below, inherited)), above: Math.max(above, inherited) }
        : { value, below, above: Math.max(above, inherited) };
    return { ...sample, margins, blindSpot: Math.max(sample.blindSpot, inherited) };
  }

  report(withDistributions: boolean): Pick<Result, 'classes' | 'overall' | 'servers'> {
    const { ledger, system } = this;
    const distribution = (history: CountHistory | undefined): { jobsDistribution?: number[] } => {
      const total = sum(history?.timeAt ?? []);
      return withDistributions && history && total > 0
        ? { jobsDistribution: Array.from(history.timeAt, (time) => time / total) }
        : {};
    };
    return {
      classes: system.classes.map(({ name }, i) => ({
        name,
        ...this.metrics(METRICS, i),
        ...distribution(ledger.classes[i]),
      })),
      overall: { ...this.metrics([...METRICS, 'weightedResponse']), ...distribution(ledger.overall) },
      servers: system.speeds.map((_, i) => ({ ...this.server(i), ...distribution(ledger.servers[i]) })),
    };
  }

  private metrics(names: readonly OverallMetric[], jobClass?: number): Metrics {
    const entries = names.map((name) => [name, this.estimate(name, jobClass)]);
    return Object.fromEntries(entries.filter(([, estimate]) => estimate));
  }

  private server(server: number): ServerResult {
    // Where each class has its own server, that server's queue moves with the class.
    const { type } = this.system.policy;
    const jobClass = type === 'sbcs-id' || type === 'dedicated' ? server : undefined;
    const entries = serverRatios(server, this.ledger, this.settings.memory).flatMap(([metric, totals]) => {
      const terms = ratio(totals.numerators, totals.denominators);
      if (!terms) return [];
      const { margins } = this.fromRatio(metric, totals, terms, jobClass);
      const estimate = margins && toEstimate(widened(margins, this.missed(metric, margins, jobClass)));
      return [[metric, estimate ?? { value: terms.value }]];
    });
    return Object.fromEntries(entries);
  }

  private fromRatio(metric: string, totals: Ratio, terms: Linearized, jobClass?: number): Sample {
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
    let isControlled = !UNCONTROLLED.has(metric) && rarityOf(episodes) < 0.5;
    let noisy = this.estimator(isControlled ? (jobClass ?? 'overall') : 'plain').estimate(terms);
    if (isControlled && (noisy.value < 0 || (isShare && noisy.value > 1))) {
      isControlled = false;
      noisy = this.estimator('plain').estimate(terms);
    }
    const controls = isControlled ? (this.controls?.for(this.ledger, jobClass) ?? []) : [];
    const sample = {
      terms,
      lengths: this.ledger.lengths,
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

  /** A metric that every job adds to can still hide a rare part: waits within a response time, losses within a throughput. */
  private inheritedBlindSpot(metric: OverallMetric, value: number, jobClass?: number): number {
    const blindSpotOf = (part: OverallMetric): number => this.sample(part, jobClass)?.blindSpot ?? 0;
    const { counters, area } = this.group(jobClass);
    const time = sum(this.ledger.durations);
    const rate = sum(counters.arrivals) / time;
    switch (metric) {
      case 'meanResponse':
        return blindSpotOf('meanDelay');
      case 'weightedResponse':
        return blindSpotOf('meanDelay') * Math.max(...this.system.classes.map(({ weight }) => weight));
      case 'responseSecondMoment':
        return blindSpotOf('meanDelay') * 2 * (Math.sqrt(value) + this.traitsOf(jobClass).hold);
      case 'meanJobs':
        return blindSpotOf('meanDelay') * rate;
      case 'jobsSecondMoment':
        return blindSpotOf('meanDelay') * rate * 2 * (1 + sum(area) / time);
      case 'throughput':
        return (blindSpotOf('lossProbability') + blindSpotOf('abandonProbability')) * rate;
      default:
        return 0;
    }
  }

  private percentile(
    metric: Percentile,
    jobClass: number | undefined,
    moreAbove: number,
  ): Sample | undefined {
    const noiseOf = (share: Linearized): Noisy => this.estimator('batches').estimate(share);
    const group = this.group(jobClass);
    const found = percentileOf(group, PERCENTILES[metric], this.traitsOf(jobClass).atoms, noiseOf, moreAbove);
    if (!found) return undefined;
    const { terms, resolution, isSparse } = found;
    const margins =
      found.margins && this.spanning(found.margins, () => percentilesByBatch(group, PERCENTILES[metric]));
    const sample = { lengths: byBatch(this.ledger.lengths), controls: [], resolution };
    const blindSpot = isSparse && margins ? Math.max(margins.below, margins.above) : 0;
    if (terms.value > this.leastResponse) return { ...sample, terms, margins, blindSpot };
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

  private traitsOf(jobClass?: number): Traits {
    const { system } = this;
    const traits = this.traits.get(jobClass) ?? {
      atoms: atomsOf(this.members(jobClass), system.speeds),
      hold: longestHold(system, jobClass),
    };
    this.traits.set(jobClass, traits);
    return traits;
  }

  private weightedResponse(): Linearized | undefined {
    const { classes, lengths } = this.ledger;
    const terms: [number, Linearized][] = [];
    for (const [i, { weight }] of this.system.classes.entries()) {
      const { arrivals, response: responses, completed } = classes[i].counters;
      const share = ratio(arrivals, lengths);
      const response = ratio(responses, completed);
      if (!share || !response) return undefined;
      const influence = share.influence.map(
        (term, j) => term * response.value + share.value * response.influence[j],
      );
      terms.push([weight, { value: share.value * response.value, influence }]);
    }
    return combine(terms);
  }

  /** With the controls of a class or of the whole; or with none, over replications or over batches. */
  private estimator(kind: number | 'overall' | 'plain' | 'batches'): Estimator {
    const { ledger, controls, settings } = this;
    let estimator = this.estimators.get(kind);
    if (estimator) return estimator;
    const isPlain = kind === 'plain' || kind === 'batches';
    estimator = new Estimator(
      kind === 'batches' ? byBatch(ledger.lengths) : ledger.lengths,
      isPlain || !controls ? [] : controls.for(ledger, kind === 'overall' ? undefined : kind),
      settings.confidence,
    );
    this.estimators.set(kind, estimator);
    return estimator;
  }

  private group(jobClass?: number): GroupHistory {
    return jobClass === undefined ? this.ledger.overall : this.ledger.classes[jobClass];
  }

  private members(jobClass?: number): System['classes'] {
    return jobClass === undefined ? this.system.classes : [this.system.classes[jobClass]];
  }

  private hasInfiniteSizeVariance(jobClass?: number): boolean {
    return this.members(jobClass).some(({ size }) => size.type === 'pareto' && moment(size, 2) === Infinity);
  }
}

function widened({ value, below, above }: Margins, by: Omit<Margins, 'value'>): Margins {
  return { value, below: below + by.below, above: above + Math.max(0, by.above) };
}
