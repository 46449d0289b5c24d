/**
 * The stays of the background at levels from κ up, as phase-type distributions (Osogami 2005, sections 3.5.2 and 3.6).
 *
 * A stay starts with an opening, which is a distribution over the states at level κ, and ends in an exit, which is a
 * state just below. A passage is a pair of the two. The variants of DR differ only in which passages share a fit.
 */
import type { Coxian } from '../../model/distributions/coxian.js';
import { erlang } from '../../model/distributions/erlang.js';
import { withDefaultThird } from '../../model/fit/feasibility.js';
import { fitNearest } from '../../model/fit/minimal.js';
import { sum } from '../../model/numbers.js';
import type { State } from '../qbd/chain.js';
import type { Folded } from '../qbd/fold.js';
import { passageMoments } from '../qbd/passage-moments.js';
import type { BusyPeriods, BusyPhase, Entry } from './reduced-chain.js';
import type { Survey } from './survey.js';

export interface Passage {
  opening: number;
  exit: State;
  exitIndex: number;
  /** E[Tʳ; this exit | this opening] for r = 0 … 3: the first is the exit's probability. */
  moments: number[];
}

/** A busy period of low variability could ask for any number of phases. Beyond this many, it gets the nearest fit. */
const MAX_FIT_PHASES = 6;
/** A passage with less than this share of every moment of its opening is rounding noise. */
const NEGLIGIBLE = 1e-11;

export function passagesOf({ openings }: Survey, upper: Folded): Passage[] {
  const { columns, moments } = passageMoments(upper);
  const { levels, exits } = upper.qbd;
  return openings.flatMap(({ states, probabilities }, opening) => {
    const rows = states.map((state) => levels[0].phases.find(state));
    const mixed = moments.map(({ data }) =>
      columns.map((_, j) => sum(rows.map((row, i) => probabilities[i] * data[row * columns.length + j]))),
    );
    const totals = mixed.map(sum);
    return columns
      .map((exitIndex, j) => ({
        opening,
        exit: exits.states[exitIndex],
        exitIndex,
        moments: mixed.map((values) => values[j]),
      }))
      .filter(
        ({ moments: own }) =>
          own.every((value) => value > 0) && own.some((value, r) => value > NEGLIGIBLE * totals[r]),
      );
  });
}

/** One Coxian distribution for each group of passages, whose openings count in proportion to `weights`. */
export class FittedPeriods implements BusyPeriods {
  readonly phases: BusyPhase[] = [];
  readonly sample: State;
  private readonly firstPhases: { probability: number; phase: number }[][];

  constructor(
    private readonly survey: Survey,
    groups: Iterable<Passage[]>,
    weights: readonly number[],
    momentCount: number,
  ) {
    this.sample = survey.sample;
    this.firstPhases = survey.openings.map(() => []);
    for (const group of groups) this.addPeriod(group, weights, momentCount);
  }

  enter(entry: Entry): { probability: number; phase: number }[] {
    return this.firstPhases[this.survey.openingOf(entry)];
  }

  phase(index: number): BusyPhase {
    return this.phases[index];
  }

  private addPeriod(group: readonly Passage[], weights: readonly number[], momentCount: number): void {
    const pooled = [0, 1, 2, 3].map((r) =>
      sum(group.map(({ opening, moments }) => weights[opening] * moments[r])),
    );
    const exitShares = new Map<State, number>();
    for (const { opening, exit, moments } of group) {
      exitShares.set(exit, (exitShares.get(exit) ?? 0) + (weights[opening] * moments[0]) / pooled[0]);
      const starts = this.firstPhases[opening];
      const last = starts.at(-1);
      if (last?.phase === this.phases.length) last.probability += moments[0];
      else starts.push({ probability: moments[0], phase: this.phases.length });
    }
    const fit = fitPeriod(pooled[1] / pooled[0], pooled[2] / pooled[0], pooled[3] / pooled[0], momentCount);
    for (const [i, rate] of fit.rates.entries()) {
      const onward = fit.continue[i] ?? 0;
      const exits =
        onward === 1
          ? []
          : [...exitShares].map(([state, share]) => ({ rate: rate * (1 - onward) * share, state }));
      this.phases.push({ onward: rate * onward, exits });
    }
  }
}

function fitPeriod(first: number, second: number, third: number, momentCount: number): Coxian {
  if (momentCount === 1) return erlang(first, 1);
  return fitNearest(
    momentCount === 2 ? withDefaultThird(first, second / first ** 2 - 1) : [first, second, third],
    MAX_FIT_PHASES,
  );
}

export function groupBy(passages: readonly Passage[], keyOf: (passage: Passage) => unknown): Passage[][] {
  const groups = new Map<unknown, Passage[]>();
  for (const passage of passages) {
    const key = keyOf(passage);
    if (!groups.get(key)?.push(passage)) groups.set(key, [passage]);
  }
  return [...groups.values()];
}
