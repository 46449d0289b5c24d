// A tournament over the calendar's slots, for when they are too many to scan: a binary tree in which each node holds
// the smaller key of its two children. Unlike sim/policies/tournament.ts, it takes keys as the bits of non-negative
// doubles. So a winner rises in registers, with no branch and no wait for a store.

/** A node has its key first, and the winner's slot at the offset `WINNER`. */
const NODE_BYTES = 16;
const WINNER = 8;

export class EventTree {
  /** For each match, the winning key and its slot. The slots' own nodes start at `base`. */
  private readonly nodes: usize;
  /** A changed leaf whose matches have not been replayed. A slot often changes twice in a row. */
  private stale: i32 = 0;

  /** `base`, the number of slots, is a power of 2. */
  constructor(private readonly base: i32) {
    const nodes = changetype<usize>(new StaticArray<u8>(2 * base * NODE_BYTES));
    for (let node = 1; node < 2 * base; node++) {
      store<i64>(nodes + node * NODE_BYTES, i64.MAX_VALUE - 1);
      store<i32>(nodes + node * NODE_BYTES, max(0, node - base), WINNER);
    }
    this.nodes = nodes;
  }

  @inline
  set(slot: i32, key: i64): void {
    const leaf = this.base + slot;
    if (leaf !== this.stale) this.replay();
    store<i64>(this.nodes + leaf * NODE_BYTES, key);
    this.stale = leaf;
  }

  /** Of equal keys, the lowest slot. */
  @inline
  first(): i32 {
    this.replay();
    return load<i32>(this.nodes + NODE_BYTES, WINNER);
  }

  private replay(): void {
    const nodes = this.nodes;
    let node = this.stale;
    let key = load<i64>(nodes + node * NODE_BYTES);
    let winner = node - this.base;
    while (node > 1) {
      const rival = nodes + (node ^ 1) * NODE_BYTES;
      const rivalKey = load<i64>(rival);
      winner ^= (winner ^ load<i32>(rival, WINNER)) & -i32(rivalKey - (node & 1) < key);
      key = min(key, rivalKey);
      node >>= 1;
      store<i64>(nodes + node * NODE_BYTES, key);
      store<i32>(nodes + node * NODE_BYTES, winner, WINNER);
    }
    this.stale = 0;
  }
}
