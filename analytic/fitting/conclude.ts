/** From the solutions with several fits to one report, with the error that the fits leave in each metric. */
import { asMixture, moment, tail, valuesOf } from '../../model/distributions/index.js';
import { atomsOf, quantileOf } from '../../model/fit/atoms.js';
import { isPercentile } from '../../model/metrics.js';
import type { GroupResult, OverallResult } from '../../model/result.js';
import { readingsOf } from '../../model/result.js';
import type { System } from '../../model/system.js';
import { type Report, report } from '../report.js';
import { levelsOf, type Wishes } from '../response/points.js';
import type { MetricErrors } from '../solver.js';
import type { Fitting } from './fitting.js';
import type { Ladder, Rival } from './ladder.js';

type Name = keyof MetricErrors;

export interface Conclusion {
  report: Report;
  errors: MetricErrors;
  /** What was fitted, for the user. */
  description: string;
}

/**
 * The error that an Erlang leaves, as a multiple of the straight-line estimate of it. The means are corrected by that
 * estimate, so only a part of it is left. A percentile moves with the square root of the scv, and so by more.
 */
const ERLANG_ERRORS = { corrected: 0.5, percentile: 2.5, other: 1.5 };
const CORRECTED: readonly Name[] = ['meanResponse', 'meanDelay', 'meanJobs'];

export function conclude(
  system: System,
  { best, rivals, shorterErlangs }: Ladder,
  wishes: Wishes,
): Conclusion {
  const finest = report(system, best.solution, wishes, best.warnings);
  const reportOf = ({ solution }: Rival): Report =>
    report(system, solution, { ...wishes, distribution: false }, new Set());
  const errors: MetricErrors = {};
  const raise = (more: MetricErrors, weight = 1): void => {
    for (const [name, error] of entriesOf(more)) errors[name] = Math.max(errors[name] ?? 0, weight * error);
  };
  for (const rival of rivals) raise(gaps(finest, reportOf(rival)), rival.weight);
  if (shorterErlangs) {
    const rough = reportOf(shorterErlangs);
    for (const [name, gap] of entriesOf(gaps(finest, rough)))
      errors[name] =
        (errors[name] ?? 0) +
        shorterErlangs.weight *
          gap *
          ERLANG_ERRORS[CORRECTED.includes(name) ? 'corrected' : isPercentile(name) ? 'percentile' : 'other'];
    const before = structuredClone(finest);
    for (const [i, group] of groupsOf(finest).entries())
      extrapolate(group, groupsOf(rough)[i], shorterErlangs.weight);
    // Where the correction takes away most of a value, what is left of it is the less certain.
    const { meanResponse = 0, meanDelay = 0, meanJobs = 0 } = gaps(finest, before);
    raise({ meanResponse, meanDelay, meanJobs }, ERLANG_ERRORS.corrected);
  }
  raise(gapErrors(best.fitting));
  if (groupsOf(finest).every(({ meanWait, meanDelay }) => meanWait && meanWait.value === meanDelay?.value))
    errors.meanWait = errors.meanDelay;
  raise(deadlineErrors(system, finest, best.fitting));
  raise(percentileErrors(system, finest, best.fitting, wishes));
  raise(best.solution.leastErrors ?? {});
  leaveOutInfiniteMoments(finest, errors, best.fitting, best.warnings);
  return { report: finest, errors, description: describe(best.fitting) };
}

export function entriesOf(errors: MetricErrors): [Name, number][] {
  return Object.entries(errors) as [Name, number][];
}

function groupsOf({ classes, overall }: Report): OverallResult[] {
  return [...classes, overall];
}

/** For each metric that both give, their largest difference relative to the smaller, since either may be right. */
export function gaps(one: Report, other: Report): MetricErrors {
  const valuesOf = (source: Report): [string, Name, number][] => [
    ...readingsOf(source)
      .filter(({ metric }) => metric !== 'weightedResponse')
      .map(({ of, class: name, metric, value }): [string, Name, number] => [
        `${of} ${metric} ${name}`,
        metric as Name,
        value,
      ]),
    ...source.classes.flatMap(({ name, responseTail = [] }) =>
      responseTail.map(({ time, probability }): [string, Name, number] => [
        `${time} ${name}`,
        'responseTail',
        probability,
      ]),
    ),
  ];
  const others = new Map(valuesOf(other).map(([key, , value]) => [key, value]));
  const found: MetricErrors = {};
  for (const [key, name, value] of valuesOf(one)) {
    const rival = others.get(key);
    if (rival === undefined) continue;
    const gap = Math.abs(value - rival) / (Math.min(value, rival) || Math.max(value, rival) || 1);
    found[name] = Math.max(found[name] ?? 0, gap);
  }
  return found;
}

/** A mean delay is close to a straight line in the scv, so two Erlangs give its value at the true scv. */
function extrapolate(group: OverallResult, rough: OverallResult, weight: number): void {
  const { meanDelay, meanResponse, meanJobs, weightedResponse } = group;
  if (!meanDelay || !meanResponse || !rough.meanDelay || !rough.meanResponse) return;
  const onLine = (value: number, coarse: number): number => value + weight * (value - coarse);
  const straight = onLine(meanDelay.value, rough.meanDelay.value);
  // A delay that falls steeply bends towards 0, and never crosses it.
  const bent =
    rough.meanDelay.value > 0 ? meanDelay.value * (meanDelay.value / rough.meanDelay.value) ** weight : 0;
  const isAllWait = group.meanWait?.value === meanDelay.value;
  meanDelay.value = Math.max(straight, bent / 2);
  if (isAllWait) group.meanWait = { ...meanDelay };
  const response = onLine(meanResponse.value, rough.meanResponse.value) + meanDelay.value - straight;
  if (meanJobs) meanJobs.value *= response / meanResponse.value;
  if (weightedResponse && rough.weightedResponse)
    weightedResponse.value =
      onLine(weightedResponse.value, rough.weightedResponse.value) *
      (response / (response - meanDelay.value + straight));
  meanResponse.value = response;
}

/**
 * The errors from fitting the gaps between arrivals. A queue feels their whole shape: on one exponential server, the
 * mean is off by up to about the misfit itself.
 */
function gapErrors({ standIns }: Fitting): MetricErrors {
  const misfits = [...standIns.values()].map(({ holdsUp, excess, misfit }) =>
    holdsUp === 'nothing' && excess === 0 ? misfit : 0,
  );
  const error = Math.max(0, ...misfits);
  return error > 0 ? { meanResponse: error, meanJobs: error, meanDelay: error } : {};
}

/** Fits can all miss a sharp edge alike. A response time's percentile is then off by about as much as the size's. */
function percentileErrors(
  { classes, speeds }: System,
  { classes: results }: Report,
  { latest }: Fitting,
  wishes: Wishes,
): MetricErrors {
  const errors: MetricErrors = {};
  for (const [i, { size }] of classes.entries()) {
    const fit = latest.get(size);
    if (!fit || !results[i].responseP50) continue;
    const [own, fitted] = [size, fit].map(atomsOf);
    for (const [name, level] of levelsOf(wishes, 'response')) {
      const response = results[i][name]?.value ?? 0;
      // If the jobs that wait all lie above it, the percentile is a higher one of the sizes of those that do not.
      const higher = level / (1 - (results[i].waitProbability?.value ?? 0));
      for (const at of asMixture(size).components.some(valuesOf) && higher < 1 ? [level, higher] : [level]) {
        const [right, wrong] = [own, fitted].map((atoms) => quantileOf(atoms, at) / speeds[0]);
        const scale = Math.max(right, response + Math.min(0, right - wrong));
        errors[name] = Math.max(errors[name] ?? 0, scale > 0 ? Math.abs(right - wrong) / scale : 0);
      }
    }
  }
  return errors;
}

/** As with percentiles, the share of jobs within a deadline is off by about as much as the share of sizes within it. */
function deadlineErrors(
  { classes, speeds }: System,
  { classes: results }: Report,
  { latest }: Fitting,
): MetricErrors {
  const errors = classes.flatMap(({ size, deadline }, i) => {
    const fit = latest.get(size);
    const { onTimeProbability } = results[i];
    if (!fit || !onTimeProbability || deadline === undefined) return [];
    const [right, wrong] = [size, fit].map((each) => tail(each, deadline * speeds[0]).probability);
    return Math.abs(right - wrong) / Math.max(1e-9, onTimeProbability.value);
  });
  return errors.length > 0 ? { onTimeProbability: Math.max(...errors) } : {};
}

/** A fit has every moment, so it gives a number where the true second moment may be infinite. */
function leaveOutInfiniteMoments(
  finest: Report,
  errors: MetricErrors,
  { standIns }: Fitting,
  warnings: Set<string>,
): void {
  const heavy = [...standIns.values()].find(
    ({ parts, holdsUp }) =>
      holdsUp !== 'nothing' && parts.some((part) => moment(part, holdsUp === 'many' ? 3 : 2) === Infinity),
  );
  if (!heavy) return;
  for (const group of [...groupsOf(finest), ...finest.servers, errors] as GroupResult[]) {
    delete group.responseSecondMoment;
    delete group.jobsSecondMoment;
  }
  warnings.add(`Left out: the second moments, because the tail of ${heavy.label} can make them infinite.`);
}

function describe({ standIns }: Fitting): string {
  return [...standIns.values()]
    .map(({ label, parts, phases }) =>
      parts.length > 1
        ? `${label} were replaced by one phase-type fit of ${phases} phases`
        : `${label} are ${parts[0].type}, and were replaced by a phase-type fit of ${phases} phases`,
    )
    .join('; ');
}
