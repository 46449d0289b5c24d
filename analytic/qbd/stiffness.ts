/**
 * A chain is stiff if it falls into groups of phases between which it hardly ever moves. Those rare moves decide how
 * much time each group gets, and a method that subtracts loses them in the rounding of the common ones.
 */
import type { Sparse } from '../linalg/sparse.js';

/** A move with a smaller share of its phase's rate is rare. */
const RARE = 1e-8;

/** Whether the phases have two groups or more that only rare moves lead out of. `blocks` hold the rates. */
export function isStiff(phases: number, blocks: readonly Sparse[]): boolean {
  const totals = new Float64Array(phases);
  for (const { from, values } of blocks) for (let e = 0; e < from.length; e++) totals[from[e]] += values[e];
  const sources = Array.from(totals, (): number[] => []);
  for (const { from, to, values } of blocks)
    for (let e = 0; e < from.length; e++)
      if (values[e] > RARE * totals[from[e]]) sources[to[e]].push(from[e]);

  const markLeadingTo = (phase: number, marks: Uint8Array): Uint8Array => {
    const pending = [phase];
    marks[phase] = 1;
    for (const each of pending) {
      for (const source of sources[each]) {
        if (!marks[source]) pending.push(source);
        marks[source] = 1;
      }
    }
    return marks;
  };
  // The last phase to start a walk is in such a group. If that is the only one, every phase leads to it.
  const seen = new Uint8Array(phases);
  let last = 0;
  for (let phase = 0; phase < phases; phase++) {
    if (seen[phase]) continue;
    last = phase;
    markLeadingTo(phase, seen);
  }
  return markLeadingTo(last, new Uint8Array(phases)).includes(0);
}
