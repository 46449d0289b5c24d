/** From a system's ledger to its metrics. */
import { moment } from '../../src/distributions/moments.js';
import type { System } from '../../src/model/system.js';
import { sum } from '../../src/numbers.js';
import {
  type Estimate,
  METRICS,
  type Metric,
  type Metrics,
  PERCENTILES,
  type Percentile,
  type Result,
  type ServerResult,
} from '../../src/result.js';
import type { Totals } from '../engine/totals.js';
import type { Controls } from './controls.js';
import { combine, Estimator, type Linearized, ratio } from './interval.js';
import { type CountHistory, type GroupHistory, Ledger } from './ledger.js';
import { percentile } from './percentiles.js';

/** Throughput and utilization stay plain: the controls would make them recite the input. */
const CONTROLLED = new Set<string>([
  'meanResponse',
  'meanDelay',
  'responseSecondMoment',
  'waitProbability',
  'meanJobs',
  'jobsSecondMoment',
  'lossProbability',
  'abandonProbability',
  'weightedResponse',
]);

export type OverallMetric = Metric | 'weightedResponse';

/** Where a method takes `jobClass`, leaving it out means all classes together. */
export class Measurement {
  readonly ledger: Ledger;
  private readonly estimators = new Map<number | string, Estimator>();

  constructor(
    readonly system: System,
    private readonly controls: Controls | undefined,
    readonly confidence: number,
    /** The histogram cannot tell a response time below this from 0. */
    private readonly leastResponse: number,
  ) {
    this.ledger = new Ledger(system.classes.length);
  }

  add(totals: Totals): void {
    this.ledger.add(totals);
    this.estimators.clear();
  }

  controlsFor(metric: string, jobClass?: number): number[][] {
    return this.controls && CONTROLLED.has(metric) ? this.controls.for(this.ledger, jobClass) : [];
  }

  linearize(metric: OverallMetric, jobClass?: number): Linearized | undefined {
    const { durations } = this.ledger;
    const group = this.group(jobClass);
    const { arrivals, lost, waited, abandoned, completed, response, responseSquared, delay } = group.counters;
    switch (metric) {
      case 'meanResponse':
        return ratio(response, completed);
      case 'meanDelay':
        return ratio(delay, completed);
      case 'responseSecondMoment':
        return this.hasInfiniteSizeVariance(jobClass) ? undefined : ratio(responseSquared, completed);
      case 'waitProbability':
        return ratio(
          waited,
          arrivals.map((count, i) => count - lost[i]),
        );
      case 'meanJobs':
        return ratio(group.area, durations);
      case 'jobsSecondMoment':
        return ratio(group.squaredArea, durations);
      case 'throughput':
        return ratio(completed, durations);
      case 'lossProbability':
        return ratio(lost, arrivals);
      case 'abandonProbability':
        return ratio(abandoned, arrivals);
      case 'weightedResponse':
        return this.weightedResponse();
      default: {
        // The pooled percentile has less bias than the replications' own, whose spread gives its error.
        const spread = ratio(
          group.percentiles[metric].map((value, i) => value * completed[i]),
          completed,
        );
        return (
          spread && {
            ...spread,
            value: percentile(group.responses, sum(completed), PERCENTILES[metric]).value,
          }
        );
      }
    }
  }

  estimate(metric: OverallMetric, jobClass?: number): Estimate | undefined {
    const linearized = this.linearize(metric, jobClass);
    if (!linearized) return undefined;
    let estimate = this.estimator(metric, jobClass).estimate(linearized);
    if (metric in PERCENTILES && linearized.value <= this.leastResponse)
      return {
        value: 0,
        ...(estimate.halfWidth !== undefined && { halfWidth: estimate.halfWidth + this.leastResponse }),
      };
    // A regression on a few rare events can leave the range that the metric has.
    if (estimate.value < 0 || (metric.endsWith('Probability') && estimate.value > 1))
      estimate = this.plain().estimate(linearized);
    if (estimate.halfWidth !== undefined)
      estimate.halfWidth += this.blindSpot(metric, linearized.value, jobClass);
    return estimate;
  }

  /** Whether the model's description alone makes a metric 0. */
  isAlwaysZero(metric: OverallMetric, jobClass?: number): boolean {
    if (metric === 'lossProbability') return this.system.capacity === Infinity;
    return metric === 'abandonProbability' && this.members(jobClass).every(({ patience }) => !patience);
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
    const { busyTimes, durations, servers } = this.ledger;
    const integrals = {
      utilization: busyTimes.map((times) => times[server]),
      ...(servers[server] && {
        meanJobs: servers[server].area,
        jobsSecondMoment: servers[server].squaredArea,
      }),
    };
    return Object.fromEntries(
      Object.entries(integrals).flatMap(([name, integral]) => {
        const average = ratio(integral, durations);
        // Where each class has its own server, that server's queue moves with the class.
        const jobClass =
          this.system.policy.type === 'sbcs-id' || this.system.policy.type === 'dedicated'
            ? server
            : undefined;
        const estimate = average && this.estimator(name, jobClass).estimate(average);
        return estimate ? [[name, estimate.value >= 0 ? estimate : this.plain().estimate(average)]] : [];
      }),
    );
  }

  /** What the spread between replications cannot show: a histogram's resolution, and events too rare to be seen. */
  private blindSpot(metric: OverallMetric, value: number, jobClass?: number): number {
    const { responses, counters } = this.group(jobClass);
    if (metric in PERCENTILES)
      return percentile(responses, sum(counters.completed), PERCENTILES[metric as Percentile]).resolution;
    if (value !== 0 || this.isAlwaysZero(metric, jobClass)) return 0;
    const largestChance = Math.min(1, -Math.log(1 - this.confidence) / sum(counters.arrivals));
    if (metric === 'meanDelay') return (largestChance * sum(counters.response)) / sum(counters.completed);
    return metric.endsWith('Probability') ? largestChance : 0;
  }

  private weightedResponse(): Linearized | undefined {
    const { classes, lengths } = this.ledger;
    const terms: [number, Linearized][] = [];
    for (const [i, { weight }] of this.system.classes.entries()) {
      const share = ratio(classes[i].counters.arrivals, lengths);
      const response = this.linearize('meanResponse', i);
      if (!share || !response) return undefined;
      const influence = share.influence.map(
        (term, j) => term * response.value + share.value * response.influence[j],
      );
      terms.push([weight, { value: share.value * response.value, influence }]);
    }
    return combine(terms);
  }

  private estimator(metric: string, jobClass?: number): Estimator {
    const key = CONTROLLED.has(metric) ? (jobClass ?? 'overall') : 'plain';
    let estimator = this.estimators.get(key);
    estimator ??= new Estimator(this.ledger.lengths, this.controlsFor(metric, jobClass), this.confidence);
    this.estimators.set(key, estimator);
    return estimator;
  }

  private plain(): Estimator {
    return this.estimator('throughput');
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
