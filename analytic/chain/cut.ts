/**
 * Solves an endless chain by cutting it off. An extent is a count that can grow without end, such as a class's jobs, and
 * a cut gives each extent a cap. The cut grows until the answer stands still.
 *
 * Each solve shows how fast each extent's distribution falls off, and so where the next cut must lie. The error is taken
 * to be in proportion to the tail that is cut off: the change from the last cut to this one gives the factor.
 */
import { brief, largest, range, sum } from '../../model/numbers.js';
import { TooLarge } from '../limits.js';
import type { State } from '../qbd/chain.js';
import { type CutChain, exploreCut, type Process, stateOf, tooManyStates } from './explore.js';
import { stationaryOf } from './stationary.js';

/** Visits each state that is not negligible. */
export type EachState = (visit: (state: State, probability: number) => void) => void;

export interface Solved {
  each: EachState;
  /** Relative, of the means and second moments of the extents. */
  error: number;
  /** The last cut. A QBD has none. */
  chain?: CutChain;
}

export interface Aim {
  tolerance: number;
  maxStates: number;
  warnings: Set<string>;
}

/** The error that is left to rounding and to the linear solver. */
export const LEAST_ERROR = 1e-9;
/** An answer that cannot be made better than this is not given. */
const WORST = 0.02;
/** A cap grows by at most `MOST_GROWTH` times in a step, or by `LAST_GROWTH` times if that should reach the tolerance. */
const MOST_GROWTH = 4;
const LAST_GROWTH = 8;

/** Of one extent: its mean and second moment, the rate at which its probabilities fall, and the error that the cut leaves. */
interface Tail {
  moments: number[];
  decay: number;
  error: number;
}

export function solveCut(process: Process, { tolerance, maxStates, warnings }: Aim): Solved {
  let caps = process.firstCaps;
  let before: { tails: Tail[]; caps: number[]; size: number; isIterated: boolean } | undefined;
  for (let expected = 1000, isLast = false; ; ) {
    const chain = exploreCut(process, caps, maxStates, expected);
    const { probabilities, isIterated } = stationaryOf(chain, before?.isIterated ?? false);
    const tails = caps.map((cap, extent) => tailOf(chain, probabilities, extent, cap));
    const left = sum(tails.map(({ error }) => error));
    const factor = before ? sensitivity(before.tails, tails) : 30;
    const error = Math.max(LEAST_ERROR, factor * left);
    const each: EachState = (visit) => {
      for (let i = 0; i < chain.size; i++)
        if (probabilities[i] > 1e-18) visit(stateOf(chain, i), probabilities[i]);
    };
    if (error <= tolerance && (before || left < LEAST_ERROR)) return { each, error, chain };

    const wanted = tails.map(({ error: own, decay }, i) => {
      const excess = Math.log((own * factor * 4 * caps.length) / tolerance);
      return own === 0 || (excess <= 0 && before)
        ? caps[i]
        : caps[i] + Math.max(3, Math.ceil(decay > 0 ? (1.25 * excess) / decay : Infinity));
    });
    // The states are counted before they are listed: they grow with each cap as they did from the last cut to this one.
    const growth = sum(caps.map((cap, i) => Math.log(cap / (before?.caps[i] ?? cap))));
    const power =
      before && growth > 0
        ? Math.max(0.5, Math.log(chain.size / before.size) / growth)
        : Math.max(1, Math.log(chain.size) / sum(caps.map(Math.log)));
    const countAt = (next: readonly number[]): number =>
      chain.size * Math.exp(power * sum(next.map((cap, i) => Math.log(cap / caps[i]))));
    const toward = (share: number): number[] =>
      wanted.map((cap, i) =>
        Math.round(
          caps[i] * Math.min(cap / caps[i], cap > LAST_GROWTH * caps[i] ? MOST_GROWTH : Infinity) ** share,
        ),
      );
    const fits = (next: number[]): boolean => countAt(next) < Math.min(0.9 * maxStates, 40 * chain.size);
    const next = range(9)
      .map((step) => toward(1 - step / 10))
      .find(fits);
    const reach =
      next && sum(tails.map((tail, i) => tail.error * Math.exp(-tail.decay * (next[i] - caps[i]))));
    const isCramped = countAt(toward(1)) >= 0.9 * maxStates;
    if (
      isLast ||
      !next ||
      String(next) === String(caps) ||
      (isCramped && before && (reach as number) > 2 * WORST && countAt(next) > maxStates / 4)
    ) {
      if (error > WORST || !before) throw tooLarge(tails, countAt(wanted), maxStates);
      warnings.add(
        `The chain met its limit of states at an estimated error of ${brief(100 * error, 1)}%. Raise --max-states for more digits.`,
      );
      return { each, error, chain };
    }
    isLast = isCramped && countAt(next) > maxStates / 3;
    [expected, before, caps] = [countAt(next), { tails, caps, size: chain.size, isIterated }, next];
  }
}

function tailOf(
  { size, coordinates, width, stride, isCut }: CutChain,
  probabilities: Float64Array,
  extent: number,
  cap: number,
): Tail {
  const chances = new Float64Array(cap + 1);
  for (let i = 0; i < size; i++) chances[coordinates[i * stride + width + extent]] += probabilities[i];
  const moments = [1, 2].map((order) => sum(chances.map((chance, count) => chance * count ** order)));
  if (!isCut[extent]) return { moments, decay: Infinity, error: 0 };
  // Windows of counts smooth over batches. The last counts are bent by the cut itself.
  const span = Math.max(1, Math.floor(cap / 6));
  const [top, upper, lower] = [0, 1, 2].map((back) =>
    sum(chances.subarray(Math.max(0, cap + 1 - (back + 1) * span), cap + 1 - back * span)),
  );
  const slope = upper > 0 ? Math.max(Math.log(lower / upper), Math.log(upper / top) / 2) / span : Infinity;
  // A class that starves, or waits for more jobs, piles up at the cut and has no tail below it.
  const decay = top > 0 && (top > 0.4 || top > 1e3 * upper) ? 0 : slope;
  const beyond = decay > 0 ? Math.max(chances[cap], top / Math.expm1(Math.min(20, decay * span))) : 1;
  const reach = cap + Math.min(cap, 1 / Math.max(0, decay));
  return { moments, decay, error: beyond && Math.min(1, (beyond * reach ** 2) / moments[1]) };
}

/** The change in the moments for each unit of the tails' errors, with room to spare. */
function sensitivity(before: readonly Tail[], now: readonly Tail[]): number {
  const gap = largest(
    now.flatMap(({ moments }, i) =>
      moments.map((value, order) => Math.abs(value - before[i].moments[order]) / (value || 1)),
    ),
  );
  const fall = sum(before.map(({ error }, i) => Math.abs(error - now[i].error)));
  return Math.min(1000, Math.max(3, (4 * gap) / fall) || 3);
}

function tooLarge(tails: readonly Tail[], needed: number, most: number): TooLarge {
  return tails.every(({ decay }) => decay > 0)
    ? tooManyStates(Number(brief(Math.max(needed, 1.5 * most), 2)), 'about ', most)
    : new TooLarge('its queues do not fall off within the limit of states, so the model may be unstable');
}
