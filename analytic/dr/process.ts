/**
 * Two-dimensional chains that dimensionality reduction (DR) can solve (Osogami 2005, section 3.4). A state is a pair:
 * that of the foreground, `front`, and that of the background, `back`. Each has a level with no upper bound, such as
 * one class's number of jobs. reduction.ts says how they are solved.
 */
import type { Chain, Go, State } from '../qbd/chain.js';

export type GoBoth = (rate: number, foreground: State, background: State) => void;

/**
 * A generalized foreground–background (GFB) process: two chains with levels, which may interact in any way while
 * the background's level is below `kappa`. From `kappa` up, each moves by itself, blind to the other's state.
 */
export interface GfbProcess {
  start: readonly [foreground: State, background: State];
  kappa: number;
  /** The level from which the foreground repeats, as `Chain.repeatsFrom`. */
  foregroundRepeatsFrom: number;
  /** The same for the background. Default `kappa`. */
  backgroundRepeatsFrom?: number;
  /** As `Chain.moves`. Each level changes by at most 1, with what follows at once included. */
  moves(foreground: State, background: State, go: GoBoth): void;
  /** As `Chain.settle`. It must not raise the background's level. */
  settle?(foreground: State, background: State, go: GoBoth): void;
}

/** A chain that depends on the level of another, and does not affect it. */
export interface Foreground {
  start: State;
  repeatsFrom: number;
  /** From this level of the background up, the foreground's moves stay the same. */
  kappa: number;
  moves(state: State, backgroundLevel: number, go: Go): void;
  settle?(state: State, go: Go): void;
}

/** A foreground–background (FB) process, as the GFB process that it is. */
export function couple(background: Chain, foreground: Foreground): GfbProcess {
  return {
    start: [foreground.start, background.start],
    kappa: foreground.kappa,
    foregroundRepeatsFrom: foreground.repeatsFrom,
    backgroundRepeatsFrom: background.repeatsFrom,
    moves(front, back, go) {
      foreground.moves(front, back[0], (rate, next) => go(rate, next, back));
      background.moves(back, (rate, next) => go(rate, front, next));
    },
    settle:
      (foreground.settle || background.settle) &&
      ((front, back, go) => {
        let isFrontAtRest = true;
        foreground.settle?.(front, (probability, next) => {
          isFrontAtRest = false;
          go(probability, next, back);
        });
        if (isFrontAtRest) background.settle?.(back, (probability, next) => go(probability, front, next));
      }),
  };
}

/** Passes on each pair of states in which `settle` leaves this pair, with its share of `rate`. */
export function bothComeToRest(
  process: GfbProcess,
  rate: number,
  front: State,
  back: State,
  go: GoBoth,
): void {
  let isAtRest = true;
  process.settle?.(front, back, (probability, nextFront, nextBack) => {
    isAtRest = false;
    if (probability !== 0) bothComeToRest(process, rate * probability, nextFront, nextBack, go);
  });
  if (isAtRest) go(rate, front, back);
}

/** Every move out of a pair of states, followed to where it comes to rest. */
export function restingMoves(process: GfbProcess, front: State, back: State, go: GoBoth): void {
  process.moves(front, back, (rate, nextFront, nextBack) => {
    if (rate !== 0) bothComeToRest(process, rate, nextFront, nextBack, go);
  });
}
