/**
 * A wait and a response time under first come, first served with Poisson arrivals and no capacity, from one level's phases alone.
 *
 * The jobs that queue up behind a job while it waits are a Poisson count, and they are distributed as the queue itself
 * (Haji and Newell 1971). The queue is matrix-geometric, so the wait has P(W > t) = a exp((L + F G + F) t) 1, where a
 * holds the probabilities of the phases with every server busy. The job's own service is independent of it.
 */
import type { PhaseType } from '../../model/markov/phase-type.js';
import { sum } from '../../model/numbers.js';
import { Elimination } from '../linalg/elimination.js';
import { Lu } from '../linalg/lu.js';
import { Sparse } from '../linalg/sparse.js';
import { phasesOf } from '../markovian.js';
import type { LevelDistribution } from '../qbd/level-distribution.js';
import type { Lifetime } from './lifetime.js';

/** The wait of a job that does wait. `seen` repeats from the level at which every server is busy. */
export function poissonWait(seen: LevelDistribution): Lifetime {
  const { masses, drift } = seen.repeatingPart();
  const total = sum(masses);
  return {
    initial: masses.map((mass) => mass / total),
    resolvent(shift) {
      const wait = new Lu(drift.clone().addToDiagonal(shift), 'M-matrix');
      return (vector) => wait.solveRow(vector);
    },
  };
}

/** The response time. The service is put first, as the sum is the same. */
export function serviceThenWait(seen: LevelDistribution, size: PhaseType, speed: number): Lifetime {
  const { count, starts, jumps, exits } = phasesOf(size, speed);
  const { masses, drift } = seen.repeatingPart();
  const initial = new Float64Array(count + masses.length);
  for (const { rate, to } of starts) initial[to] = rate;
  const moves = new Sparse();
  for (const [from, row] of jumps.entries()) for (const { rate, to } of row) moves.add(from, to, rate);

  return {
    initial,
    resolvent(shift) {
      const service = new Elimination(
        moves,
        Float64Array.from(exits, (rate) => rate + shift),
      );
      const wait = new Lu(drift.clone().addToDiagonal(shift), 'M-matrix');
      return (vector) => {
        const times = vector.slice();
        service.solveRow(times.subarray(0, count));
        const served = sum(exits.map((rate, phase) => rate * times[phase]));
        times.set(wait.solveRow(masses.map((mass, phase) => served * mass + vector[count + phase])), count);
        return times;
      };
    },
  };
}
