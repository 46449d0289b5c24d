/** From a solver's solution to the result that users get. */
import { QueuelabError } from '../model/errors.js';
import type { Metric } from '../model/metrics.js';
import { definitionOfMetric, METRICS, PERCENTILES } from '../model/metrics.js';
import { bisect, brief, dot, normalize, sum } from '../model/numbers.js';
import type { Estimate, GroupResult, Result } from '../model/result.js';
import { SERVER_METRICS } from '../model/result.js';
import type { System } from '../model/system.js';
import { arrivalRates } from '../model/traffic.js';
import { doubtful } from './limits.js';
import type { Survival } from './response/lifetime.js';
import { INSTANT_RESPONSE, tailOf } from './response/tail.js';
import type { GroupSolution, Solution } from './solver.js';

/** The costly details that the user asked for. */
export interface Wishes {
  percentiles: boolean;
  distribution: boolean;
  tail: readonly number[];
}

const NOTABLE_ERROR = 0.05;

type Values = Partial<Record<Metric, number>> & { survival?: Survival; tail?: number[] };

export type Report = Pick<Result, 'classes' | 'overall' | 'servers'>;

export function report(system: System, solution: Solution, wishes: Wishes, warnings: Set<string>): Report {
  /** A detail that is too costly is left out with a warning, since the means stand without it. */
  function optional<T>(what: string, compute: (() => T) | undefined): T | undefined {
    try {
      return compute?.();
    } catch (error) {
      if (!(error instanceof QueuelabError)) throw error;
      warnings.add(`Left out: ${what}, because ${error.message.split('. ')[0]}.`);
      return undefined;
    }
  }
  const distributionOf = (
    label: string,
    source: Pick<GroupSolution, 'distribution'> | undefined,
  ): { jobsDistribution?: number[] } => {
    const jobsDistribution = wishes.distribution
      ? optional(`the distribution of ${label}`, source?.distribution)
      : undefined;
    return jobsDistribution ? { jobsDistribution } : {};
  };

  const rates = arrivalRates(system);
  const classes = solution.classes.map((group, i): Values => {
    const label = `"${system.classes[i].name}"`;
    const response =
      wishes.percentiles || wishes.tail.length > 0
        ? optional(`the percentiles of ${label}`, group.response)
        : undefined;
    const { throughput = rates[i], lossProbability = 0, abandonProbability = 0 } = group;
    const survival = optional(`the percentiles of ${label}`, response?.survival);
    const { percentileError = 0 } = response ?? {};
    if (survival && percentileError > NOTABLE_ERROR) {
      warnings.add(
        `The percentiles of ${label} may be off by ${brief(100 * percentileError, 1)}%, since they rest on fitted busy periods far more than the means do. Use simulate where they matter.`,
      );
    }
    return {
      ...group,
      responseSecondMoment: group.responseSecondMoment ?? response?.secondMoment,
      meanJobs: group.meanJobs ?? throughput * (group.meanResponse as number),
      throughput,
      lossProbability,
      abandonProbability,
      survival,
      tail:
        wishes.tail.length > 0
          ? tailOf({ ...group, label, survival, farTail: response?.farTail }, wishes.tail, warnings)
          : undefined,
    };
  });
  const { weightedResponse, ...overall } = overallOf(system, classes);
  return {
    classes: classes.map((values, i) => ({
      name: system.classes[i].name,
      ...groupResult(values, wishes),
      ...distributionOf(`"${system.classes[i].name}"`, solution.classes[i]),
    })),
    overall: {
      ...groupResult(
        {
          ...overall,
          jobsSecondMoment: (classes.length === 1 ? classes[0] : solution.overall)?.jobsSecondMoment,
        },
        wishes,
      ),
      weightedResponse: { value: weightedResponse },
      ...distributionOf('all jobs', classes.length === 1 ? solution.classes[0] : solution.overall),
    },
    servers: system.speeds.map((_, i) => ({
      ...estimates(SERVER_METRICS, solution.servers?.[i] ?? {}),
      ...distributionOf(`server ${i + 1}`, solution.servers?.[i]),
    })),
  };
}

function overallOf(system: System, classes: readonly Values[]): Values & { weightedResponse: number } {
  const column = (metric: Metric): number[] => classes.map((values) => values[metric] as number);
  const completed = column('throughput');
  const offered = completed.map(
    (rate, i) => rate / (1 - column('lossProbability')[i] - column('abandonProbability')[i]),
  );
  const admitted = offered.map((rate, i) => rate * (1 - column('lossProbability')[i]));
  const weights = { completions: completed, admissions: admitted, arrivals: offered };
  const combined = (metric: Metric): number | undefined => {
    const { over, isAdditive, level } = definitionOfMetric(metric);
    if (level !== undefined || classes.some((values) => values[metric] === undefined)) return undefined;
    if (over !== 'time') return dot(normalize(weights[over]), column(metric));
    return isAdditive ? sum(column(metric)) : undefined;
  };
  const survivals = classes.flatMap(({ survival }) => survival ?? []);
  return {
    ...Object.fromEntries(METRICS.map((metric) => [metric, combined(metric)])),
    survival:
      survivals.length === classes.length
        ? (time) =>
            dot(
              normalize(completed),
              survivals.map((survival) => survival(time)),
            )
        : undefined,
    tail: classes.every(({ tail }) => tail)
      ? classes[0].tail?.map((_, at) =>
          dot(
            normalize(completed),
            classes.map(({ tail = [] }) => tail[at]),
          ),
        )
      : undefined,
    weightedResponse: dot(
      normalize(offered),
      column('meanResponse').map((response, i) => system.classes[i].weight * response),
    ),
  };
}

function groupResult(
  { survival, tail: probabilities, ...values }: Values,
  { percentiles, tail }: Wishes,
): GroupResult {
  const mean = values.meanResponse as number;
  // By Markov's inequality, a percentile lies below mean / (1 − level).
  const percentile = (level: number): number => {
    const isBeyond = (time: number): boolean => (survival as Survival)(time) <= 1 - level;
    return isBeyond(INSTANT_RESPONSE * mean) ? 0 : bisect(isBeyond, 0, mean / (1 - level), 1e-10);
  };
  const points =
    survival && percentiles
      ? Object.entries(PERCENTILES).map(([name, level]) => [name, percentile(level)])
      : [];
  return {
    ...estimates(METRICS, { ...values, ...Object.fromEntries(points) }),
    ...(probabilities && {
      responseTail: tail.map((time, at) => ({ time, probability: probabilities[at] })),
    }),
  };
}

/** An infinite moment is left out, as JSON cannot hold it. */
function estimates<Name extends string>(
  names: readonly Name[],
  values: Partial<Record<Name, number>>,
): Partial<Record<Name, Estimate>> {
  const entries = names.flatMap((name) => {
    const value = values[name];
    if (Number.isNaN(value)) throw doubtful(`its ${name} is not a number`);
    return value === undefined || value === Infinity ? [] : [[name, { value }]];
  });
  return Object.fromEntries(entries);
}
