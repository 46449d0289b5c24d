/** Every solver, and which of them cover a model. A new solver is one more entry here. */
import type { System } from '../src/model/system.js';
import { hasEqualSpeeds } from '../src/model/traffic.js';
import { buzenBondi, drAggregated, mitraniKing } from './approximations/aggregated-priority.js';
import { nelsonTowsley } from './approximations/nelson-towsley.js';
import { drPooled } from './approximations/pooled-priority.js';
import { reducedState } from './approximations/reduced-state/index.js';
import { completed } from './complete.js';
import { beneficiaryDonor } from './models/beneficiary-donor.js';
import { cycleStealing } from './models/cycle-stealing.js';
import { dedicated } from './models/dedicated.js';
import { erlangQueue } from './models/erlang.js';
import { fcfs } from './models/fcfs.js';
import { nonpreemptivePriority } from './models/nonpreemptive-priority.js';
import { preemptivePriority } from './models/preemptive-priority.js';
import {
  egalitarianSharing,
  exactPrioritySharing,
  exponentialPrioritySharing,
  vanDerMei,
} from './models/processor-sharing.js';
import { isLossless } from './models/rules.js';
import { sbcsCentralQueue } from './models/sbcs-cq.js';
import { sbcsImmediateDispatch } from './models/sbcs-id.js';
import { equalSizePriority, randomDispatch, singleServer } from './models/single-server.js';
import { thresholdChain } from './models/threshold.js';
import { METHODS, type Method, type Request, type Solution, type Solver } from './solver.js';

/** Within a method, closed forms come before chains. */
export const SOLVERS: readonly Solver[] = [
  erlangQueue,
  singleServer,
  equalSizePriority,
  randomDispatch,
  egalitarianSharing,
  exactPrioritySharing,
  fcfs,
  thresholdChain,
  dedicated(
    (system) => routesFor(system, 'exact').length > 0,
    (system, request) => {
      const [first, second] = routesFor(system, 'exact');
      return completed(first.solve(request), second, request);
    },
  ),
  preemptivePriority,
  nonpreemptivePriority,
  sbcsImmediateDispatch,
  sbcsCentralQueue,
  cycleStealing,
  beneficiaryDonor,
  exponentialPrioritySharing,
  drAggregated,
  drPooled,
  reducedState,
  nelsonTowsley,
  vanDerMei,
  buzenBondi,
  mitraniKing,
];

/** One way to solve a given model. */
export interface Route {
  method: Method;
  solve(request: Omit<Request, 'method'>): Solution;
}

/** By one method or, without one, by all, the most accurate first. */
export function routesFor(system: System, only?: Method): Route[] {
  const forms = isFcfsInDisguise(system)
    ? [system, { ...system, policy: { type: 'fcfs' } } as const]
    : [system];
  return (only ? [only] : METHODS).flatMap((method) =>
    SOLVERS.filter(({ methods }) => methods.includes(method)).flatMap((solver): Route[] => {
      const form = forms.find(solver.covers);
      return form ? [{ method, solve: (request) => solver.solve(form, { ...request, method }) }] : [];
    }),
  );
}

/** Whether every job fares as it would in one first-come, first-served queue. */
function isFcfsInDisguise(system: System): boolean {
  const { policy, classes, speeds } = system;
  if (policy.type === 'priority') return classes.length === 1;
  if (['fcfs', 'processor-sharing', 'srpt', 'custom'].includes(policy.type)) return false;
  return (
    speeds.length === 1 || (policy.type === 'least-work-left' && hasEqualSpeeds(system) && isLossless(system))
  );
}
