/**
 * The one-dimensional chain that stands in for a GFB process (Osogami 2005, section 3.5).
 *
 * Its state is the foreground's followed by one number: from 0 up, a background state below κ; from −1 down, a
 * phase of one of the busy periods that replace the levels from κ up.
 */
import { QueuelabError } from '../../model/errors.js';
import { type Chain, type Go, isSame, type State, StateIndex } from '../qbd/chain.js';
import { bothComeToRest, type GfbProcess, restingMoves } from './process.js';

/** A way into level κ: the background states that one kind of move leads to, with their rates. */
export interface Entry {
  front: State;
  backs: State[];
  rates: number[];
}

/** A busy phase passes to the next one, or ends in one of the background states just below κ. */
export interface BusyPhase {
  onward: number;
  exits: { rate: number; state: State }[];
}

export interface BusyPeriods {
  /** The first phases of the periods that an entry starts, with their probabilities. */
  enter(entry: Entry): { probability: number; phase: number }[];
  phase(index: number): BusyPhase;
  /** Any background state from κ up. To the foreground they are all alike. */
  readonly sample: State;
}

export class ReducedChain implements Chain {
  readonly repeatsFrom: number;
  readonly start: State;
  /** The foreground's moves during a busy period, which are the same in all its phases. */
  private readonly fronts = new StateIndex(0);
  private readonly frontMoves: { rate: number; next: State }[][] = [];

  constructor(
    readonly process: GfbProcess,
    readonly kappa: number,
    private readonly busy: BusyPeriods,
    /** The background states below κ. Chains that share it share their numbering. */
    readonly backs = new StateIndex(0),
  ) {
    this.repeatsFrom = process.foregroundRepeatsFrom;
    let start: State | undefined;
    bothComeToRest(process, 1, ...process.start, (_, front, back) => {
      start ??= this.join(front, back);
    });
    this.start = start as State;
  }

  /** The background's state, or undefined during a busy period. */
  backOf(state: State): State | undefined {
    const index = state[state.length - 1];
    return index < 0 ? undefined : this.backs.states[index];
  }

  moves(state: State, go: Go): void {
    const front = state.slice(0, -1);
    const index = state[state.length - 1];
    if (index >= 0) {
      for (const entry of this.explicitMoves(front, this.backs.states[index], go)) {
        const rate = entry.rates.reduce((a, b) => a + b);
        for (const { probability, phase } of this.busy.enter(entry))
          go(rate * probability, extended(entry.front, ~phase));
      }
      return;
    }
    for (const { rate, next } of this.movesWhileBusy(front)) go(rate, extended(next, index));
    const { onward, exits } = this.busy.phase(~index);
    if (onward > 0) go(onward, extended(front, index - 1));
    for (const exit of exits) {
      bothComeToRest(this.process, exit.rate, front, exit.state, (rate, nextFront, back) =>
        go(rate, this.join(nextFront, back)),
      );
    }
  }

  /** Passes on the moves that stay below κ, and gives the others, grouped by where they leave the foreground. */
  explicitMoves(front: State, back: State, go: Go): Entry[] {
    const entries: Entry[] = [];
    restingMoves(this.process, front, back, (rate, nextFront, nextBack) => {
      if (nextBack[0] < this.kappa) return go(rate, this.join(nextFront, nextBack));
      if (nextBack[0] > this.kappa || back[0] < this.kappa - 1)
        throw notGfb(`the background jumps from [${back}] to [${nextBack}]`);
      const entry = entries.find((known) => isSame(known.front, nextFront));
      entry?.backs.push(nextBack);
      entry?.rates.push(rate);
      if (!entry) entries.push({ front: nextFront, backs: [nextBack], rates: [rate] });
    });
    return entries;
  }

  private join(front: State, back: State): State {
    if (back[0] >= this.kappa)
      throw notGfb(`the background starts in [${back}] or is sent there at once, which is not below kappa`);
    return extended(front, this.backs.add(back));
  }

  private movesWhileBusy(front: State): { rate: number; next: State }[] {
    const index = this.fronts.add(front);
    if (index < this.frontMoves.length) return this.frontMoves[index];
    const { sample } = this.busy;
    const moves: { rate: number; next: State }[] = [];
    this.process.moves(front, sample, (rate, nextFront, nextBack) => {
      if (rate === 0 || isSame(nextFront, front)) return;
      bothComeToRest(this.process, rate, nextFront, nextBack, (share, next, back) => {
        if (!isSame(back, sample))
          throw notGfb(`one move changes both [${front}] and [${sample}], at or above kappa`);
        moves.push({ rate: share, next });
      });
    });
    this.frontMoves.push(moves);
    return moves;
  }
}

function extended(front: State, last: number): State {
  const state = front.slice();
  state.push(last);
  return state;
}

export function notGfb(reason: string): QueuelabError {
  return new QueuelabError(
    'input',
    `this is not a GFB process: ${reason}. Correct the moves, or raise kappa`,
  );
}
