/**
 * Markov chains described by their rules, from which the solvers build the matrices.
 *
 * This folder solves quasi-birth–death processes (QBDs; Osogami 2005, sections 3.2.1 and 3.2.3). A state is a level,
 * such as a number of jobs, and one of finitely many phases. From some level up every level looks the same, so a few
 * matrices describe them all. For a level of n phases:
 *
 *   F   the rates to the level above (`up`), n × its phases
 *   L   the rates within the level (`local`), n × n
 *   B   the rates to the level below (`down`), n × its phases
 *   G   from each phase, the probability of first reaching the level below in each of its phases; shaped as B
 *   R   where the levels repeat, n × n: the next level's probabilities are this one's times R
 *
 * explore.ts writes down F, L and B, fold.ts finds each level's G, and level-distribution.ts the probabilities.
 */

/** The level, then any whole numbers that make up the phase. */
export type State = readonly number[];

/** Takes one move of a chain: its rate or probability, and the state that it leads to. */
export type Go = (rate: number, next: State) => void;

/** A quasi-birth–death process: a chain whose level changes by at most 1 at a time. */
export interface Chain {
  /** Any state that the chain keeps returning to. */
  start: State;
  /** From this level up the phases are the same, and above it the moves are too. Infinity for a finite chain. */
  repeatsFrom: number;
  /** Calls `go` for each event that can happen in a state, with its rate. */
  moves(state: State, go: Go): void;
  /**
   * What happens at once after an event, such as starting a waiting job: calls `go` with the probability of each
   * outcome, or not at all if nothing happens. It is applied again until nothing does.
   */
  settle?(state: State, go: Go): void;
}

/** Passes on each state in which `state` comes to rest, with its share of `rate`. */
export function comeToRest(chain: Pick<Chain, 'settle'>, rate: number, state: State, go: Go): void {
  let isAtRest = true;
  chain.settle?.(state, (probability, next) => {
    isAtRest = false;
    if (probability !== 0) comeToRest(chain, rate * probability, next, go);
  });
  if (isAtRest) go(rate, state);
}

export function isSame(left: State, right: State): boolean {
  if (left === right) return true;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return left.length === right.length;
}

/** A copy with one entry changed, and optionally the level too. */
export function changed(state: State, index: number, value: number, levelStep = 0): number[] {
  const next = state.slice();
  next[index] = value;
  next[0] += levelStep;
  return next;
}

/** Numbers states in order of appearance. */
export class StateIndex {
  readonly states: State[] = [];
  private buckets = new Int32Array(16);

  /** With `from` = 1, states that differ only in level count as one. */
  constructor(private readonly from: 0 | 1) {}

  get size(): number {
    return this.states.length;
  }

  /** −1 if the state is new. */
  find(state: State): number {
    return this.buckets[this.bucketOf(state)] - 1;
  }

  add(state: State): number {
    const bucket = this.bucketOf(state);
    if (this.buckets[bucket] !== 0) return this.buckets[bucket] - 1;
    this.buckets[bucket] = this.states.push(state);
    if (2 * this.size > this.buckets.length) {
      this.buckets = new Int32Array(4 * this.buckets.length);
      for (let i = 0; i < this.size; i++) this.buckets[this.bucketOf(this.states[i])] = i + 1;
    }
    return this.size - 1;
  }

  private bucketOf(state: State): number {
    const { buckets, states, from } = this;
    let hash = 0;
    for (let i = from; i < state.length; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (state[i] + 7), 0x9e3779b1);
    for (let bucket = hash >>> 8; ; bucket++) {
      bucket &= buckets.length - 1;
      if (buckets[bucket] === 0) return bucket;
      const other = states[buckets[bucket] - 1];
      let i: number = from;
      while (i < state.length && state[i] === other[i]) i++;
      if (i >= state.length && other.length === state.length) return bucket;
    }
  }
}
