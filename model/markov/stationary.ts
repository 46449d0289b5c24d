import { normalize } from '../numbers.js';

/**
 * The stationary distribution of an irreducible chain, from its n × n rates, of which the diagonal is ignored. The
 * states are removed one at a time, with no subtraction (Grassmann, Taksar and Heyman 1985), so rates may lie any
 * distance apart.
 */
export function stationaryOf(rates: readonly ArrayLike<number>[]): number[] {
  const rows = rates.map((row) => Float64Array.from(row));
  for (let last = rows.length - 1; last > 0; last--) {
    const removed = rows[last];
    let out = 0;
    for (let j = 0; j < last; j++) out += removed[j];
    for (let i = 0; i < last; i++) {
      const row = rows[i];
      row[last] /= out;
      const share = row[last];
      if (share !== 0) for (let j = 0; j < last; j++) row[j] += share * removed[j];
    }
  }
  const weights = [1];
  for (let j = 1; j < rows.length; j++)
    weights.push(weights.reduce((total, weight, i) => total + weight * rows[i][j], 0));
  return normalize(weights);
}
