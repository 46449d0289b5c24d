import { mean } from '../distributions/moments.js';
import type { Distribution } from '../distributions/types.js';
import { buildDistribution } from './build-distribution.js';
import { checkLength } from './check-rates.js';
import { at, refuse } from './problem.js';
import type { PolicySpec } from './schema.js';
import type { HelpRule, JobClass, ModelFiles, PolicySettings } from './system.js';

const TWO_CLASS_POLICIES = new Set(['sbcs-cq', 'cycle-stealing', 'beneficiary-donor', 'two-way-stealing']);

/** The number of servers that a policy fixes, if it does, and why. */
export function serversNeeded(
  spec: PolicySpec,
  classCount: number,
): { count: number; reason: string } | undefined {
  if (TWO_CLASS_POLICIES.has(spec.type) && classCount !== 2) {
    refuse(['classes'], `policy ${spec.type} needs 2 classes, not ${classCount}`);
  }
  if (TWO_CLASS_POLICIES.has(spec.type) || spec.type === 'dedicated' || spec.type === 'sbcs-id') {
    return { count: classCount, reason: 'one for each class' };
  }
  if ('thresholds' in spec) return { count: spec.thresholds.length, reason: 'one for each threshold' };
  if ('cutoffs' in spec) return { count: spec.cutoffs.length + 1, reason: 'one more than it has cutoffs' };
  return undefined;
}

export function buildPolicy(
  spec: PolicySpec,
  speeds: number[],
  classes: JobClass[],
  files: ModelFiles,
): PolicySettings {
  switch (spec.type) {
    case 'processor-sharing':
      if (speeds.some((speed) => speed !== speeds[0])) {
        refuse(['servers'], 'processor-sharing needs servers of equal speed. Give count and speed');
      }
      return spec;
    case 'threshold':
      if (spec.thresholds[0] !== 1)
        refuse(['policy', 'thresholds', 0], 'must be 1, or a lone job never starts');
      return { type: spec.type, thresholds: spec.thresholds.map(toNumber) };
    case 'cycle-stealing': {
      const duration = (key: 'switchTime' | 'switchBackTime'): Distribution | undefined => {
        const distribution = spec[key] && buildDistribution(spec[key], ['policy', key], files);
        return distribution && mean(distribution) > 0 ? distribution : undefined;
      };
      return {
        type: spec.type,
        switchTime: duration('switchTime'),
        switchBackTime: duration('switchBackTime'),
        beneficiaryThreshold: toNumber(spec.beneficiaryThreshold),
        donorThreshold: spec.donorThreshold,
      };
    }
    case 'beneficiary-donor':
      return { type: spec.type, helpSpeed: spec.helpSpeed, ...helpRule(spec, classes) };
    case 'power-of-d':
      if (spec.d > speeds.length) {
        refuse(
          ['policy', 'd'],
          `is ${spec.d}, but there are only ${speeds.length} servers. Lower d or add servers`,
        );
      }
      return spec;
    case 'size-interval':
    case 'tags': {
      const falling = spec.cutoffs.findIndex((cutoff, i) => i > 0 && cutoff <= spec.cutoffs[i - 1]);
      if (falling >= 0) refuse(['policy', 'cutoffs', falling], 'must be above the cutoff before it');
      return spec;
    }
    case 'custom':
      return { ...spec, module: at(['policy', 'module'], () => files.moduleUrl(spec.module)) };
    default:
      return spec;
  }
}

function toNumber(threshold: number | 'infinity'): number {
  return threshold === 'infinity' ? Infinity : threshold;
}

function helpRule(spec: Extract<PolicySpec, { type: 'beneficiary-donor' }>, classes: JobClass[]): HelpRule {
  const { rule } = spec;
  const uses = { t1: ['t1', 't1t2', 'adt'].includes(rule), t2: ['t2', 't1t2', 'adt'].includes(rule) };
  for (const key of ['t1', 't2'] as const) {
    if (uses[key] === (spec[key] !== undefined)) continue;
    refuse(
      ['policy', key],
      uses[key] ? `is missing. Rule ${rule} needs it` : `rule ${rule} does not use it. Remove it`,
    );
  }
  const t1 = [spec.t1 ?? 1].flat().map(toNumber);
  const t2 = toNumber(spec.t2 ?? 1);
  checkLength(t1, rule === 'adt' ? 2 : 1, ['policy', 't1'], `under rule ${rule}`);
  if (t2 === 0 && rule !== 'adt') refuse(['policy', 't2'], `must be at least 1 under rule ${rule}`);

  if (rule === 'adt') return { rule, t1: [t1[0], t1[1]], t2 };
  if (rule === 't1t2') return { rule, t1: t1[0], t2 };
  if (rule === 't2') return { rule, t2 };
  if (rule === 't1') return { rule, t1: t1[0] };
  const [first, second] = classes.map(({ weight, size }) => weight / mean(size));
  return { rule: 't1', t1: first * spec.helpSpeed > second * (1 + 1e-12) ? 1 : Infinity };
}
