/**
 * Size-based assignment with cycle stealing and immediate dispatch, for any number of classes, as a recursive FB
 * process (Osogami 2005, section 3.4.3).
 *
 * Server i's helper is its background, with κ = 1: while that is busy, class i stays home. The last server depends on no
 * other. With `helper: last` it helps all classes, and each is solved with the other guests merged into one Poisson
 * class, the strangers. sbcs-server.ts has the state and the rules of a server.
 */

import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import { poissonProcess } from '../../model/markov/arrivals.js';
import { mixture } from '../../model/markov/phase-type.js';
import { normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates, isPoisson } from '../../model/traffic.js';
import { DR_METHODS, keptLayers, type Layer, type Part, solveStages } from '../dr/deepen.js';
import { type JointQuantity, type Plan, Reduction } from '../dr/reduction.js';
import { checkPhases } from '../limits.js';
import { phasesOf, sizeOf, sourceFrom, sourceOf } from '../markovian.js';
import { solveQbd } from '../qbd/level-distribution.js';
import type { Tally } from '../qbd/tally.js';
import type { Request, Solution, Solver } from '../solver.js';
import { checkArrivals, classMetrics, queueLength } from './class-metrics.js';
import { withLongJobsMoment } from './long-server.js';
import { ARRIVALS } from './rules.js';
import { Server } from './sbcs-server.js';

export const sbcsImmediateDispatch: Solver = {
  scope:
    '`sbcs-id` with any number of classes, phase-type sizes and MAP arrivals; with `helper: last`, Poisson',
  methods: DR_METHODS,
  allows: [...INDEPENDENT_ARRIVALS, 'unequal-speeds', 'policy.helper'],
  covers: (system) =>
    system.policy.type === 'sbcs-id' &&
    (!system.policy.helper || isPoisson(system, range(system.classes.length - 1))),
  solve: (system, request) => withLongJobsMoment(system, solve(system, request)),
};

function solve(system: System, request: Request): Solution {
  const rates = arrivalRates(system);
  const classes = system.classes.map((_, i) => ({
    source: sourceOf(system, i, request),
    size: phasesOf(sizeOf(system, i, request)),
  }));
  const last = classes.length - 1;
  const hasOneHelper = 'helper' in system.policy && system.policy.helper !== undefined;
  const merged = (members: number[]): (typeof classes)[number] => ({
    source: sourceFrom(poissonProcess(sum(members.map((i) => rates[i])))),
    size: phasesOf(
      mixture(
        members.map((i) => sizeOf(system, i, request)),
        normalize(members.map((i) => rates[i])),
      ),
    ),
  });
  const serverOf = (i: number, ...visitors: (typeof classes)[number][]): Server =>
    new Server(system.speeds[i], classes[i].source, classes[i].size, ...visitors);
  const servers = classes.map((_, i) =>
    !hasOneHelper ? serverOf(i, classes[i - 1]) : i < last ? serverOf(i) : serverOf(i, merged(range(last))),
  );
  const helpers = range(last).map((i) =>
    hasOneHelper ? serverOf(last, classes[i], merged(range(last).toSpliced(i, 1))) : servers[i + 1],
  );
  // Except in DR-CI, each phase of an idle server is an exit with a busy period of its own, in the server before it.
  if (request.method !== 'dr-ci' && !hasOneHelper)
    checkPhases(2 * (request.moments > 1 ? 3 : 2) ** last, request.maxPhases, 'at least ');

  const layerOf = keptLayers((i, plan): Layer => {
    const next = i + 1 < last && !hasOneHelper ? layerOf(i + 1, plan) : undefined;
    const background =
      next?.reduction.chainOf(servers[i + 1].before(servers[i + 2], next.background, false)) ??
      helpers[i].alone(false);
    return { background, reduction: new Reduction(servers[i].before(helpers[i], background, true), plan) };
  });

  function read(
    i: number,
    tally: (quantity: JointQuantity) => Tally,
    flowTolerance?: number,
  ): Omit<Part, 'reduction'> {
    const server = servers[i];
    checkArrivals(server.source, (of) => tally((front) => of(front[ARRIVALS])).first);
    if (i < last)
      checkArrivals(helpers[i].source, (of) => tally((_, back) => of(back[ARRIVALS])).first, flowTolerance);
    const jobs = tally(
      (front, back) => front[0] - server.hasGuest(front) + (i < last ? helpers[i].hasGuest(back) : 0),
    );
    const waiting = tally((front) => Math.max(0, front[0] - 1)).first;
    const waits = tally((front, back) =>
      front[0] > 0 && back[0] > 0 ? server.source.rates[front[ARRIVALS]] : 0,
    ).first;
    return {
      classes: { [i]: classMetrics(rates[i], jobs, waiting, waits) },
      servers: {
        [i]: {
          utilization: tally((front) => Math.min(1, front[0])).first,
          ...queueLength(tally((front) => front[0])),
        },
      },
    };
  }

  const exact = solveQbd(servers[last].alone(true), request.maxPhases);
  const known = read(last, (quantity) => exact.tally((state) => quantity(state, [1])));
  const stages = range(last)
    .reverse()
    .map((i) => (plan: Plan): Part => {
      const { reduction } = layerOf(i, plan);
      return { reduction, ...read(i, (quantity) => reduction.tally(quantity), reduction.flowTolerance) };
    });
  return solveStages(stages, request, {
    classes: Object.assign([], known.classes),
    servers: Object.assign([], known.servers),
  });
}
