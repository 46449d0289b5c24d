/**
 * One job's response time as the life of a chain (Osogami 2005, section 3.8.2). Later jobs of its class do not
 * affect it, so its chain never moves up. The levels are cut where the arrivals' distribution has died out.
 */
import { grouped, sum } from '../../model/numbers.js';
import { TooLarge } from '../limits.js';
import { Elimination } from '../linalg/elimination.js';
import { Sparse } from '../linalg/sparse.js';
import { type Chain, comeToRest, type Go, type State } from '../qbd/chain.js';
import { explore, indexOfLevel, type Qbd, stateAt } from '../qbd/explore.js';
import type { LevelDistribution } from '../qbd/level-distribution.js';
import type { Lifetime } from './lifetime.js';

export interface TaggedJob {
  /** The job has left when the chain drops to level 0, or into a state with no moves. */
  chain: Omit<Chain, 'start'>;
  /** The state in which a job that arrives in `state` starts, with the rate of such arrivals. */
  arrive(state: State, go: Go): void;
}

const MAX_CELLS = 600_000;

/**
 * `seen` is the distribution of the states that an arrival finds. Its highest levels, of probability up to `leftOut`,
 * are cut off.
 */
export function lifetimeOf(
  { chain, arrive }: TaggedJob,
  seen: LevelDistribution,
  maxPhases: number,
  leftOut: number,
): Lifetime {
  // For each level that an arrival can find, the rates from its phases into the job's first states.
  const arrivals = seen.qbd.levels.map((level) =>
    level.phases.states.flatMap((_, phase) => {
      const found: { phase: number; rate: number; state: State }[] = [];
      arrive(stateAt(level, phase), (rate, next) => {
        if (rate > 0)
          comeToRest(chain, rate, next, (share, state) => found.push({ phase, rate: share, state }));
      });
      return found;
    }),
  );
  const starts = arrivals.flatMap((found) => found.map(({ state }) => state));
  const qbd = explore({ ...chain, start: starts[0] }, { maxPhases, lowestLevel: 1, starts });
  const sizeAt = (level: number): number => qbd.levels[indexOfLevel(qbd, level)].phases.size;
  if (seen.levelsBeyond(leftOut) * sizeAt(Infinity) > MAX_CELLS) {
    throw new TooLarge(`a job can find more than ${grouped(MAX_CELLS)} different states`);
  }

  const byLevel: Float64Array[] = [];
  const enter = (vector: Float64Array, entries: Entries, levelsHigher: number): void => {
    for (const [level, rates] of entries) {
      while (byLevel.length < level + levelsHigher)
        byLevel.push(new Float64Array(sizeAt(byLevel.length + 1)));
      rates.carry(vector, byLevel[level + levelsHigher - 1]);
    }
  };
  const entries = arrivals.map((found) => entriesOf(found, qbd));
  for (const [i, vector] of seen.vectors.entries()) enter(vector, entries[i], 0);
  let levelsHigher = 0;
  for (const vector of seen.beyond(leftOut)) enter(vector, entries[entries.length - 1], ++levelsHigher);
  return stack(qbd, byLevel);
}

/** By the level entered. */
type Entries = Map<number, Sparse>;

function entriesOf(found: readonly { phase: number; rate: number; state: State }[], qbd: Qbd): Entries {
  const entries: Entries = new Map();
  for (const { phase, rate, state } of found) {
    const rates = entries.get(state[0]) ?? new Sparse();
    rates.add(phase, qbd.levels[indexOfLevel(qbd, state[0])].phases.find(state), rate);
    entries.set(state[0], rates);
  }
  return entries;
}

/** Lays the levels end to end in one vector. */
function stack(qbd: Qbd, byLevel: Float64Array[]): Lifetime {
  const offsets = [0];
  for (const vector of byLevel) offsets.push((offsets.at(-1) as number) + vector.length);
  const initial = new Float64Array(offsets[byLevel.length]);
  for (const [i, vector] of byLevel.entries()) initial.set(vector, offsets[i]);
  const total = sum(initial);
  const downRates = qbd.levels.map(({ down, phases }) => down.rowSums(phases.size));
  const deadEnds = qbd.levels.map(({ local, phases }, i) => {
    const localRates = local.rowSums(phases.size);
    return [...localRates.keys()].filter((phase) => localRates[phase] + downRates[i][phase] === 0);
  });

  return {
    initial: initial.map((rate) => rate / total),
    resolvent(shift) {
      const solvers = qbd.levels.map(
        ({ local }, i) =>
          new Elimination(
            local,
            downRates[i].map((rate) => rate + shift),
          ),
      );
      return (vector) => {
        const times = vector.slice();
        for (let level = byLevel.length; level >= 1; level--) {
          const index = indexOfLevel(qbd, level);
          const here = times.subarray(offsets[level - 1], offsets[level]);
          solvers[index].solveRow(here);
          for (const phase of deadEnds[index]) here[phase] = 0;
          if (level > 1)
            qbd.levels[index].down.carry(here, times.subarray(offsets[level - 2], offsets[level - 1]));
        }
        return times;
      };
    },
  };
}
