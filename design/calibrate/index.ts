/**
 * From a log to a model. Each kind of arrivals is fitted, and is then judged by what matters: its mean wait against that of
 * the log's own replay. That is done at several numbers of servers, and on the log's last part after a fit to the rest.
 */

import { z } from 'zod';
import { buildSystem } from '../../model/build.js';
import { QueuelabError } from '../../model/errors.js';
import { LIMITS, positive, record } from '../../model/fields.js';
import { brief, grouped, largest, smallest, sum, union } from '../../model/numbers.js';
import { checkOptions } from '../../model/options.js';
import { FORMAT_VERSION } from '../../model/result.js';
import type { Model } from '../../model/schema.js';
import { tidy } from '../../model/tidy.js';
import { inOrder, mapColumns, type Trace } from '../../model/trace.js';
import { runSettings, type SimulateOptions, simulateOptionsShape } from '../../sim/options.js';
import { replaySystem } from '../../sim/replay.js';
import type { Platform } from '../platform.js';
import { type ArrivalKind, byPeriods, periodLengths, spanOf, steadyKinds, type Traffic } from './arrivals.js';
import { withMainClasses } from './classes.js';
import { meanWaitOf } from './mean-wait.js';
import { sizeFit } from './sizes.js';

export interface CalibrateOptions extends Pick<SimulateOptions, 'seed' | 'threads' | 'signal'> {
  servers: number;
  /** Of each server. A job takes its size over this. Default 1. */
  speed?: number;
  /** Default `fcfs`. */
  policy?: Model['policy'];
  /** Tries only this kind. */
  arrivals?: ArrivalKind['kind'];
  /** `stage` names the kind of arrivals that is being tried. */
  onProgress?: (progress: { stage: string; fraction: number }) => void;
}

/** One comparison of mean waits. */
export interface Check {
  servers: number;
  /** `all` of the log, or its `last third` after a fit to the rest. */
  part: 'all' | 'last third';
  replay: number;
}

export interface Calibration {
  formatVersion: typeof FORMAT_VERSION;
  model: Model;
  /** The label of the candidate that was chosen for `model`. */
  arrivals: string;
  /**
   * `yes` if it is within a factor of 1.5 in every check; `this log` if in all but the last third; `these servers` if only
   * on the whole log at the given servers; else `no`.
   */
  predicts: 'yes' | 'this log' | 'these servers' | 'no';
  /** The first is at the given servers. */
  checks: Check[];
  /** For each check: its mean wait, which is null if it is unstable, and the factor by which that is off either way. */
  candidates: { arrivals: string; meanWaits: (number | null)[]; factors: (number | null)[] }[];
  /** For each class: its jobs in the log, and what its size is. */
  classes: { name: string; jobs: number; size: string }[];
  warnings: string[];
}

export const WITHIN = 1.5;
const FEWEST_JOBS = 100;
/** A wait below this share of the mean service time is as good as none. */
const NEGLIGIBLE = 0.01;
/** A richer kind of arrivals must be nearer by this much, in the logarithm of the factor. */
const WORTHWHILE = 0.1;

const { seed, threads, signal, onProgress } = simulateOptionsShape;
const optionsSchema = record({
  servers: z.int().min(1).max(LIMITS.servers),
  speed: positive.default(1),
  policy: z.unknown().optional(),
  arrivals: z.enum(['poisson', 'renewal', 'map', 'periods']).optional(),
  seed,
  threads,
  signal,
  onProgress,
});

interface Trial {
  kind: ArrivalKind;
  traffic: Traffic;
  waits: number[];
  /** The logarithm of the model's wait over the replay's. */
  misses: number[];
}

export async function calibrateTrace(
  given: Trace,
  options: CalibrateOptions,
  platform: Platform,
): Promise<Calibration> {
  const { servers, speed, policy, arrivals, onProgress: _, ...rest } = checkOptions(optionsSchema, options);
  const settings = runSettings({ ...rest, metric: 'meanResponse', precision: 0.03, maxJobs: 600_000 });
  const jobs = given.times.length;
  if (jobs < FEWEST_JOBS)
    throw new QueuelabError(
      'input',
      `the log has ${jobs} jobs, and a model needs at least ${FEWEST_JOBS}. Give a longer one, or see replay`,
    );
  const warnings = given.needs?.some((needs) => needs > 1)
    ? ["Each job is taken to hold one server. To allow for the log's needs, replay it."]
    : [];
  const log = partOf(
    withMainClasses(inOrder({ ...given, needs: undefined, estimates: undefined }), warnings),
    0,
    jobs,
  );
  if (!(spanOf(log) > 0)) throw new QueuelabError('input', 'all jobs arrive at one instant. Check --time');
  const [early, late] = [
    partOf(log, 0, Math.round((2 * jobs) / 3)),
    partOf(log, Math.round((2 * jobs) / 3), jobs),
  ];
  const sizesIn = (part: Trace, c: number): Float64Array =>
    part.sizes.filter((_, job) => part.classes[job] === c);
  const sizes = log.names.map((_, c) => sizeFit(sizesIn(log, c)));
  const earlySizes = log.names.map((_, c) =>
    sizesIn(early, c).some(Boolean) ? sizeFit(sizesIn(early, c)) : sizes[c],
  );
  const modelOf = ({ classes, ...top }: Traffic, count: number, fits = sizes): Model =>
    tidy({
      servers: speed === 1 ? count : { count, speed },
      ...(policy !== undefined && { policy }),
      ...top,
      classes: classes.map((keys, c) => ({ name: log.names[c], ...keys, size: fits[c].distribution })),
    }) as Model;
  const files = platform.openFiles();

  const service = sum(log.sizes) / jobs / speed;
  const load = (service * jobs) / spanOf(log);
  if (load >= servers)
    warnings.push(
      `The log brings work for ${brief(load, 3)} servers, more than the ${servers} given. Check --speed, and that sizes and times have one unit.`,
    );
  const steady = steadyKinds(jobs);
  const [poisson] = steady;
  const kinds = [...steady, ...periodLengths(log).map((length) => byPeriods(length))].filter(
    ({ kind }) => kind === (arrivals ?? kind),
  );
  const checks: Check[] = [];
  for (const [part, count] of [
    ...serverCounts(servers, load).map((count) => [log, count] as const),
    [late, servers] as const,
  ]) {
    const { overall } = await replaySystem(
      buildSystem(modelOf(poisson.fit(log, 1), count), files),
      part,
      settings,
    );
    checks.push({
      servers: count,
      part: part === log ? 'all' : 'last third',
      replay: overall.meanWait?.value as number,
    });
  }

  const trials: Trial[] = [];
  const canHoldOut = spanOf(early) > 0 && spanOf(late) > 0;
  const systems = [buildSystem(modelOf(poisson.fit(log, 1), servers), files)];
  await platform.withRunner(settings, systems, async (runner) => {
    const attempt = async (kind: ArrivalKind): Promise<void> => {
      options.onProgress?.({ stage: kind.label, fraction: trials.length / (kinds.length + 2) });
      const traffic = kind.fit(log, jobs / spanOf(log));
      const models = checks.map(({ part, servers: count }) =>
        part === 'all'
          ? modelOf(traffic, count)
          : canHoldOut && modelOf(kind.fit(early, late.times.length / spanOf(late)), count, earlySizes),
      );
      const waits = await Promise.all(
        models.map((model) => (model ? meanWaitOf(buildSystem(model, files), settings, runner) : Infinity)),
      );
      const floor = NEGLIGIBLE * service;
      trials.push({
        kind,
        traffic,
        waits,
        misses: waits.map((wait, i) => Math.log((wait + floor) / (checks[i].replay + floor))),
      });
    };
    for (const kind of kinds) {
      // Shorter periods only add to the waits.
      const lastTwo = trials.slice(-2);
      if (
        lastTwo.length < 2 ||
        !lastTwo.every(
          (each) => each.kind.length && each.misses.slice(0, -1).every((miss) => miss > Math.log(WITHIN)),
        )
      )
        await attempt(kind);
    }
    // If none is near at the given servers, the longest periods that give too much are damped.
    const length = trials.find(({ kind, misses }) => kind.length && misses[0] > 0)?.kind.length;
    const isNear = (): boolean => trials.some(({ misses }) => Math.abs(misses[0]) < Math.log(1.2));
    const isBetween =
      length && trials.some(({ kind, misses }) => (kind.kind === 'poisson' || kind.length) && misses[0] < 0);
    for (let [swing, step] = [0.5, 0.25]; isBetween && step > 0.02 && !isNear(); step /= 2) {
      await attempt(byPeriods(length, swing));
      swing -= step * Math.sign(trials[trials.length - 1].misses[0]);
    }
  });

  const best = chosen(trials);
  const isNear = best.misses.map((miss) => Math.abs(miss) <= Math.log(WITHIN));
  const predicts = !isNear[0]
    ? 'no'
    : isNear.every(Boolean)
      ? 'yes'
      : isNear.slice(0, -1).every(Boolean)
        ? 'this log'
        : 'these servers';
  if (predicts === 'no')
    warnings.push(
      `No model predicts the replay to within a factor of ${WITHIN}. Use replay on the log itself, or split it with --where.`,
    );
  if (checks.every(({ replay }) => replay < NEGLIGIBLE * service))
    warnings.push('Hardly any job waits in the replay, so the checks say little.');
  if (jobs < 2000) warnings.push(`With ${grouped(jobs)} jobs, the replay's own waits owe much to chance.`);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    formatVersion: FORMAT_VERSION,
    model: modelOf(best.traffic, servers),
    arrivals: best.kind.label,
    predicts,
    checks,
    candidates: trials.map(({ kind, waits, misses }) => ({
      arrivals: kind.label,
      meanWaits: waits.map(finite),
      factors: misses.map((miss) => finite(Math.exp(Math.abs(miss)))),
    })),
    classes: log.names.map((name, c) => ({ name, jobs: sizesIn(log, c).length, size: sizes[c].description })),
    warnings,
  };
}

/** The jobs from index `from` up to `to`, with their times shifted to start at 0. */
function partOf(log: Trace, from: number, to: number): Trace {
  const part = mapColumns(log, (column) => column.subarray(from, to));
  return { ...part, times: part.times.map((time) => time - part.times[0]) };
}

/** The given count first. Then fewer, if that leaves room for the load, and more. */
function serverCounts(servers: number, load: number): number[] {
  const step = Math.max(
    1,
    Math.round(Math.min(servers / 4, Math.abs(servers - load) / 3 + Math.sqrt(servers) / 4)),
  );
  const others =
    servers - step > load / 0.95 ? [servers - step, servers + step] : [servers + step, servers + 2 * step];
  return [servers, ...union(others)];
}

/** Of those that are near at the given servers, and pass the most checks, the simplest that is about as near as any. */
function chosen(trials: readonly Trial[]): Trial {
  const capped = ({ misses }: Trial): number[] => misses.map((miss) => Math.min(5, Math.abs(miss)));
  const bar = Math.max(Math.log(1.35), smallest(trials.map((trial) => capped(trial)[0])) + 0.02);
  const passesOf = (trial: Trial): number => capped(trial).filter((miss) => miss <= Math.log(WITHIN)).length;
  const close = trials.filter((trial) => capped(trial)[0] <= bar);
  const passing = close.filter((trial) => passesOf(trial) === largest(close.map(passesOf)));
  // Periods only retell this log. A steady model says what other stretches of time may bring.
  const near = passing.some(({ kind }) => !kind.length)
    ? passing.filter(({ kind }) => !kind.length)
    : passing;
  const scoreOf = (trial: Trial): number =>
    (largest(capped(trial).slice(0, -1)) + sum(capped(trial)) / trial.misses.length) / 2;
  return near.find((trial) => scoreOf(trial) <= smallest(near.map(scoreOf)) + WORTHWHILE) as Trial;
}
