/**
 * The probabilities of a folded chain's states: the lowest level's first, then each level's from the one below
 * (Osogami 2005, eq. 3.3). The endless repeating levels are summed in closed form. chain.ts names the matrices.
 */
import { stationaryOf } from '../../model/markov/stationary.js';
import { grouped, largest, range, sum } from '../../model/numbers.js';
import { doubtful, TooLarge } from '../limits.js';
import type { Dense } from '../linalg/dense.js';
import { Lu } from '../linalg/lu.js';
import { Sparse } from '../linalg/sparse.js';
import type { Chain, State } from './chain.js';
import { explore, type Level, type Qbd, stateAt } from './explore.js';
import { type Folded, type FoldedLevel, fold } from './fold.js';
import { censored } from './logarithmic-reduction.js';
import { isStiff } from './stiffness.js';
import { addProbability, type Tally } from './tally.js';

/** A quantity of a state, or undefined to leave the state out. Over the repeating levels it must be linear. */
export type Quantity = (state: State) => number | undefined;

const MOST_LISTED_LEVELS = 1_000_000;

/** A probability distribution over a chain's states. In the repeating part it is matrix-geometric: π R^j. */
export class LevelDistribution {
  readonly qbd: Qbd;
  /** One for each of the chain's levels. */
  readonly vectors: Float64Array[];
  /** Σ π R^j, Σ j π R^j and Σ j² π R^j over the last level and those above. Empty if the chain is finite. */
  private readonly tailSums: Float64Array[] = [];

  /** `first` is proportional to the probabilities of the lowest level. */
  constructor(
    private readonly folded: Folded,
    first: Float64Array,
  ) {
    this.qbd = folded.qbd;
    const { levels } = this.qbd;
    // Each vector is kept at size 1 beside the logarithm of its weight, which may pass 1e308.
    this.vectors = [first];
    const logWeights = [0];
    for (let i = 1; i < levels.length; i++) {
      const vector = this.stepUp(this.vectors[i - 1], i - 1, i);
      const size = sum(vector) || 1;
      this.vectors.push(vector.map((entry) => entry / size));
      logWeights.push(logWeights[i - 1] + Math.log(size));
    }
    const heaviest = largest(logWeights);
    for (const [i, vector] of this.vectors.entries()) scale(vector, Math.exp(logWeights[i] - heaviest));

    const last = this.vectors[levels.length - 1];
    if (folded.tail) {
      const mass = this.above(last).map((entry, i) => entry + last[i]);
      const firstMoment = this.above(mass);
      this.tailSums.push(
        mass,
        firstMoment,
        this.above(firstMoment).map((entry, i) => 2 * entry + firstMoment[i]),
      );
    }
    const total = sum(levels.map((_, i) => sum(this.massAt(i))));
    if (!(total > 0 && total < Infinity)) throw doubtful('its probabilities do not add up');
    for (const vector of [...this.vectors, ...this.tailSums]) scale(vector, 1 / total);
  }

  /** Visits every state of the boundary, and each phase of the last level with the mass of all above it too. */
  forEach(visit: (state: State, probability: number) => void): void {
    for (const [i, level] of this.qbd.levels.entries()) {
      const masses = this.massAt(i);
      for (let phase = 0; phase < masses.length; phase++)
        if (masses[phase] !== 0) visit(stateAt(level, phase), masses[phase]);
    }
  }

  /** Visits every state, up to the level above which next to nothing is left. */
  eachState(visit: (state: State, probability: number) => void): void {
    const { levels } = this.qbd;
    const list = (vector: Float64Array, level: Level, higher: number): void => {
      for (const [phase, probability] of vector.entries())
        if (probability > 0) visit(stateAt(level, phase, higher), probability);
    };
    for (const [i, level] of levels.entries()) list(this.vectors[i], level, 0);
    let higher = 0;
    for (const vector of this.beyond(1e-14)) list(vector, levels.at(-1) as Level, ++higher);
  }

  /** The probability of the states that a quantity does not leave out, and its first two moments over them. */
  tally(quantity: Quantity): Tally {
    const tally = { mass: 0, first: 0, second: 0, probabilities: () => this.probabilities(quantity) };
    this.forEach((state, probability) => {
      const value = quantity(state);
      if (value === undefined) return;
      tally.mass += probability;
      tally.first += probability * value;
      tally.second += probability * value * value;
    });
    const [, levelsAbove, levelsAboveSquared] = this.tailSums;
    for (const { phase, value, slope } of this.tailLines(quantity)) {
      tally.first += slope * levelsAbove[phase];
      tally.second += 2 * value * slope * levelsAbove[phase] + slope * slope * levelsAboveSquared[phase];
    }
    return tally;
  }

  /** The vectors of the levels above the last, until they leave out less than `tolerance`. */
  *beyond(tolerance: number): Generator<Float64Array> {
    if (!this.qbd.repeats) return;
    const top = this.vectors.length - 1;
    let vector = this.vectors[top];
    let left = sum(this.above(vector));
    while (left > tolerance) {
      vector = this.stepUp(vector, top, top);
      // Subtracting is cheaper than a solve, until rounding is all that it leaves.
      left = left - sum(vector) > 1e-12 ? left - sum(vector) : sum(this.above(vector));
      yield vector;
    }
  }

  /** Of a chain that repeats: each phase's probability over all the repeating levels, and −(L + F G + F). */
  repeatingPart(): { masses: Float64Array; drift: Dense } {
    const top = this.vectors.length - 1;
    const level = this.qbd.levels[top];
    return {
      masses: this.tailSums[0].map((mass, phase) => mass + this.vectors[top - 1][phase]),
      drift: level.up.addTo(censored(level, this.folded.levels[top]?.passage), -1),
    };
  }

  /** About how many levels `beyond` gives, judged by the tail's mean height. */
  levelsBeyond(tolerance: number): number {
    const [mass, levelsAbove, levelsAboveSquared] = this.tailSums.map(sum);
    return mass > tolerance && levelsAbove > 0
      ? (levelsAboveSquared / levelsAbove / 2) * Math.log(mass / tolerance)
      : 0;
  }

  private probabilities(quantity: Quantity): Map<number, number> {
    if (this.levelsBeyond(1e-12) > MOST_LISTED_LEVELS) {
      throw new TooLarge(
        `the distribution has more than ${grouped(MOST_LISTED_LEVELS)} entries, which is the limit`,
      );
    }
    const probabilities = new Map<number, number>();
    for (const [i, level] of this.qbd.levels.entries()) {
      for (const [phase, probability] of this.vectors[i].entries()) {
        const value = probability === 0 ? undefined : quantity(stateAt(level, phase));
        if (value !== undefined) addProbability(probabilities, value, probability);
      }
    }
    const lines = this.tailLines(quantity);
    let height = 0;
    for (const vector of this.beyond(1e-12)) {
      height++;
      for (const { phase, value, slope } of lines)
        addProbability(probabilities, value + slope * height, vector[phase]);
    }
    return probabilities;
  }

  /** How a quantity grows with the level, in each repeating phase. */
  private tailLines(quantity: Quantity): { phase: number; value: number; slope: number }[] {
    const level = this.qbd.levels.at(-1) as Level;
    const lines = [];
    for (let phase = 0; this.qbd.repeats && phase < level.phases.size; phase++) {
      const value = quantity(stateAt(level, phase));
      if (value !== undefined)
        lines.push({ phase, value, slope: (quantity(stateAt(level, phase, 1)) as number) - value });
    }
    return lines;
  }

  /** v R + v R² + …, for a vector of the last level. */
  private above(vector: Float64Array): Float64Array {
    const { up } = this.qbd.levels.at(-1) as Level;
    return (this.folded.tail as Lu).solveRow(up.carry(vector, new Float64Array(vector.length)));
  }

  private massAt(index: number): Float64Array {
    return (index === this.vectors.length - 1 && this.tailSums[0]) || this.vectors[index];
  }

  private stepUp(vector: Float64Array, from: number, to: number): Float64Array {
    const { levels } = this.qbd;
    const inflow = levels[from].up.carry(vector, new Float64Array(levels[to].phases.size));
    return (this.folded.levels[to] as FoldedLevel).stay.solveRow(inflow);
  }
}

function scale(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

/** The stationary distribution of a chain, from its rules. */
export function solveQbd(chain: Chain, maxPhases: number): LevelDistribution {
  return stationary(explore(chain, { maxPhases }), maxPhases);
}

/** The stationary distribution of a chain explored from level 0. */
export function stationary(qbd: Qbd, maxPhases: number): LevelDistribution {
  const folded = fold(qbd, maxPhases);
  const n = qbd.levels[0].phases.size;
  if (n === 0) throw doubtful('the chain never reaches level 0');
  // Level 0 with its excursions folded in is a generator Q.
  const matrix = censored(qbd.levels[0], folded.levels[1]?.passage);
  if (isStiff(n, [ratesOf(matrix)])) {
    const rates = range(n).map((i) => matrix.row(i).map((entry) => Math.max(0, -entry)));
    return new LevelDistribution(folded, Float64Array.from(stationaryOf(rates)));
  }
  // With d its rates, π (d 1ᵀ / n − Q) is constant.
  for (let i = 0; i < n; i++) {
    const shift = matrix.data[i * n + i] / n || 1;
    for (let at = i * n; at < (i + 1) * n; at++) matrix.data[at] += shift;
  }
  const first = new Lu(matrix).solveRow(new Float64Array(n).fill(1));
  const total = sum(first);
  if (!first.every((entry) => entry > -1e-8 * total)) throw doubtful('it has negative probabilities');
  return new LevelDistribution(
    folded,
    first.map((entry) => Math.max(0, entry) / total),
  );
}

/** The moves of a generator, given with its sign turned. */
function ratesOf({ data, columns }: Dense): Sparse {
  const rates = new Sparse();
  for (let at = 0; at < data.length; at++)
    if (data[at] < 0) rates.add(Math.floor(at / columns), at % columns, -data[at]);
  return rates;
}

/**
 * Where a chain that was explored from some level up spends its time, given the rates at which it enters that level.
 */
export function timeInUpperLevels(folded: Folded, entries: Float64Array): LevelDistribution {
  const total = sum(entries);
  const first = (folded.levels[0] as FoldedLevel).stay.solveRow(entries.map((rate) => rate / total));
  const size = sum(first);
  return new LevelDistribution(
    folded,
    first.map((time) => time / size),
  );
}
