/** Every solver, and which of them cover a model. A new solver is one more entry here. */

import type { System } from '../model/system.js';
import { buzenBondi, drAggregated, mitraniKing } from './approximations/aggregated-priority.js';
import { nelsonTowsley } from './approximations/nelson-towsley.js';
import { drPooled } from './approximations/pooled-priority.js';
import { reducedState } from './approximations/reduced-state/index.js';
import { wholeChain } from './chain/index.js';
import { withDetails } from './complete.js';
import { formsOf } from './forms.js';
import { beneficiaryDonor } from './models/beneficiary-donor.js';
import { cycleStealing } from './models/cycle-stealing.js';
import { dedicated } from './models/dedicated.js';
import { equalSharing } from './models/equal-sharing.js';
import { erlangQueue } from './models/erlang.js';
import { fcfs } from './models/fcfs.js';
import { infiniteServers, saturated } from './models/no-queue.js';
import { nonpreemptivePriority } from './models/nonpreemptive-priority.js';
import { blindOrders } from './models/orders.js';
import { preemptivePriority } from './models/preemptive-priority.js';
import { exactPrioritySharing, exponentialPrioritySharing, vanDerMei } from './models/processor-sharing.js';
import { randomDispatch, randomToLocal } from './models/random-dispatch.js';
import { sbcsCentralQueue } from './models/sbcs-cq.js';
import { sbcsImmediateDispatch } from './models/sbcs-id.js';
import { equalSizePriority, singleServer } from './models/single-server.js';
import { thresholdChain } from './models/threshold.js';
import { twoClassChain, twoClassSolver } from './models/two-class.js';
import { periodQueue } from './periods/index.js';
import { rankQueue } from './ranks/index.js';
import type { Request, Route, Solution } from './solver.js';
import { isAllowed, METHODS, type Method, type Solver } from './solver.js';

const TWO_CLASS_SYSTEMS = [sbcsCentralQueue, cycleStealing, beneficiaryDonor];

/** Within a method, closed forms come before chains. */
export const SOLVERS: readonly Solver[] = [
  infiniteServers,
  saturated,
  periodQueue,
  erlangQueue,
  singleServer,
  equalSizePriority,
  rankQueue,
  blindOrders,
  randomDispatch,
  randomToLocal(coversExactly, solveExactly),
  equalSharing,
  exactPrioritySharing,
  fcfs,
  thresholdChain,
  dedicated(coversExactly, solveExactly),
  preemptivePriority,
  nonpreemptivePriority,
  sbcsImmediateDispatch,
  ...TWO_CLASS_SYSTEMS.map(twoClassSolver),
  wholeChain,
  ...TWO_CLASS_SYSTEMS.map(twoClassChain),
  exponentialPrioritySharing,
  drAggregated,
  drPooled,
  reducedState,
  nelsonTowsley,
  vanDerMei,
  buzenBondi,
  mitraniKing,
];

/** The ways to solve a system, by one method or by all, the most accurate first. */
export function routesFor(system: System, only?: Method): Route[] {
  const forms = formsOf(system);
  return (only ? [only] : METHODS).flatMap((method) =>
    SOLVERS.filter(({ methods }) => methods.includes(method)).flatMap((solver): Route[] => {
      // A solver is not even asked about a system that uses a feature which it does not list.
      const form = forms.find((each) => isAllowed(each, solver.allows) && solver.covers(each));
      return form ? [{ method, solve: (request) => solver.solve(form, { ...request, method }) }] : [];
    }),
  );
}

function coversExactly(system: System): boolean {
  return routesFor(system, 'exact').length > 0;
}

function solveExactly(system: System, request: Request): Solution {
  const [first, second] = routesFor(system, 'exact');
  return withDetails(first.solve(request), second, request);
}
