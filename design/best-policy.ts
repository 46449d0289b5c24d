/** `optimize --policy`: the best preemptive allocation, and how far the model's own policy is from it. */
import { z } from 'zod';
import { MAX_STATES } from '../analytic/limits.js';
import { type BestAllocation, bestAllocation } from '../analytic/optimal/index.js';
import { solveOptionsShape, solveSettings } from '../analytic/options.js';
import { watchedSolve } from '../analytic/progress.js';
import { hasKind, messageOf, QueuelabError } from '../model/errors.js';
import { featuresOf } from '../model/features.js';
import { record } from '../model/fields.js';
import { checkOptions } from '../model/options.js';
import { poolOfEachServer } from '../model/periods.js';
import { traitsOf } from '../model/policies/index.js';
import { factorsOf } from '../model/policies/skills.js';
import { type Estimate, FORMAT_VERSION, type Result } from '../model/result.js';
import type { Model } from '../model/schema.js';
import type { System } from '../model/system.js';
import { runSettings } from '../sim/options.js';
import { simulateSystem } from '../sim/simulate.js';
import { answerOf, weightedResponseIn } from './answer.js';
import { type DesignOptions, designOptionsShape } from './options.js';
import type { Platform } from './platform.js';

/** `method` and the options of simulation are for the model's own policy. */
export interface BestPolicyOptions extends Omit<DesignOptions, 'hold'> {
  policy: true;
  maxStates?: number;
}

export interface BestPolicy {
  formatVersion: typeof FORMAT_VERSION;
  /** Under the policy that was found. No preemptive allocation does better than `low`. */
  weightedResponse: { value: number; low: number };
  classes: Result['classes'];
  /** The model's own policy. It has no `weightedResponse` if it is unstable. */
  own: { weightedResponse?: Estimate; lossPercent?: number; method?: string; estimatedError?: number };
  /** The model with the best policy, as an `allocation`. */
  model: Model;
  warnings: string[];
}

const { hold: _, ...shared } = designOptionsShape;
const optionsSchema = record({ ...shared, policy: z.literal(true), maxStates: solveOptionsShape.maxStates });

/** Under these, any server may run any job. */
const POOLED = [
  'fcfs',
  'priority',
  'threshold',
  'two-way-stealing',
  'processor-sharing',
  'lcfs',
  'random-order',
  'accumulating-priority',
  'earliest-deadline',
  'las',
  'gittins',
  'srpt',
  'sjf',
  'psjf',
  'rank',
  'random',
  'round-robin',
  'shortest-queue',
  'least-work-left',
  'power-of-d',
  'idle-queue',
];

export async function bestPolicyOf(
  system: System,
  options: BestPolicyOptions,
  platform: Platform,
): Promise<BestPolicy> {
  const { policy: _, method, tolerance, maxStates, ...rest } = checkOptions(optionsSchema, options);
  const settings = runSettings(rest);
  const { policy, result, lowerBound } = bestFor(system, tolerance, maxStates);
  const value = result.overall.weightedResponse?.value as number;
  const warnings = [...result.warnings];

  let own: BestPolicy['own'] = {};
  try {
    const answer =
      method === 'simulation'
        ? undefined
        : answerOf({ system, settings: solveSettings({ method, tolerance, percentiles: false }) });
    if (answer && 'failure' in answer && (method !== 'auto' || answer.failure.kind === 'unstable'))
      throw new QueuelabError(answer.failure.kind, answer.failure.message);
    if (
      answer &&
      'readings' in answer &&
      (method !== 'auto' || answer.exact || (answer.estimatedError ?? 1) < settings.precision)
    ) {
      own = {
        weightedResponse: { value: weightedResponseIn(answer.readings) },
        method: answer.method,
        estimatedError: answer.estimatedError,
      };
      warnings.push(...answer.warnings);
    } else {
      const simulated = await platform.withRunner(settings, [system], (runner) =>
        simulateSystem(system, settings, runner),
      );
      if (!simulated.overall.weightedResponse)
        throw new QueuelabError('interrupted', "stopped before the model's own policy had an estimate");
      own = { weightedResponse: simulated.overall.weightedResponse, method: 'simulation' };
      warnings.push(...simulated.warnings);
    }
    own.lossPercent = 100 * ((own.weightedResponse as Estimate).value / value - 1);
  } catch (error) {
    if (!hasKind(error, 'unstable')) throw error;
    warnings.push(`Under its own policy, ${messageOf(error).split('. ')[0]}.`);
  }
  if (traitsOf(system).readsSizes)
    warnings.push(
      "The model's own policy knows the sizes, which no allocation does. So it can be the better.",
    );

  const { name, arrivals, classes } = system.source;
  return {
    formatVersion: FORMAT_VERSION,
    weightedResponse: { value, low: Math.min(value, lowerBound) },
    classes: result.classes,
    own,
    model: {
      ...(name && { name: `${name}, under its best policy` }),
      servers: { speeds: system.speeds },
      ...(arrivals && { arrivals }),
      classes,
      policy,
    },
    warnings,
  };
}

export function bestFor(system: System, tolerance: number, maxStates = MAX_STATES): BestAllocation {
  if (system.network || system.loneStation)
    throw new QueuelabError('unsupported', '--policy is for a model without stations. Use --over');
  const speeds = speedsByClass(system);
  const feature = featuresOf(system).find((each) => !['unequal-speeds', 'shared-stream'].includes(each));
  if (feature)
    throw new QueuelabError(
      'unsupported',
      `--policy is for Poisson arrivals at servers that lose no job, and this model has ${feature}. Remove that, or use --over`,
    );
  const other = system.classes.find(({ size }) => size.type !== 'exponential');
  if (other)
    throw new QueuelabError(
      'unsupported',
      `--policy is for exponential sizes, and those of "${other.name}" are ${other.size.type}. Change them, or use --over`,
    );
  const free = system.classes.find(({ weight }) => weight === 0);
  if (free)
    throw new QueuelabError(
      'unsupported',
      `--policy would never serve "${free.name}", whose weight is 0. Give it a small one`,
    );
  if (!speeds)
    throw new QueuelabError(
      'unsupported',
      `--policy cannot tell what each server may run under ${system.policy.type}. Say so by skills, or take beneficiary-donor or priority`,
    );
  return watchedSolve(undefined, () => bestAllocation(system, speeds, tolerance, maxStates));
}

/** For each server, the factor on its speed that the policy gives it on each class. */
function speedsByClass(system: System): number[][] | undefined {
  const { policy, speeds, classes } = system;
  if (policy.type === 'allocation') return policy.speeds;
  if (policy.type === 'skills')
    return poolOfEachServer(system).map((pool) => factorsOf(policy.pools[pool], system));
  if (policy.type === 'beneficiary-donor')
    return [
      [1, 0],
      [policy.helpSpeed, 1],
    ];
  const sharing = ('local' in policy && policy.local) || policy;
  return POOLED.includes(policy.type) && !('efficiency' in sharing && sharing.efficiency)
    ? speeds.map(() => classes.map(() => 1))
    : undefined;
}
