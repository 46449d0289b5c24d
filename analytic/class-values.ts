/** From what a solver gives for one class to all that follows from it. */
import { QueuelabError } from '../model/errors.js';
import { brief } from '../model/numbers.js';
import { traitsOf } from '../model/policies/index.js';
import type { System } from '../model/system.js';
import { arrivalRates } from '../model/traffic.js';
import type { Values } from './overall.js';
import type { Survival } from './response/lifetime.js';
import { levelsOf, type Wishes } from './response/points.js';
import { INSTANT_RESPONSE, tailOf } from './response/tail.js';
import type { GroupSolution } from './solver.js';

const NOTABLE_ERROR = 0.05;

/** A detail that is too costly is left out with a warning, since the means stand without it. */
export function optional<T>(
  what: string,
  compute: (() => T) | undefined,
  warnings: Set<string>,
): T | undefined {
  try {
    return compute?.();
  } catch (error) {
    if (!(error instanceof QueuelabError)) throw error;
    warnings.add(`Left out: ${what}, because ${error.message.split('. ')[0]}.`);
    return undefined;
  }
}

/** Whether a class's jobs, once started, run at full speed to their end. Their delay is then all wait. */
export function isUninterrupted(system: System, jobClass: number): boolean {
  const { uninterrupted } = traitsOf(system);
  return uninterrupted === 'all' || (uninterrupted === 'first' && jobClass === 0);
}

export function classValues(
  system: System,
  jobClass: number,
  group: GroupSolution,
  wishes: Wishes,
  warnings: Set<string>,
): Values {
  const { name, waitTarget, deadline } = system.classes[jobClass];
  const label = `"${name}"`;
  const { throughput = arrivalRates(system)[jobClass], lossProbability = 0, abandonProbability = 0 } = group;
  const meanResponse = group.meanResponse as number;

  const isWanted = wishes.percentiles || wishes.tail.length > 0 || deadline !== undefined;
  const response = isWanted ? optional(`the percentiles of ${label}`, group.response, warnings) : undefined;
  const survival = optional(`the percentiles of ${label}`, response?.survival, warnings);
  if (survival) warnOfRoughTail(label, group, response?.percentileError ?? 0, wishes, warnings);

  const neverWaits = group.waitProbability === 0;
  const wait = neverWaits
    ? () => 0
    : wishes.percentiles || waitTarget !== undefined
      ? optional(`the distribution of the wait of ${label}`, group.wait, warnings)
      : undefined;

  const shareWithin = (metric: string, limit: number | undefined, beyond?: Survival): number | undefined => {
    if (limit === undefined) return undefined;
    if (beyond) return (1 - lossProbability - abandonProbability) * (1 - beyond(limit));
    warnings.add(
      `Left out: the ${metric} of ${label}, because this solution has no distribution of that time. Use simulate.`,
    );
    return undefined;
  };
  return {
    ...group,
    responseSecondMoment: group.responseSecondMoment ?? response?.secondMoment,
    meanWait:
      group.meanWait ?? (neverWaits ? 0 : isUninterrupted(system, jobClass) ? group.meanDelay : undefined),
    serviceLevel: shareWithin('serviceLevel', waitTarget, wait),
    onTimeProbability: shareWithin(
      'onTimeProbability',
      deadline === 0 ? INSTANT_RESPONSE * meanResponse : deadline,
      survival,
    ),
    meanJobs: group.meanJobs ?? throughput * meanResponse,
    throughput,
    lossProbability,
    abandonProbability,
    survivals: { response: survival, wait },
    tail:
      wishes.tail.length > 0
        ? tailOf({ ...group, label, survival, farTail: response?.farTail }, wishes.tail, warnings)
        : undefined,
  };
}

function warnOfRoughTail(
  label: string,
  { hasRoughTail }: GroupSolution,
  percentileError: number,
  wishes: Wishes,
  warnings: Set<string>,
): void {
  if (percentileError > NOTABLE_ERROR) {
    warnings.add(
      `The percentiles of ${label} may be off by ${brief(100 * percentileError, 1)}%, since they rest on fitted busy periods far more than the means do. Use simulate where they matter.`,
    );
  }
  if (hasRoughTail && levelsOf(wishes, 'response').some(([, level]) => level > 0.99)) {
    warnings.add(
      `The percentiles of ${label} above the 99th rest on busy periods that match only three moments. They can be far off, whatever the error of the means.`,
    );
  }
}
