/** Which networks have a product form (Baskett, Chandy, Muntz and Palacios 1975). */
import { mean } from '../distributions/index.js';
import { usesOnly } from '../features.js';
import { traitsOf } from '../policies/index.js';
import { outputOf } from '../policies/processor-sharing.js';
import type { Station, System } from '../system.js';

/** How fast a station works, in servers, by the jobs present. */
export interface Output {
  at(jobs: number): number;
  /** From so many jobs on it stays the same. Infinity if every job has a server. */
  steadyFrom: number;
  /** Whether jobs wait for a server of their own, and do not share. */
  queues: boolean;
}

/** A station's output in a product form. Undefined if the station breaks that form. */
export function productOutput(station: Station): Output | undefined {
  const { policy, speeds, classes, isUnlimited } = station;
  if (isUnlimited)
    return usesOnly(station, ['infinite-servers', 'patience'])
      ? { at: (jobs) => jobs, steadyFrom: Infinity, queues: false }
      : undefined;
  if (!usesOnly(station, [])) return undefined;
  const servers = speeds.length;
  const plain = { at: (jobs: number): number => Math.min(jobs, servers), steadyFrom: servers };
  if (policy.type === 'lcfs' && policy.preemptive && servers === 1) return { ...plain, queues: false };
  if (
    policy.type === 'processor-sharing' &&
    policy.limit === undefined &&
    (!policy.priorities || classes.length === 1)
  )
    return {
      at: (jobs) => outputOf(policy, servers, jobs),
      steadyFrom: Math.max(servers, policy.efficiency?.length ?? 0),
      queues: false,
    };
  const isBlind =
    ['fcfs', 'random-order'].includes(policy.type) ||
    (policy.type === 'lcfs' && !policy.preemptive) ||
    traitsOf(station).actsAsFcfs;
  const isOneSize = classes.every(
    ({ size }) => size.type === 'exponential' && Math.abs(size.mean / mean(classes[0].size) - 1) < 1e-12,
  );
  return isBlind && isOneSize ? { ...plain, queues: true } : undefined;
}

export function hasProductForm(system: System): boolean {
  const { network } = system;
  return (
    network !== undefined &&
    usesOnly(system, ['network', 'infinite-servers', 'population', 'patience']) &&
    network.routes.every(({ steps }) => !steps.some(({ isFork }) => isFork)) &&
    network.stations.every(productOutput)
  );
}
