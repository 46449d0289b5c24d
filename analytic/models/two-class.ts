/**
 * Turns the rules of a system of two classes, given as one GFB process, into solvers. `twoClassSolver` solves the
 * process by DR, and `twoClassChain` as one whole chain. Both read the classes' metrics off the result in the same way.
 */

import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import { sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import { solveCut } from '../chain/cut.js';
import { DR_METHODS, solveStages } from '../dr/deepen.js';
import { type GfbProcess, restingMoves } from '../dr/process.js';
import { type JointQuantity, Reduction } from '../dr/reduction.js';
import { exactForm } from '../fitting/fitting.js';
import { sourceOf } from '../markovian.js';
import type { State } from '../qbd/chain.js';
import { addProbability, type Tally } from '../qbd/tally.js';
import type { Request, Solution, Solver } from '../solver.js';
import { checkAgreement, checkArrivals, classMetrics } from './class-metrics.js';
import { ARRIVALS } from './rules.js';

export interface TwoClassModel {
  process: GfbProcess;
  /** For each class, its jobs present and those of them that are not being served. */
  classes: { jobs: JointQuantity; waiting: JointQuantity }[];
  /** Each class has a chain of its own, with its arrival phase after the level. By default the first has the foreground. */
  isFirstInBackground?: boolean;
  /** For each server, whether it is serving a job. Absent where the chain does not tell the servers apart. */
  busy?: ((...states: Parameters<JointQuantity>) => boolean)[];
}

export interface TwoClassSystem {
  scope: string;
  /** Besides `INDEPENDENT_ARRIVALS`, which every such system allows. */
  allows: Solver['allows'];
  covers(system: System): boolean;
  /** `depth` is for a system whose rules depend on κ. */
  describe(system: System, request: Request, depth: number): TwoClassModel;
}

export function twoClassSolver({ scope, allows, covers, describe }: TwoClassSystem): Solver {
  return {
    scope,
    methods: DR_METHODS,
    allows: [...INDEPENDENT_ARRIVALS, ...allows],
    covers: (system) => system.classes.length === 2 && covers(system),
    solve: (system, request) =>
      solveStages(
        [
          (plan) => {
            const model = describe(system, request, plan.depth);
            const reduction = new Reduction(model.process, plan);
            return {
              reduction,
              ...read(
                system,
                request,
                model,
                (quantity) => reduction.tally(quantity),
                reduction.flowTolerance,
              ),
            };
          },
        ],
        request,
      ),
  };
}

/** The same rules as one chain, for the method `chain`. No busy period stands in for anything. */
export function twoClassChain({ scope, allows, covers, describe }: TwoClassSystem): Solver {
  return {
    scope,
    methods: ['chain'],
    allows: [...INDEPENDENT_ARRIVALS, ...allows],
    covers: (system) => system.classes.length === 2 && covers(system) && needsNoFit(system),
    solve(system, request) {
      const model = describe(system, request, Infinity);
      const { process, classes } = model;
      const apart = (state: State): [State, State] => [
        state.slice(0, process.start[0].length),
        state.slice(process.start[0].length),
      ];
      const { each, error, chain } = solveCut(
        {
          start: process.start.flat(),
          moves: (state, go) =>
            restingMoves(process, ...apart(state), (rate, front, back) => go(rate, [...front, ...back])),
          extents: (state) => classes.map(({ jobs }) => jobs(...apart(state))),
          firstCaps: classes.map(() => 12 + 2 * (traitsOf(system).withholds ?? 0)),
        },
        request,
      );
      const tally = (quantity: JointQuantity): Tally => {
        const chances = new Map<number, number>();
        each((state, probability) => addProbability(chances, quantity(...apart(state)), probability));
        const [mass, first, second] = [0, 1, 2].map((order) =>
          sum([...chances].map(([value, chance]) => chance * value ** order)),
        );
        return { mass, first, second, probabilities: () => chances };
      };
      return {
        ...read(system, request, model, tally, Math.max(1e-6, 30 * error)),
        estimatedError: error,
        states: chain?.size,
      };
    },
  };
}

function needsNoFit(system: System): boolean {
  const gaps = system.streams.flatMap(({ arrivals }) =>
    arrivals.type === 'renewal' ? arrivals.interarrival : [],
  );
  return [
    ...system.classes.map(({ size }) => size),
    ...gaps,
    ...(traitsOf(system).pauses ?? []).map(({ time }) => time),
  ].every(exactForm);
}

function read(
  system: System,
  request: Request,
  { process, classes, busy, isFirstInBackground }: TwoClassModel,
  tally: (quantity: JointQuantity) => Tally,
  flowTolerance: number,
): Pick<Solution, 'classes' | 'servers'> {
  const average = (quantity: JointQuantity): number => tally(quantity).first;
  for (const i of [0, 1]) {
    const phaseOf = (...states: State[]): number => states[isFirstInBackground ? 1 - i : i][ARRIVALS];
    checkArrivals(
      sourceOf(system, i, request),
      (of) => average((...states) => of(phaseOf(...states))),
      flowTolerance,
    );
  }
  return {
    classes: arrivalRates(system).map((rate, i) => {
      const { jobs, waiting } = classes[i];
      const departures = average(rateOfMoves(process, jobs, (step) => step < 0));
      checkAgreement('a throughput', departures, rate, flowTolerance);
      // Within a class jobs start in order, so an arrival waits just when any of its class then does.
      const waits = rateOfMoves(process, jobs, (step, ...next) => step > 0 && waiting(...next) > 0);
      return classMetrics(rate, tally(jobs), average(waiting), average(waits));
    }),
    servers: busy?.map((isBusy) => ({ utilization: average((front, back) => Number(isBusy(front, back))) })),
  };
}

/** The rate of the moves that `counts` picks by their change to the number of jobs, and by where they lead. */
function rateOfMoves(
  process: GfbProcess,
  jobs: JointQuantity,
  counts: (step: number, ...next: Parameters<JointQuantity>) => boolean,
): JointQuantity {
  return (front, back) => {
    const before = jobs(front, back);
    let total = 0;
    restingMoves(process, front, back, (rate, nextFront, nextBack) => {
      if (counts(jobs(nextFront, nextBack) - before, nextFront, nextBack)) total += rate;
    });
    return total;
  };
}
