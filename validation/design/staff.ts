/** Staffing (Osogami 2005, chapter 8): the fewest servers that meet some targets. */
import { z } from 'zod';
import { solveSettings, solveSystem } from '../../analytic/solve.js';
import { type RunSettings, runSettings } from '../../sim/options.js';
import { runExperiment } from '../../sim/run/experiment.js';
import { withRunner } from '../../sim/run/runner.js';
import { targetOf } from '../../sim/run/stopping.js';
import { QueuelabError } from '../../src/errors.js';
import { diskFiles } from '../../src/files/model-file.js';
import { suggest } from '../../src/model/problem.js';
import { LIMITS, record } from '../../src/model/schema.js';
import type { System } from '../../src/model/system.js';
import { hasPatience, workRates } from '../../src/model/traffic.js';
import { grouped, sum } from '../../src/numbers.js';
import { checkOptions } from '../../src/options.js';
import { type Estimate, FORMAT_VERSION, METRICS, type Metric } from '../../src/result.js';
import { editModel } from '../study/edit-model.js';
import { type DesignOptions, designOptionsShape } from './options.js';

export interface StaffTarget {
  /** Default: all classes together. */
  class?: string;
  metric: Metric;
  atMost: number;
}

export interface StaffOptions extends DesignOptions {
  targets: StaffTarget[];
  /** The most servers to try. Default: ten times the work that arrives, plus 100. */
  maxServers?: number;
}

export interface Trial {
  servers: number;
  /** `unclear` if a simulation's interval holds a target. */
  verdict: 'meets' | 'misses' | 'unclear' | 'unstable';
  method?: string;
  /** One for each target. */
  values?: Estimate[];
}

export interface Staffing {
  formatVersion: typeof FORMAT_VERSION;
  /** The fewest that are shown to meet every target. */
  servers: number;
  /** False if one server fewer might do too. */
  clear: boolean;
  /** Every number that was tried, in rising order. */
  trials: Trial[];
  warnings: string[];
}

const optionsSchema = record({
  ...designOptionsShape,
  targets: z
    .array(
      record({
        class: z.string().optional(),
        metric: z.enum(METRICS).exclude(['throughput']),
        atMost: z.number().positive(),
      }),
    )
    .min(1),
  maxServers: z.int().min(1).max(LIMITS.servers).optional(),
});

/** It doubles its stride and then halves it, unless one more server can hurt. Then it counts up. */
export async function staffSystem(base: System, options: StaffOptions): Promise<Staffing> {
  const { targets, maxServers, method, tolerance, ...rest } = checkOptions(optionsSchema, options);
  const settings = runSettings(rest);
  const names = base.classes.map(({ name }) => name);
  const classes = targets.map(({ class: name }) => {
    if (name === undefined || names.includes(name))
      return name === undefined ? undefined : names.indexOf(name);
    throw new QueuelabError('input', `--target: there is no class "${name}". ${suggest(name, names)}`);
  });
  const files = diskFiles();
  const warnings = new Map<number, string[]>();
  const trials = new Map<number, Trial>();

  function bySolver(system: System): { method: string; values: Estimate[]; warnings: string[] } | undefined {
    if (method === 'simulation') return undefined;
    try {
      const result = solveSystem(
        system,
        solveSettings({
          method,
          tolerance,
          percentiles: targets.some(({ metric }) => metric.startsWith('response')),
        }),
      );
      const values = targets.map(
        ({ metric }, i) => (classes[i] === undefined ? result.overall : result.classes[classes[i]])[metric],
      );
      if (!values.every((value) => value !== undefined))
        throw new QueuelabError(
          'unsupported',
          `the method ${result.method} does not give every target's metric. Use --method simulation`,
        );
      // Unless the user chose it, an approximation of unknown error must not decide a staffing level.
      return method !== 'auto' ||
        result.exact ||
        (result.method === 'dr-deep' && result.warnings.length === 0)
        ? { ...result, values }
        : undefined;
    } catch (error) {
      if (method === 'auto' && error instanceof QueuelabError && error.kind !== 'unstable') return undefined;
      throw error;
    }
  }

  async function meets(servers: number): Promise<boolean> {
    const system = editModel(base.source, [['servers', () => servers]], false, files);
    try {
      const found = bySolver(system) ?? (await bySimulation(system, targets, classes, settings));
      const sides = found.values.map((estimate, i) => sideOf(estimate, targets[i].atMost));
      const verdict = sides.includes('misses') ? 'misses' : sides.includes('unclear') ? 'unclear' : 'meets';
      trials.set(servers, { servers, verdict, method: found.method, values: found.values });
      warnings.set(servers, found.warnings);
    } catch (error) {
      if (!(error instanceof QueuelabError && error.kind === 'unstable')) throw error;
      trials.set(servers, { servers, verdict: 'unstable' });
    }
    return trials.get(servers)?.verdict === 'meets';
  }

  const offered = sum(workRates(base)) / base.speeds[0];
  const most = maxServers ?? Math.min(LIMITS.servers, Math.ceil(10 * offered + 100));
  const fewest = base.policy.type === 'power-of-d' ? base.policy.d : 1;
  let tooFew = fewest - 1;
  // A job that gets a server can stay longer than one that gives up.
  const canHurt = hasPatience(base) && targets.some(({ metric }) => /jobs/i.test(metric));
  const spread = Math.sqrt(offered);
  const { first, step, growth } = canHurt
    ? { first: fewest, step: 1, growth: 1 }
    : { first: Math.ceil(offered + spread), step: Math.ceil(spread) || 1, growth: 2 };
  let enough = Math.min(most, Math.max(fewest, first));
  for (let stride = step; !(await meets(enough)); stride *= growth) {
    if (enough === most) {
      const values =
        trials
          .get(most)
          ?.values?.map(({ value }, i) => `${targets[i].metric} ${value.toPrecision(4)}`)
          .join(', ') ?? 'an unstable queue';
      const remedy =
        base.capacity <= most
          ? `The capacity of ${base.capacity} keeps no more than that many busy: raise it, or loosen the targets`
          : 'No job can beat its own service time: loosen the targets, use faster servers, or raise --max-servers';
      throw new QueuelabError('limit', `even ${grouped(most)} servers give ${values}. ${remedy}`);
    }
    [tooFew, enough] = [enough, Math.min(most, enough + stride)];
  }
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (await meets(middle)) enough = middle;
    else tooFew = middle;
  }

  const clear = trials.get(tooFew)?.verdict !== 'unclear';
  const doubt = clear
    ? []
    : [`${tooFew} servers may be enough too: at this precision the simulation cannot tell.`];
  const sorted = [...trials.values()].sort((a, b) => a.servers - b.servers);
  return {
    formatVersion: FORMAT_VERSION,
    servers: enough,
    clear,
    trials: sorted,
    warnings: [...new Set([...(warnings.get(enough) ?? []), ...(warnings.get(tooFew) ?? []), ...doubt])],
  };
}

/** The run is looked at again and again until it decides, so it must clear the target by more than one interval. */
const MARGIN = 1.5;

function sideOf({ value, halfWidth = 0 }: Estimate, limit: number): 'meets' | 'misses' | 'unclear' {
  return value + MARGIN * halfWidth <= limit
    ? 'meets'
    : value - MARGIN * halfWidth > limit
      ? 'misses'
      : 'unclear';
}

/** Runs until one target is missed, or each is met or known to the precision. */
async function bySimulation(
  system: System,
  targets: StaffTarget[],
  classes: (number | undefined)[],
  settings: RunSettings,
): Promise<{ method: string; values: Estimate[]; warnings: string[] }> {
  const { measurements, run, warnings } = await withRunner(settings, [system], (runner) =>
    runExperiment([system], settings, runner, ([measurement]) => {
      const estimates = targets.map(({ metric }, i) => measurement.estimate(metric, classes[i]));
      const sides = estimates.map((estimate, i) => estimate && sideOf(estimate, targets[i].atMost));
      const isDecided = (i: number): boolean => sides.includes('misses') || sides[i] === 'meets';
      return targets.map(({ metric, atMost }, i) =>
        isDecided(i) ? { label: metric, relativeWidth: 0 } : targetOf(metric, estimates[i], atMost),
      );
    }),
  );
  const values = targets.map(({ metric }, i) => measurements[0].estimate(metric, classes[i]));
  if (
    run.stoppedBy === 'interrupt' ||
    !values.every((value): value is Estimate => value?.halfWidth !== undefined)
  ) {
    throw new QueuelabError(
      'interrupted',
      `stopped before ${system.speeds.length} servers could be judged. Raise --max-seconds`,
    );
  }
  // A run that has not settled is too low: it can show that a target is missed, but not that it is met.
  const trusted = values.map((estimate, i) =>
    run.settled || sideOf(estimate, targets[i].atMost) === 'misses'
      ? estimate
      : { ...estimate, halfWidth: targets[i].atMost },
  );
  return { method: 'simulation', values: trusted, warnings };
}
