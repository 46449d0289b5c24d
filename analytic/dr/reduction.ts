/**
 * Dimensionality reduction (DR) of a GFB process, from its rules to its joint distribution (Osogami 2005, section
 * 3.5).
 *
 * A chain with two unbounded levels is too large to solve. But while the background is at level κ or above, the
 * foreground feels only how long that lasts and in which state it ends. So each such stay, a busy period, is replaced
 * by a few phases that have the same moments. That leaves one unbounded level, which analytic/qbd can solve.
 *
 * survey.ts finds the ways into and out of those levels, busy-periods.ts fits the stays, and reduced-chain.ts gives
 * the rules of the chain that is left. DR-PI and DR-CI (section 3.6) save phases by letting stays share a fit.
 */
import { sum } from '../../model/numbers.js';
import { checkPhases } from '../limits.js';
import type { State } from '../qbd/chain.js';
import { type Folded, fold } from '../qbd/fold.js';
import { type LevelDistribution, solveQbd, timeInUpperLevels } from '../qbd/level-distribution.js';
import { plusIndependent, type Tally, union } from '../qbd/tally.js';
import { FittedPeriods, groupBy, type Passage, passagesOf } from './busy-periods.js';
import type { GfbProcess } from './process.js';
import { ReducedChain } from './reduced-chain.js';
import { Survey } from './survey.js';

export interface Plan {
  /**
   * Which passages share a busy period. With `each`, none do (DR). With `by exit`, those with the same exit do (DR-PI).
   * With `one`, all do (DR-CI). With `heaviest`, those that matter most have their own, and the rest share by exit.
   */
  periods: 'each' | 'by exit' | 'one' | 'heaviest';
  /** How far κ lies above the lowest level that the process allows. */
  depth: number;
  /** How many moments of each busy period are matched. */
  moments: number;
  maxPhases: number;
  /** With `heaviest`, about how many phases the periods of their own may take. Default: a share of `maxPhases`. */
  ownPhases?: number;
}

/**
 * A quantity of the two states. Where a level repeats it must be linear in it; and from κ up, a part that depends on
 * the foreground plus a part that depends on the background.
 */
export type JointQuantity = (foreground: State, background: State) => number;

/** With `heaviest`, the busy periods of their own may take about this share of the phases. */
const SHARE_FOR_OWN_PERIODS = 0.3;

export class Reduction {
  readonly chain: ReducedChain;
  readonly survey: Survey;
  /** How nearly the background keeps its flows. Passages that share a period keep them only as well as their weights are known. */
  readonly flowTolerance: number;
  private readonly upper: Folded | undefined;
  private readonly periods: FittedPeriods;
  private solved: LevelDistribution | undefined;
  private solvedUpper: LevelDistribution | undefined;

  constructor(
    readonly process: GfbProcess,
    readonly plan: Plan,
  ) {
    const { maxPhases } = plan;
    const survey = new Survey(process, process.kappa + plan.depth, maxPhases);
    const checkRoomFor = (busyPhases: number, qualifier: string): void =>
      checkPhases(survey.explicitPhases + survey.frontPhases * busyPhases, maxPhases, qualifier);
    this.survey = survey;
    // Every exit needs a period of its own, except in DR-CI.
    if (plan.periods !== 'one') checkRoomFor(survey.upper?.exits.size ?? 0, 'at least ');
    // Not every opening leads to every exit, so only a count far beyond the limit is refused unseen.
    const pairs = survey.openings.length * (survey.upper?.exits.size ?? 0);
    if (plan.periods === 'each' && pairs > 4 * maxPhases) checkRoomFor(2 * pairs, 'about ');
    this.upper = survey.upper && fold(survey.upper, maxPhases);
    const passages = this.upper ? passagesOf(survey, this.upper) : [];
    const { groups, weights } = this.arrange(passages, checkRoomFor);
    this.flowTolerance = groups.length === passages.length ? 1e-5 : plan.periods === 'one' ? 0.05 : 0.01;
    this.periods = new FittedPeriods(survey, groups, weights, plan.moments);
    checkRoomFor(this.periods.phases.length, '');
    this.chain = new ReducedChain(process, survey.kappa, this.periods);
  }

  /** The reduced chain of another process with the same background, in the same numbering. */
  chainOf(process: GfbProcess): ReducedChain {
    return new ReducedChain(process, this.survey.kappa, this.periods, this.chain.backs);
  }

  /** The stationary distribution of the reduced chain. */
  get distribution(): LevelDistribution {
    this.solved ??= this.solve(this.chain);
    return this.solved;
  }

  /** The probability of the levels that the busy periods replace. */
  get replacedMass(): number {
    return this.distribution.tally((state) => (this.chain.backOf(state) ? undefined : 0)).mass;
  }

  /**
   * The moments of a quantity of both states. During a busy period the two are taken as independent, which leaves
   * every mean as it is.
   */
  tally(quantity: JointQuantity): Tally {
    const { distribution, chain } = this;
    const { sample, sampleFront } = this.survey;
    const explicit = distribution.tally((state) => {
      const back = chain.backOf(state);
      return back && quantity(state.slice(0, -1), back);
    });
    const busy = distribution.tally((state) =>
      chain.backOf(state) ? undefined : quantity(state.slice(0, -1), sample),
    );
    const upper = busy.mass > 0 ? this.upperDistribution() : undefined;
    if (!upper) return union(explicit, busy);
    const base = quantity(sampleFront, sample);
    return union(
      explicit,
      plusIndependent(
        busy,
        upper.tally((back) => quantity(sampleFront, back) - base),
      ),
    );
  }

  /** Groups the passages that share a busy period. `weights` say how often each opening occurs. */
  private arrange(
    passages: Passage[],
    checkRoomFor: (phases: number, qualifier: string) => void,
  ): { groups: Passage[][]; weights: number[] } {
    const { survey, plan } = this;
    const room =
      plan.periods === 'each'
        ? Infinity
        : plan.periods === 'heaviest'
          ? (plan.ownPhases ?? SHARE_FOR_OWN_PERIODS * plan.maxPhases) / survey.frontPhases / 2.5
          : 0;
    const even = survey.openings.map(() => 1);
    if (passages.length <= Math.max(1, room)) {
      if (plan.moments > 1 && passages.length > plan.maxPhases) checkRoomFor(2 * passages.length, 'about ');
      return { groups: passages.map((passage) => [passage]), weights: even };
    }

    // How often each opening occurs comes from a rough solution, with one exponential period for each.
    const rough = new ReducedChain(
      this.process,
      survey.kappa,
      new FittedPeriods(
        survey,
        groupBy(passages, ({ opening }) => opening),
        even,
        1,
      ),
    );
    const rates = even.length === 1 ? even : this.openingRates(rough, this.solve(rough));
    const total = sum(rates);
    const weights = rates.map((rate) => (total > 0 ? rate / total : 0) + 1e-30);
    const importance = ({ opening, moments }: Passage): number => weights[opening] * moments[2];
    const own = new Set(
      passages.toSorted((a, b) => importance(b) - importance(a)).slice(0, Math.floor(room)),
    );
    const groups = groupBy(passages, (passage) =>
      own.has(passage) ? passage : plan.periods === 'one' ? 0 : passage.exitIndex,
    );
    return { groups, weights };
  }

  private solve(chain: ReducedChain): LevelDistribution {
    return solveQbd(chain, this.plan.maxPhases);
  }

  private openingRates(chain: ReducedChain, distribution: LevelDistribution): number[] {
    const rates = this.survey.openings.map(() => 0);
    distribution.forEach((state, probability) => {
      const back = chain.backOf(state);
      if (back?.[0] !== chain.kappa - 1) return;
      for (const entry of chain.explicitMoves(state.slice(0, -1), back, () => {})) {
        rates[this.survey.openingOf(entry)] += probability * sum(entry.rates);
      }
    });
    return rates;
  }

  /**
   * The background's distribution, given that it is at κ or above. Undefined if that is too rare for floating point.
   */
  private upperDistribution(): LevelDistribution | undefined {
    if (this.solvedUpper || !this.upper) return this.solvedUpper;
    const { phases } = this.upper.qbd.levels[0];
    const entries = new Float64Array(phases.size);
    for (const [opening, rate] of this.openingRates(this.chain, this.distribution).entries()) {
      const { states, probabilities } = this.survey.openings[opening];
      for (const [i, state] of states.entries()) entries[phases.find(state)] += rate * probabilities[i];
    }
    if (sum(entries) > 1e-300) this.solvedUpper = timeInUpperLevels(this.upper, entries);
    return this.solvedUpper;
  }
}
