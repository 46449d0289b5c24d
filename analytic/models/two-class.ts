/** What the systems of two classes in one GFB process share: reading both classes off one reduction. */
import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import { DR_METHODS, solveStages } from '../dr/deepen.js';
import { type GfbProcess, restingMoves } from '../dr/process.js';
import { type JointQuantity, Reduction } from '../dr/reduction.js';
import { sourceOf } from '../markovian.js';
import type { State } from '../qbd/chain.js';
import type { Request, Solver } from '../solver.js';
import { checkAgreement, checkArrivals, classMetrics } from './class-metrics.js';

const ARRIVALS = 1;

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
  /** Besides arrivals of each class's own. */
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
            const { process, classes, busy, isFirstInBackground } = describe(system, request, plan.depth);
            const reduction = new Reduction(process, plan);
            const average = (quantity: JointQuantity): number => reduction.tally(quantity).first;
            for (const i of [0, 1]) {
              const phaseOf = (...states: State[]): number =>
                states[isFirstInBackground ? 1 - i : i][ARRIVALS];
              checkArrivals(
                sourceOf(system, i, request),
                (of) => average((...states) => of(phaseOf(...states))),
                reduction.flowTolerance,
              );
            }
            return {
              reduction,
              classes: arrivalRates(system).map((rate, i) => {
                const { jobs, waiting } = classes[i];
                const departures = average(rateOfMoves(process, jobs, (step) => step < 0));
                checkAgreement('a throughput', departures, rate, reduction.flowTolerance);
                // Within a class jobs start in order, so an arrival waits just when any of its class then does.
                const waits = rateOfMoves(process, jobs, (step, ...next) => step > 0 && waiting(...next) > 0);
                return classMetrics(rate, reduction.tally(jobs), average(waiting), average(waits));
              }),
              servers: busy?.map((isBusy) => ({
                utilization: average((front, back) => Number(isBusy(front, back))),
              })),
            };
          },
        ],
        request,
      ),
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
