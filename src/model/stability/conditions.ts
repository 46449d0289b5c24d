/** Each policy's stability conditions, for jobs that are never lost and never abandon. */
import { tail } from '../../distributions/tail.js';
import { dot, range, sum } from '../../numbers.js';
import type { SettingsOf, System } from '../system.js';
import { arrivalRates, hasEqualSpeeds, isPoisson, workRates } from '../traffic.js';
import { beneficiaryDonor, cycleStealing, sbcsCentralQueue, sbcsImmediateDispatch } from './stealing.js';

/** Stability needs `load < limit`. */
export interface Condition {
  subject: string;
  load: number;
  limit: number;
}

export interface Conditions {
  necessary: Condition[];
  /** Whether meeting them all proves stability. */
  sufficient: boolean;
}

function totalLoad(system: System): Condition {
  return { subject: 'the load', load: sum(workRates(system)) / sum(system.speeds), limit: 1 };
}

export function conditionsOf(system: System): Conditions {
  const { policy, speeds } = system;
  const work = workRates(system);
  const perServer = (workAt: (server: number) => number): Conditions => ({
    necessary: speeds.map((speed, i) => ({
      subject: `the load of server ${i + 1}`,
      load: workAt(i) / speed,
      limit: 1,
    })),
    sufficient: true,
  });

  switch (policy.type) {
    case 'dedicated':
      return perServer((server) => work[server]);
    case 'round-robin':
    case 'random': {
      // Several periodic streams can fall into step with the rotation, and load the servers unevenly.
      const mayLock = policy.type === 'round-robin' && system.streams.length > 1 && !isPoisson(system);
      const even = sum(work) / speeds.length;
      return mayLock ? { necessary: [totalLoad(system)], sufficient: false } : perServer(() => even);
    }
    case 'power-of-d':
      return { necessary: [totalLoad(system), ...slowestSubsets(system, policy)], sufficient: true };
    case 'size-interval':
    case 'tags':
      return perServer((server) => workInInterval(system, policy, server));
    case 'sbcs-id':
      return sbcsImmediateDispatch(system);
    case 'sbcs-cq':
      return sbcsCentralQueue(system, policy);
    case 'cycle-stealing':
      return cycleStealing(system, policy);
    case 'beneficiary-donor':
      return beneficiaryDonor(system, policy);
    case 'threshold': {
      const used = speeds.filter((_, i) => policy.thresholds[i] < Infinity);
      return { necessary: [totalLoad({ ...system, speeds: used })], sufficient: true };
    }
    case 'custom':
      // It may run jobs faster than their servers' speeds, or leave servers idle.
      return { necessary: [], sufficient: false };
    default:
      return { necessary: [totalLoad(system)], sufficient: true };
  }
}

/** The j slowest servers must cope with the jobs whose d choices all fall among them. */
function slowestSubsets(system: System, { d }: SettingsOf<'power-of-d'>): Condition[] {
  if (hasEqualSpeeds(system)) return [];
  const ascending = system.speeds.toSorted((a, b) => a - b);
  let work = sum(workRates(system));
  let speed = sum(ascending);
  return range(ascending.length - d).map((dropped) => {
    const count = ascending.length - dropped - 1;
    work *= (count + 1 - d) / (count + 1);
    speed -= ascending[count];
    return {
      subject: `the load that cannot avoid the ${count} slowest servers`,
      load: work / speed,
      limit: 1,
    };
  });
}

function workInInterval(
  system: System,
  policy: SettingsOf<'size-interval' | 'tags'>,
  server: number,
): number {
  const from = policy.cutoffs[server - 1] ?? 0;
  const to = policy.cutoffs[server] ?? Infinity;
  const perJob = system.classes.map(({ size }) => {
    const beyond = tail(size, to);
    const wasted = policy.type === 'tags' && to < Infinity ? to * beyond.probability : 0;
    return tail(size, from).partialMean - beyond.partialMean + wasted;
  });
  return dot(arrivalRates(system), perJob);
}
