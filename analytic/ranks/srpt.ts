/**
 * The formula of soap.ts for a rank that falls steadily, from a job's estimate e to e less its size x. The job's one
 * stretch at ranks up to r has the length r − (e − x), kept within 0 and x. So between the ranks at which any job
 * starts or ends, Q is quadratic and ρ constant, and no steps are needed.
 */
import { countUpTo } from '../../model/numbers.js';
import type { Kind } from './kinds.js';
import { distinctRanks, type Sums, waitBehind } from './soap.js';

export function addFalling(kinds: readonly Kind[], speed: number, sums: readonly Sums[]): void {
  const ranks = distinctRanks(
    Float64Array.from([0, ...kinds.flatMap(({ size, estimate }) => [estimate, estimate - size])]),
  );
  const curve = (): Float64Array => new Float64Array(ranks.length);
  const [entering, leaving, work] = [curve(), curve(), curve()];
  const places = kinds.map(({ size, estimate, jobs }) => {
    const [first, last] = [estimate, estimate - size].map((rank) => countUpTo(ranks, rank) - 1);
    leaving[last] += jobs / speed;
    entering[first] += jobs / speed;
    work[first] += (jobs * size) / speed;
    return [first, last];
  });

  // The load of the stretches that are cut short at each rank. It is summed towards 0 from both ends, since far out
  // it is tiny, and a difference of large sums would be all rounding.
  const cut = curve();
  const zero = countUpTo(ranks, 0) - 1;
  for (let i = 0, slope = 0; i < zero; i++) {
    slope += leaving[i];
    cut[i + 1] = cut[i] + slope * (ranks[i + 1] - ranks[i]);
  }
  for (let i = ranks.length - 1, slope = 0; i > zero; i--) {
    slope += entering[i] - leaving[i];
    cut[i - 1] = Math.max(0, cut[i] + work[i] - slope * (ranks[i] - ranks[i - 1]));
  }
  const [load, squares, stretch] = [curve(), curve(), curve()];
  for (let i = 1; i < ranks.length; i++) {
    const span = (ranks[i] - ranks[i - 1]) / speed;
    load[i] = load[i - 1] + work[i];
    squares[i] = squares[i - 1] + span * (cut[i - 1] + cut[i] + work[i]);
    stretch[i] = stretch[i - 1] + (span * load[i - 1]) / (1 - load[i - 1]);
  }

  for (const [i, { jobClass, jobs, size, piece, isSpread }] of kinds.entries()) {
    const [first, last] = places[i];
    const tied = work[first] / (isSpread ? 2 : 1);
    const wait = waitBehind(squares[first], load[first] - (isSpread ? tied : 0), load[first] - tied);
    sums[jobClass].addEnds(jobs, piece, size / speed, wait + stretch[first] - stretch[last]);
    sums[jobClass].wait += jobs * wait;
    sums[jobClass].waited += jobs * (load[first] + cut[first]);
  }
}
