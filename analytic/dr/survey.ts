/** The first walk over a GFB process. It finds every way into the levels from κ up, and every way out. */
import { sum } from '../../model/numbers.js';
import { type Chain, isSame, type State, StateIndex } from '../qbd/chain.js';
import { explore, type Qbd } from '../qbd/explore.js';
import type { GfbProcess } from './process.js';
import { type BusyPeriods, type BusyPhase, type Entry, notGfb, ReducedChain } from './reduced-chain.js';

/** A distribution over the states at level κ with which a busy period can start. */
export interface Opening {
  states: State[];
  probabilities: number[];
}

/** During the walk, all busy periods are one phase that leads to every exit found so far. */
export class Survey implements BusyPeriods {
  readonly openings: Opening[] = [];
  /** The background from κ up. Undefined if the process never gets there. */
  upper: Qbd | undefined;
  /** The background's own rules from κ up. */
  upperChain: Chain | undefined;
  /** A pair of states at level κ. */
  sample: State = [];
  sampleFront: State = [];
  /** In the reduced chain's widest level: the phases below κ, and the foreground's phases during a busy period. */
  readonly explicitPhases: number = 0;
  readonly frontPhases: number = 0;
  private readonly entered = new StateIndex(0);
  private readonly openingIndex = new Map<string, number>();
  private hasNewExits = false;

  constructor(
    private readonly process: GfbProcess,
    readonly kappa: number,
    private readonly maxPhases: number,
  ) {
    let qbd: Qbd;
    do {
      this.hasNewExits = false;
      qbd = explore(new ReducedChain(process, kappa, this), { maxPhases });
    } while (this.hasNewExits);
    for (const { phases } of qbd.levels) {
      const busy = phases.states.filter((state) => state[state.length - 1] < 0).length;
      this.frontPhases = Math.max(this.frontPhases, busy);
      this.explicitPhases = Math.max(this.explicitPhases, phases.size - busy);
    }
  }

  /** The index in `openings` of an entry's distribution. */
  openingOf({ backs, rates }: Entry): number {
    const total = sum(rates);
    const probabilities = rates.map((rate) => rate / total);
    const key = backs.map((back, i) => `${this.entered.add(back)}:${Math.fround(probabilities[i])}`).join();
    if (!this.openingIndex.has(key))
      this.openingIndex.set(key, this.openings.push({ states: backs, probabilities }) - 1);
    return this.openingIndex.get(key) as number;
  }

  enter(entry: Entry): { probability: number; phase: number }[] {
    this.openingOf(entry);
    const { upper } = this;
    if (!upper) [this.sampleFront, this.sample] = [entry.front, entry.backs[0]];
    if (!upper || entry.backs.some((back) => upper.levels[0].phases.find(back) < 0)) {
      this.upperChain ??= this.backgroundAlone();
      this.upper = explore(this.upperChain, {
        maxPhases: this.maxPhases,
        lowestLevel: this.kappa,
        starts: this.entered.states,
      });
      this.hasNewExits ||= upper !== undefined && this.upper.exits.size > upper.exits.size;
    }
    return [{ probability: 1, phase: 0 }];
  }

  phase(): BusyPhase {
    return { onward: 0, exits: (this.upper as Qbd).exits.states.map((state) => ({ rate: 1, state })) };
  }

  private backgroundAlone(): Chain {
    const { process, sampleFront: front } = this;
    return {
      start: this.sample,
      repeatsFrom: Math.max(this.kappa, process.backgroundRepeatsFrom ?? 0),
      moves: (back, go) =>
        process.moves(front, back, (rate, nextFront, next) => {
          if (isSame(nextFront, front)) go(rate, next);
          else if (rate !== 0 && !isSame(next, back))
            throw notGfb(`one move changes both [${front}] and [${back}], at or above kappa`);
        }),
      settle: (back, go) =>
        process.settle?.(front, back, (probability, nextFront, next) => {
          if (!isSame(nextFront, front))
            throw notGfb(`the background's move to [${back}] changes the foreground, at or above kappa`);
          go(probability, next);
        }),
    };
  }
}
