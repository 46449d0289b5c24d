/** Runs a study's points: the solvers on all cores, then the simulations. */

import { isAboutUnknownError } from '../../analytic/accuracy.js';
import { type Answer, failureOf } from '../../design/answer.js';
import { describePoint } from '../../design/grid.js';
import { eachAtOnce } from '../../design/platform.js';
import { hasKind, QueuelabError } from '../../model/errors.js';
import { evaluate, parseExpression, type Scope } from '../../model/expression.js';
import { type Reading, readingsOf } from '../../model/result.js';
import type { System } from '../../model/system.js';
import { hasCustomPolicy } from '../../model/system.js';
import type { RunSummary } from '../../sim/experiment/experiment.js';
import type { Runner } from '../../sim/experiment/runner.js';
import { simulateSystem } from '../../sim/simulate.js';
import type { StudyPlatform } from '../platform.js';
import type { Datum } from '../query/datum.js';
import { SIMULATION } from '../query/query.js';
import { conclude } from './conclude.js';
import { fitAt } from './fits.js';
import type { PointStatus, StudyResult } from './outcome.js';
import type { StudyPlan } from './plan.js';
import { pointsOf, systemAt } from './plan.js';
import { isSearch, POLICY_LOSS, SOLVE_SECONDS } from './schema.js';
import type { StudySettings } from './settings.js';
import { relativeErrorOf } from './solve-task.js';

interface Point extends PointStatus {
  values: Datum[];
  /** Someone else's values. */
  theirs: Datum[];
  isFinished: boolean;
}

type PointAnswer = Answer & { run?: RunSummary };

/** Each kind of reading, as a study's `of` names it. */
const GROUPS = {
  class: 'classes',
  overall: 'overall',
  server: 'servers',
  pool: 'pools',
  station: 'stations',
  step: 'steps',
} as const;

/** Whether computing it again would give the same. A failure may be the machine's, and so may a stop by the clock. */
function isLasting(answer: PointAnswer | undefined): boolean {
  if (!answer || 'failure' in answer) return false;
  const { run } = answer;
  return !run || (run.settled && ['precision', 'replications', 'jobs'].includes(run.stoppedBy));
}

export async function runStudy(
  plan: StudyPlan,
  settings: StudySettings,
  platform: StudyPlatform,
): Promise<StudyResult> {
  const { fit } = plan.spec;
  if (fit) {
    const fitted = pointsOf(plan).map((point) => fitAt(fit, point));
    const statuses = fitted.map(({ status }) => status);
    return conclude(
      plan,
      settings,
      statuses,
      fitted.flatMap(({ values }) => values),
      { complete: true, version: platform.version },
    );
  }
  const files = platform.openFiles();
  const points = pointsOf(plan).map(
    (parameters): Point => ({
      parameters,
      status: 'done',
      notes: [],
      values: [],
      theirs: [],
      isFinished: false,
    }),
  );
  const byKey = new Map(points.map((point) => [JSON.stringify(point.parameters), point]));
  const systemOf = (parameters: Scope): System => systemAt(plan, parameters, files);
  const theirs = settings.against.map((path) =>
    platform.readAgainst(path, plan, (at) => (byKey.has(JSON.stringify(at)) ? systemOf(at) : undefined)),
  );
  for (const datum of theirs.flatMap(({ data }) => data)) {
    byKey.get(JSON.stringify(datum.parameters))?.theirs.push(datum);
  }

  const { threads, signal, onProgress: _, queue, queueWait, ...repeatable } = settings.run;
  const store = platform.openStore(settings.store, settings.fresh);
  const each = (
    stage: 'solving' | 'simulating',
    items: Point[],
    width: number,
    work: (point: Point) => Promise<void>,
  ): Promise<void> => {
    let done = 0;
    settings.onProgress?.({ stage, done, total: items.length });
    return eachAtOnce(items, width, signal, async (point) => {
      await work(point);
      settings.onProgress?.({ stage, done: ++done, total: items.length });
    });
  };

  const toSimulate = new Set<Point>();
  const solvers =
    queue !== undefined && settings.solvers.length > 0
      ? await platform.openQueue(queue, queueWait, signal)
      : platform.openSolvers(threads, signal);
  const isTimed = plan.spec.metrics.includes(SOLVE_SECONDS);
  const hasLoss = plan.spec.metrics.includes(POLICY_LOSS);
  await each('solving', points, solvers.threads, async (point) => {
    const system = systemOf(point.parameters);
    const subject = isSearch(plan.spec) ? { plan, point: point.parameters } : { system, isTimed, hasLoss };
    for (const { name, settings: own, skip } of settings.solvers) {
      if (skip && evaluate(parseExpression(skip), point.parameters)) continue;
      const key = isSearch(plan.spec)
        ? [own, plan.model, plan.parameters, point.parameters, plan.spec]
        : [own, isTimed, hasLoss];
      const answer = await store.remember(
        { part: 'analytic', model: system.source, settings: key },
        () => solvers.solve({ ...subject, settings: own }),
        isLasting,
      );
      const gaveAll = take(plan, point, name, answer);
      if (!gaveAll && name === 'auto') toSimulate.add(point);
    }
    if (settings.simulates === 'always') toSimulate.add(point);
    point.isFinished =
      point.status === 'unstable' || settings.simulates === 'never' || !toSimulate.has(point);
  })
    .catch((error) => {
      if (!hasKind(error, 'interrupted')) throw error;
    })
    .finally(() => solvers.close());

  const simulate = async (point: Point, runner: Runner): Promise<void> => {
    const system = systemOf(point.parameters);
    const answer = await store.remember<PointAnswer | undefined>(
      { part: 'sim', model: system.source, settings: repeatable },
      async () => {
        try {
          const result = await simulateSystem(system, settings.run, runner);
          return result.run.stoppedBy === 'interrupt'
            ? undefined
            : {
                method: SIMULATION,
                readings: readingsOf(result),
                warnings: result.warnings,
                run: result.run,
              };
        } catch (error) {
          if (error instanceof QueuelabError && error.kind !== 'unstable' && error.kind !== 'limit')
            throw atPoint(error, point);
          return failureOf(error);
        }
      },
      isLasting,
    );
    if (!answer) return;
    point.run = answer.run;
    take(plan, point, SIMULATION, answer);
    point.isFinished = true;
  };
  const waiting = points.filter((point) => toSimulate.has(point) && !point.isFinished);
  if (waiting.length > 0 && !signal?.aborted) {
    const custom = waiting.map(({ parameters }) => systemOf(parameters)).filter(hasCustomPolicy);
    await platform.withRunner(settings.run, custom, (runner) => {
      // A pilot run is serial, so several points share the runner; but not so many that each crawls towards its time limit.
      const atOnce = Math.min(waiting.length, Math.ceil(runner.width / 2), 4);
      const share: Runner = {
        run: runner.run,
        close: runner.close,
        get width() {
          return Math.ceil(runner.width / atOnce);
        },
      };
      return each('simulating', waiting, atOnce, (point) => simulate(point, share));
    });
  }

  const finished = points.filter(({ isFinished }) => isFinished);
  const statuses = finished.map(({ parameters, status, run, notes }) => ({
    parameters,
    status,
    ...(run && { run }),
    // Where a method's error is being measured, there is no need to warn that it is unknown.
    notes: run || plan.spec.reference ? notes.filter((note) => !isAboutUnknownError(note)) : notes,
  }));
  const values = finished.flatMap((point) =>
    point.status === 'unstable' ? [] : [...point.values, ...point.theirs],
  );
  const result = conclude(plan, settings, statuses, values, {
    complete: finished.length === points.length,
    version: platform.version,
  });
  return {
    ...result,
    warnings: [...theirs.flatMap(({ warnings }) => warnings), ...store.warnings, ...result.warnings],
  };
}

function atPoint(error: QueuelabError, { parameters }: Point): QueuelabError {
  const place = describePoint(parameters);
  return new QueuelabError(error.kind, place ? `${error.message} (at ${place})` : error.message);
}

/** Adds an answer to its point. False if it lacks one of the study's metrics. */
function take({ spec }: StudyPlan, point: Point, method: string, answer: Answer): boolean {
  if ('failure' in answer) {
    const { kind, message } = answer.failure;
    if (kind === 'unstable' && point.status === 'unstable') return false;
    if (kind === 'unstable') point.status = 'unstable';
    point.notes.push(kind === 'unstable' ? message : `${method}: ${message}`);
    return false;
  }
  const isAsked = ({ of, metric }: Reading): boolean =>
    of === 'search' ||
    (spec.metrics.some((name) => name === metric) &&
      (spec.of?.includes(GROUPS[of]) ??
        (of === 'class' || metric === 'weightedResponse' || (of === 'server' && metric === 'utilization'))));
  const isWanted = (reading: Reading): boolean =>
    isAsked(reading) ||
    (method === SIMULATION &&
      point.theirs.some((datum) => datum.class === reading.class && datum.metric === reading.metric));
  const readings = answer.readings.filter(isWanted);
  for (const { class: name, metric, value, halfWidth } of readings) {
    point.values.push({
      parameters: point.parameters,
      class: name,
      metric,
      method: answer.method === 'theory' ? answer.method : method,
      ...(method === 'auto' && answer.method !== 'theory' && { solvedBy: answer.method }),
      value,
      // A run that never settled has an interval that means nothing.
      ...(halfWidth !== undefined && point.run?.settled && { halfWidth }),
      ...(method === spec.reference && { estimatedError: relativeErrorOf(answer, metric) }),
    });
  }
  point.notes.push(...answer.warnings.map((warning) => `${method}: ${warning}`));
  const missing = spec.stabilityLimit
    ? []
    : spec.metrics.filter((metric) => !readings.some((reading) => reading.metric === metric));
  if (missing.length > 0) point.notes.push(`${method}: gives no ${missing.join(' or ')} here`);
  return missing.length === 0;
}
