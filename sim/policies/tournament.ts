import type { Index } from '../policy.js';

/**
 * A row of slots with keys, which finds the smallest in O(log n); of equal keys, the first. Comparisons feed
 * arithmetic, since a branch on random keys mispredicts.
 */
export class Tournament {
  /** The winning key of each match in a binary tree, the slots' own from `base` on. */
  private readonly keys: Float64Array;
  private readonly winners: Int32Array;
  private readonly base: Index;
  /** A changed leaf whose matches have not been replayed. A slot often changes twice in a row. */
  private stale: Index = 0;

  constructor(size: Index, initialKey: number) {
    let base = 1;
    while (base < size) base *= 2;
    const keys = new Float64Array(2 * base);
    const winners = new Int32Array(2 * base);
    for (let node = 2 * base - 1; node >= 1; node--) {
      keys[node] = node < base ? keys[2 * node] : node - base < size ? initialKey : Infinity;
      winners[node] = node < base ? winners[2 * node] : node - base;
    }
    this.keys = keys;
    this.winners = winners;
    this.base = base;
  }

  keyOf(slot: Index): number {
    return this.keys[this.base + slot];
  }

  set(slot: Index, key: number): void {
    const leaf = this.base + slot;
    if (leaf !== this.stale) this.replay();
    this.keys[leaf] = key;
    this.stale = leaf;
  }

  first(): Index {
    this.replay();
    return this.winners[1];
  }

  private replay(): void {
    const keys = this.keys;
    const winners = this.winners;
    for (let node = this.stale >> 1; node >= 1; node >>= 1) {
      const winner = 2 * node + (keys[2 * node + 1] < keys[2 * node] ? 1 : 0);
      keys[node] = keys[winner];
      winners[node] = winners[winner];
    }
    this.stale = 0;
  }
}
