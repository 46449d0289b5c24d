/** Which shadow queues to run beside a system, and what theory says of them. */
import { moment } from '../../src/distributions/moments.js';
import type { System } from '../../src/model/system.js';
import { arrivalRates, hasPatience, isPoisson, workRates } from '../../src/model/traffic.js';
import { range, sum } from '../../src/numbers.js';
import type { ShadowSpec } from '../host/setup.js';

type Candidate = Omit<ShadowSpec, 'meanWorkload'>;

/** A shadow busier than both this and the real system would need a longer warm-up than the system itself. */
const HIGHEST_LOAD = 0.9;

/** The policies under which a lone server is a plain FCFS queue, or may be. */
const FCFS_ON_ONE_SERVER = new Set([
  'fcfs',
  'threshold',
  'dedicated',
  'sbcs-id',
  'random',
  'round-robin',
  'shortest-queue',
  'least-work-left',
  'power-of-d',
  'size-interval',
  'tags',
  'custom',
]);

export function shadowsFor(system: System): ShadowSpec[] {
  const rates = arrivalRates(system);
  const work = workRates(system);
  const isLossless = system.capacity === Infinity && !hasPatience(system);
  const highestLoad = Math.max(HIGHEST_LOAD, isLossless ? sum(work) / sum(system.speeds) : 0) * (1 + 1e-9);
  const squares = system.classes.map(({ size }, i) => rates[i] * moment(size, 2));
  // A workload's average has finite variance only if the sizes have four moments.
  const isTame = system.classes.map(({ size }) => Number.isFinite(moment(size, 4)));

  return candidates(system).flatMap((shadow) => {
    const { classes, speed } = shadow;
    const load = sum(classes.map((i) => work[i])) / speed;
    if (
      load >= 1 - 1e-9 ||
      load > highestLoad ||
      !isPoisson(system, classes) ||
      !classes.every((i) => isTame[i])
    )
      return [];
    // Pollaczek and Khinchine.
    return [{ ...shadow, meanWorkload: sum(classes.map((i) => squares[i])) / speed ** 2 / (2 * (1 - load)) }];
  });
}

/**
 * The single servers that move most like the system. None may be one of the system's own queues: the
 * "simulation" of that queue would only recite the formula that it is meant to check.
 */
function candidates({ policy, speeds, classes }: System): Candidate[] {
  const all = range(classes.length);
  const speed = sum(speeds);
  const pooled = { classes: all, speed, helps: all };
  const own = (i: number, helps: number[]): Candidate => ({ classes: [i], speed: speeds[i], helps });
  const prefixes = all.map((i) => ({ classes: range(i + 1), speed, helps: [i, i + 1] }));
  if (speeds.length === 1 && FCFS_ON_ONE_SERVER.has(policy.type)) return [];

  switch (policy.type) {
    case 'priority':
      if (speeds.length === 1 && (policy.preemptive || classes.length === 1)) return prefixes.slice(1);
      return policy.preemptive ? prefixes : [...prefixes.slice(0, -1), pooled];
    case 'processor-sharing':
      return policy.priorities ? prefixes : [pooled];
    case 'dedicated':
      return [];
    case 'sbcs-id':
      return [...all.map((i) => own(i, [i - 1, i])), pooled];
    case 'cycle-stealing':
      if (policy.beneficiaryThreshold === Infinity) return [];
      return [pooled, own(0, all), own(1, policy.switchBackTime || policy.donorThreshold > 1 ? all : [0])];
    case 'beneficiary-donor': {
      const neverWaits =
        policy.rule === 't1' ? policy.t1 === Infinity : policy.rule !== 'adt' && policy.t2 === 1;
      return [pooled, own(0, all), own(1, neverWaits ? [0] : all)];
    }
    case 'sbcs-cq':
    case 'two-way-stealing':
      return [pooled, own(0, all), own(1, all)];
    default:
      return [pooled];
  }
}
