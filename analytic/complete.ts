/**
 * A closed form gives means at once, but few details such as percentiles. This adds them from `other`, a chain for the
 * same model, which is solved only if they are wanted.
 */

import { unlessRefused } from '../model/errors.js';
import { AFFORDABLE_PHASES, TooLarge } from './limits.js';
import { once } from './once.js';
import type { GroupSolution, Request, Route, Solution } from './solver.js';

export function withDetails(
  solution: Solution,
  other: Route | undefined,
  request: Omit<Request, 'method'>,
): Solution {
  if (!other) return solution;
  const details = once(() => attempt(other, request));
  const complete = (group: GroupSolution, i: number): GroupSolution => ({
    distribution() {
      const distribution = details()?.classes[i].distribution;
      if (!distribution) throw new TooLarge('the formula gives only moments');
      return distribution();
    },
    ...group,
    jobsSecondMoment: group.jobsSecondMoment ?? details()?.classes[i].jobsSecondMoment,
    hasRoughTail: !group.response && other.method !== 'exact' && i > 0,
    response: group.response ?? (() => details()?.classes[i].response?.() ?? {}),
    wait: group.wait ?? (() => details()?.classes[i].wait?.()),
  });
  return { ...solution, classes: solution.classes.map(complete) };
}

/** Undefined if the route fails, would need a fit, or would add a caveat of its own. */
function attempt(route: Route, request: Omit<Request, 'method'>): Solution | undefined {
  const warnings = new Set<string>();
  const solution = unlessRefused(() =>
    route.solve({ ...request, warnings, fitting: undefined, maxPhases: AFFORDABLE_PHASES / 2 }),
  );
  if (!solution || warnings.size > 0) return undefined;
  if (route.method !== 'exact')
    request.warnings.add(`What the formulas do not give, such as percentiles, comes from ${route.method}.`);
  return solution;
}
