/** A replication cut into batches, each with its totals and its martingale controls, so that a fit has enough to go on. */
import { range } from '../../model/numbers.js';
import type { MartingaleSpec } from './setup.js';
import type { Sums, Totals } from './totals.js';

/** A run at one moment. All but the features are running sums, so a batch is the difference of two snapshots. */
export interface Snapshot {
  /** For each station, a row or one for each period. A station that is not watched has none. */
  stations: Sums[][];
  martingales: number[];
  features: number[];
  shadowAreas: number[];
}

/** What a fit must know of the controls that `addBatches` lists. */
export interface ControlLayout {
  /** How many there are up to each tier, of which a fit takes as many as its batches can bear. */
  tiers: number[];
  /** For each, the index of the plain signal that it is made of, or −1. */
  parents: number[];
}

export function controlLayout({ signals, basics, features }: MartingaleSpec, shadows: number): ControlLayout {
  const none = (count: number): number[] => range(count).fill(-1);
  const ofSignals = (rows: number): number[] => range(rows * signals).map((i) => shadows + (i % signals));
  const products = features - 1 - basics;
  const parts = [
    none(shadows + signals + basics),
    [...ofSignals(1 + basics), ...none((basics * (basics + 1)) / 2)],
    [...ofSignals(products), ...none(products)],
  ];
  return {
    tiers: [...new Set(parts.map((_, i) => parts.slice(0, i + 1).flat().length))],
    parents: parts.flat(),
  };
}

/**
 * Adds the batches between the snapshots to each station's totals. `shadowMeans` are the shadows' mean workloads.
 *
 * Beside the martingales, the change of any function of the state over a batch has mean 0. Those changes stand for what
 * the batch's luck does to the jobs of the next.
 */
export function addBatches(
  totals: Totals[],
  snapshots: readonly Snapshot[],
  { signals, basics, features }: MartingaleSpec,
  shadowMeans: readonly number[],
): void {
  const changes = (read: (snapshot: Snapshot) => number[]): number[][] => {
    const rows = snapshots.map(read);
    return rows.slice(1).map((row, i) => row.map((value, j) => value - rows[i][j]));
  };
  for (const [i, station] of totals.entries()) {
    const rows = range(snapshots[0].stations[i].length).map((row) =>
      changes(({ stations }) => stations[i][row]),
    );
    if (rows.length === 0) continue;
    for (const [period, each] of (station.periods ?? []).entries()) each.batches = rows[period];
    station.batches = rows.reduce((whole, part) =>
      whole.map((sums, j) => sums.map((total, k) => total + part[j][k])),
    );
  }
  totals[0].controls = changes(({ stations, martingales, features: state, shadowAreas }) => {
    const basic = state.slice(1, 1 + basics);
    return [
      ...shadowMeans.map((workload, i) => shadowAreas[i] - workload * stations[0][0][0]),
      ...martingales.slice(0, signals),
      ...basic,
      ...martingales.slice(signals, (1 + basics) * signals),
      ...martingales.slice(features * signals),
      ...basic.flatMap((value, i) => basic.slice(i).map((other) => value * other)),
      ...martingales.slice((1 + basics) * signals, features * signals),
      ...state.slice(1 + basics),
    ];
  });
}
