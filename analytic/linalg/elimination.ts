import type { Sparse } from './sparse.js';

/**
 * Solves x A = v, where −A generates a sparse chain that leaks, by removing its states one at a time
 * (Grassmann, Taksar and Heyman 1985). The state that makes the fewest new links goes first.
 */
export class Elimination {
  private readonly order: number[] = [];
  private readonly meanStay: Float64Array;
  /** Each removed state's links to and from the states that were still there, one state after another. */
  private readonly outgoing = new Links();
  private readonly incoming = new Links();

  /** `rates` are between the states; `leaks` lead out of the chain. */
  constructor(rates: Sparse, leaks: Float64Array) {
    const leak = leaks.slice();
    const out = Array.from(leaks, () => new Map<number, number>());
    const into = Array.from(leaks, () => new Set<number>());
    const link = (from: number, to: number, rate: number): void => {
      if (from === to) return;
      out[from].set(to, (out[from].get(to) ?? 0) + rate);
      into[to].add(from);
    };
    for (const [e, rate] of rates.values.entries()) link(rates.from[e], rates.to[e], rate);

    this.meanStay = new Float64Array(leaks.length);
    const cost = Float64Array.from(leaks, (_, i) => out[i].size * into[i].size);
    while (this.order.length < leaks.length) {
      let state = 0;
      for (let i = 1; i < cost.length; i++) if (cost[i] < cost[state]) state = i;
      let total = leak[state];
      for (const rate of out[state].values()) total += rate;
      this.meanStay[state] = 1 / total;
      this.order.push(state);

      for (const before of into[state]) {
        const share = (out[before].get(state) as number) / total;
        this.incoming.add(before, share);
        out[before].delete(state);
        leak[before] += share * leak[state];
        for (const [after, rate] of out[state]) link(before, after, share * rate);
      }
      for (const [after, rate] of out[state]) {
        this.outgoing.add(after, rate / total);
        into[after].delete(state);
      }
      this.incoming.close();
      this.outgoing.close();
      for (const i of [...into[state], ...out[state].keys()]) cost[i] = out[i].size * into[i].size;
      cost[state] = Infinity;
    }
  }

  /** Turns what enters each state into the time spent in each, in place. */
  solveRow(vector: Float64Array): void {
    const { order, outgoing, incoming, meanStay } = this;
    for (let step = 0; step < order.length; step++) {
      const flow = vector[order[step]];
      for (let e = outgoing.ends[step]; e < outgoing.ends[step + 1]; e++)
        vector[outgoing.states[e]] += flow * outgoing.weights[e];
    }
    for (let step = order.length - 1; step >= 0; step--) {
      let time = vector[order[step]] * meanStay[order[step]];
      for (let e = incoming.ends[step]; e < incoming.ends[step + 1]; e++)
        time += vector[incoming.states[e]] * incoming.weights[e];
      vector[order[step]] = time;
    }
  }
}

class Links {
  readonly states: number[] = [];
  readonly weights: number[] = [];
  readonly ends: number[] = [0];

  add(state: number, weight: number): void {
    this.states.push(state);
    this.weights.push(weight);
  }

  close(): void {
    this.ends.push(this.states.length);
  }
}
