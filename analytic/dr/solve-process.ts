/** Dimensionality reduction for processes that users describe themselves. */
import { z } from 'zod';
import { checkShape } from '../../model/check-shape.js';
import { QueuelabError } from '../../model/errors.js';
import { record } from '../../model/fields.js';
import { checkOptions } from '../../model/options.js';
import { MAX_PHASES, TooLarge } from '../limits.js';
import { solveOptionsShape } from '../options.js';
import { type Chain, changed, comeToRest, type State } from '../qbd/chain.js';
import { explore, type Level, stateAt } from '../qbd/explore.js';
import { stationary } from '../qbd/level-distribution.js';
import { asList, type Tally } from '../qbd/tally.js';
import { deepen, planOf } from './deepen.js';
import { couple, type Foreground, type GfbProcess } from './process.js';
import { notGfb } from './reduced-chain.js';
import { type JointQuantity, type Plan, Reduction } from './reduction.js';

/** An FB process if there is one foreground, and an RFB process if there are more: each depends on the chain before it. */
export interface RfbProcess {
  background: Chain;
  foregrounds: Foreground[];
}

export interface ProcessOptions {
  /** Default `dr`. */
  method?: 'dr' | 'dr-pi' | 'dr-ci' | 'dr-deep';
  /** How many moments of each busy period to match. Default 3. */
  busyMoments?: 1 | 2 | 3;
  /** For `dr-deep`. Default 1e-4. */
  tolerance?: number;
}

export interface Measure {
  mean: number;
  secondMoment: number;
  /** P(0), P(1), …, for a quantity that is a count. */
  distribution(): number[];
}

export interface ProcessSolution {
  /** Of each chain's level: the background's, then each foreground's. */
  levels: Measure[];
  /**
   * Of any quantity of the last foreground's state and its background's. Where a level repeats, the quantity must be
   * linear in it; from `kappa` up, it must be a part of one state plus a part of the other.
   */
  measure(quantity: JointQuantity): Measure;
  /** From `dr-deep`: the estimated relative error of `levels`. */
  estimatedError?: number;
}

const { busyMoments, tolerance } = solveOptionsShape;
const optionsSchema = record({
  method: z.enum(['dr', 'dr-pi', 'dr-ci', 'dr-deep']).default('dr'),
  busyMoments,
  tolerance,
});

export function solveProcess(
  process: GfbProcess | RfbProcess,
  options: ProcessOptions = {},
): ProcessSolution {
  const { method, busyMoments: moments, tolerance } = checkOptions(optionsSchema, options);
  checkDescription(process);
  const first = planOf({ method, moments, maxPhases: MAX_PHASES });
  const solveAt = (plan: Plan): { levels: Measure[]; reduction: Reduction } =>
    'foregrounds' in process ? solveRfb(process, plan) : solveGfb(process, plan);
  try {
    const deep =
      method === 'dr-deep'
        ? deepen(first, { tolerance }, solveAt, ({ levels, reduction }) => ({
            reduction,
            values: levels.flatMap(({ mean, secondMoment }) => [mean, secondMoment]),
          }))
        : undefined;
    const { levels, reduction } = deep?.results.at(-1) ?? solveAt(first);
    return {
      levels,
      measure: (quantity) => measureOf(reduction.tally(quantity)),
      ...(deep && { estimatedError: deep.error }),
    };
  } catch (error) {
    if (error instanceof TooLarge)
      throw new QueuelabError(
        'limit',
        `${error.message}. Use dr-pi or dr-ci, or check that the phases are finite and that the levels repeat where stated`,
      );
    throw error;
  }
}

function solveGfb(process: GfbProcess, plan: Plan): { levels: Measure[]; reduction: Reduction } {
  const reduction = reduce(process, plan);
  return {
    levels: [
      measureOf(reduction.tally((_, back) => back[0])),
      measureOf(reduction.tally((front) => front[0])),
    ],
    reduction,
  };
}

function solveRfb(
  { background, foregrounds }: RfbProcess,
  plan: Plan,
): { levels: Measure[]; reduction: Reduction } {
  const qbd = explore(background, plan);
  checkRepeats(background, qbd.repeats ? qbd.levels.at(-1) : undefined);
  const levels = [measureOf(stationary(qbd, plan.maxPhases).tally((state) => state[0]))];
  let reduction: Reduction | undefined;
  for (const foreground of foregrounds) {
    reduction = reduce(couple(reduction?.chain ?? background, foreground), plan);
    levels.push(measureOf(reduction.tally((front) => front[0])));
  }
  return { levels, reduction: reduction as Reduction };
}

/** A wrong claim about where a process repeats would give a wrong number, so each claim is tried on higher levels. */
function reduce(process: GfbProcess, plan: Plan): Reduction {
  const reduction = new Reduction(process, plan);
  const { upper, upperChain, sample, sampleFront } = reduction.survey;
  const { qbd } = reduction.distribution;
  checkRepeats(reduction.chain, qbd.repeats ? qbd.levels.at(-1) : undefined);
  if (!upper || !upperChain) return reduction;
  checkRepeats(upperChain, upper.repeats ? upper.levels.at(-1) : undefined);

  const fronts = new Map<string, State>();
  reduction.distribution.forEach((state) => {
    if (!reduction.chain.backOf(state)) fronts.set(String(state.slice(0, -1)), state.slice(0, -1));
  });
  const backs = upper.levels.flatMap((level) =>
    level.phases.states.slice(0, 50).map((_, phase) => stateAt(level, phase)),
  );
  if (upper.repeats)
    backs.push(
      ...FURTHER.map((step) => changed(backs[backs.length - 1], 0, backs[backs.length - 1][0] + step)),
    );
  const movesOf = (front: State, back: State, side: 0 | 1): string =>
    signature([front, back][side], (go) =>
      process.moves(front, back, (rate, ...next) => go(rate, next[side])),
    );
  for (const front of [...fronts.values()].slice(0, 100)) {
    const back = backs.find(
      (each) =>
        movesOf(front, each, 0) !== movesOf(front, sample, 0) ||
        movesOf(front, each, 1) !== movesOf(sampleFront, each, 1),
    );
    if (back)
      throw notGfb(
        `in [${front}] and [${back}], at or above kappa, one chain's moves still depend on the other`,
      );
  }
  return reduction;
}

/** How many levels higher a claim that a chain repeats is tried. */
const FURTHER = [1, 2, 10, 1000];

function checkRepeats(chain: Chain, last: Level | undefined): void {
  for (let phase = 0; last && phase < last.phases.size; phase++) {
    const movesAt = (step: number): string => {
      const state = stateAt(last, phase, step);
      return signature(state, (go) =>
        chain.moves(state, (rate, next) => rate !== 0 && comeToRest(chain, rate, next, go)),
      );
    };
    const step = FURTHER.find((each) => movesAt(each) !== movesAt(0));
    if (step)
      throw new QueuelabError(
        'input',
        `the moves at level ${last.number + step} differ from those at level ${last.number}. Raise the level from which the chain is said to repeat`,
      );
  }
}

/** The moves out of a state as text, with levels relative to its own. */
function signature(state: State, list: (go: (rate: number, next: State) => void) => void): string {
  const moves: string[] = [];
  list((rate, next) => {
    if (rate !== 0 && String(next) !== String(state))
      moves.push(`${rate.toPrecision(10)}>${changed(next, 0, next[0] - state[0])}`);
  });
  return moves.sort().join(' ');
}

function checkDescription(process: GfbProcess | RfbProcess): void {
  const whole = z.int().min(1);
  const repeats = z.union([z.int().min(0), z.literal(Infinity)]);
  const state = z.array(z.int()).min(1);
  const moves = z.custom((value) => typeof value === 'function', 'must be a function');
  const chain = z.object({ start: state, repeatsFrom: repeats, moves });
  const shape =
    typeof process === 'object' && process !== null && 'foregrounds' in process
      ? z.object({ background: chain, foregrounds: z.array(chain.extend({ kappa: whole })).min(1) })
      : z.object({
          start: z.array(state).length(2),
          kappa: whole,
          foregroundRepeatsFrom: repeats,
          backgroundRepeatsFrom: repeats.optional(),
          moves,
        });
  checkShape(shape, process);
}

function measureOf(tally: Tally): Measure {
  return { mean: tally.first, secondMoment: tally.second, distribution: () => asList(tally.probabilities()) };
}
