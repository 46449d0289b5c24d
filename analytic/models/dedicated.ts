import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import type { System } from '../../model/system.js';
import type { Request, Solution, Solver } from '../solver.js';
import { classAlone } from './subsystem.js';

/**
 * The solver of `dedicated`. Each class is a single-server queue of its own, which is handed to `solveExactly`. The
 * registry passes both functions in, since it imports this file.
 */
export function dedicated(
  coversExactly: (system: System) => boolean,
  solveExactly: (system: System, request: Request) => Solution,
): Solver {
  const queuesOf = (system: System): System[] =>
    system.speeds.map((speed, i) => classAlone(system, i, [speed]));
  return {
    scope: '`dedicated`, wherever each class by itself has an exact solution',
    methods: ['exact'],
    allows: [...INDEPENDENT_ARRIVALS, 'unequal-speeds', 'patience'],
    covers: (system) => system.policy.type === 'dedicated' && queuesOf(system).every(coversExactly),
    solve(system, request) {
      const solutions = queuesOf(system).map((queue) => solveExactly(queue, request));
      return {
        classes: solutions.map(({ classes }) => classes[0]),
        servers: solutions.map(({ classes: [own], servers }) => ({
          ...own,
          utilization: servers?.[0].utilization,
        })),
      };
    },
  };
}
