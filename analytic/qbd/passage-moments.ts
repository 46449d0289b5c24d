/**
 * Moments of the time to drop one level (Osogami 2005, section 3.7). Gr[i][j] = E[Tʳ; ends in phase j | phase i].
 *
 * Differentiating the passage's transform gives, with N = (−L − F G⁺)⁻¹ and ⁺ marking the level above,
 *
 *   Gr = N (r G(r−1) + F Σ C(r, i) Gi⁺ G(r−i)),  the sum over i = 1 … r.
 *
 * In the repeating part Gr stands on both sides, a Stein equation. It is solved by doubling, since the plain
 * iteration of the thesis crawls at high load.
 */
import { binomial } from '../../model/numbers.js';
import { doubtful } from '../limits.js';
import { Dense } from '../linalg/dense.js';
import { multiply } from '../linalg/kernel.js';
import type { Level } from './explore.js';
import type { Folded, FoldedLevel } from './fold.js';

export interface PassageMoments {
  /** The phases below in which a passage can end. */
  columns: number[];
  /** G, G1, G2 and G3, each with a row for each phase of the level and a column for each of `columns`. */
  moments: Dense[];
}

const MAX_DOUBLINGS = 64;

/** The time to drop out of the lowest level of a chain that was explored from some level up. */
export function passageMoments({ qbd, levels }: Folded): PassageMoments {
  let above: PassageMoments | undefined;
  for (let i = levels.length - 1; i >= 0; i--) {
    const level = qbd.levels[i];
    const folded = levels[i] as FoldedLevel;
    const own = { columns: folded.passage.columns, moments: [folded.passage.values] };
    const isRepeating = qbd.repeats && i === levels.length - 1;
    const finish = isRepeating ? steinSolver(level, folded) : (known: Dense) => known;
    const upper = isRepeating ? own : above;
    for (let order = 1; order <= 3; order++) {
      const right = own.moments[order - 1].clone().scale(order);
      // In the repeating part the last term is the unknown, and not yet in the list.
      for (let j = 1; upper && j <= order && j < upper.moments.length; j++) {
        const excursion = multiply(upper.moments[j], own.moments[order - j].pickRows(upper.columns));
        right.add(level.up.times(excursion, right.rows), binomial(order, j));
      }
      own.moments.push(finish(folded.stay.solve(right)));
    }
    above = own;
  }
  return above as PassageMoments;
}

/**
 * Solves X = C + A X G by summing Aʲ C Gʲ in blocks that double. A = N F is n × n, X and C are n × c, and G is cut to
 * the c × c rows and columns in which a passage can end.
 */
function steinSolver(level: Level, { stay, passage }: FoldedLevel): (known: Dense) => Dense {
  const n = level.phases.size;
  const powers = [
    { a: stay.solve(level.up.addTo(new Dense(n, n))), g: passage.values.pickRows(passage.columns) },
  ];
  for (let { a, g } = powers[0]; !(a.norm() < 1e-9); powers.push({ a, g })) {
    if (powers.length === MAX_DOUBLINGS) throw doubtful('the moments of its busy periods did not converge');
    a = multiply(a, a);
    g = multiply(g, g);
  }
  return (known) => powers.reduce((sum, { a, g }) => multiply(multiply(a, sum), g).add(sum), known);
}
