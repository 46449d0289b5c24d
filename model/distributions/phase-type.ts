/** The time to absorption of any Markov chain. model/markov/phase-type.ts has the algebra. */
import { z } from 'zod';
import { LIMITS, list, matrix, probability, record } from '../fields.js';
import { checkRateMatrix, ROUNDING, reachable } from '../markov/check-rates.js';
import type { PhaseType } from '../markov/phase-type.js';
import { exitRates, phaseTypeMoment, phaseTypeTail } from '../markov/phase-type.js';
import { brief, normalize, sum } from '../numbers.js';
import type { Path } from '../problems.js';
import { refuse } from '../problems.js';
import { defineFamily } from './family.js';

export const phaseTypeFamily = defineFamily({
  schema: record({
    type: z.literal('phase-type'),
    initial: list(probability, LIMITS.densePhases),
    generator: matrix,
  }),
  dimensions: { generator: -1 },
  build,
  moment: phaseTypeMoment,
  tail: phaseTypeTail,
  phases: { count: ({ initial }) => initial.length, chain: (distribution) => distribution },
});

function build(spec: PhaseType, path: Path): PhaseType {
  const total = sum(spec.initial);
  if (total > 1 + ROUNDING) refuse([...path, 'initial'], `must add up to at most 1, not ${brief(total, 8)}`);
  checkRateMatrix(spec.generator, spec.initial.length, [...path, 'generator']);
  const generator = spec.generator.map((row, i) => {
    if (row[i] >= 0 || sum(row) > -ROUNDING * row[i]) {
      refuse(
        [...path, 'generator', i],
        'the diagonal entry must be negative, and the row must add up to 0 or less',
      );
    }
    return row.with(i, row[i] - Math.max(0, sum(row)));
  });
  const initial = total > 1 - 1e-12 ? normalize(spec.initial) : spec.initial;
  const distribution: PhaseType = { type: 'phase-type', initial, generator };

  const exits = exitRates(distribution).map((rate) => rate > 0);
  const trapped = reachable(exits, (to, from) => generator[from][to] > 0).indexOf(false);
  if (trapped >= 0) {
    refuse(
      [...path, 'generator', trapped],
      'a job in this phase never ends. Make a row that it can reach add up to less than 0',
    );
  }
  return distribution;
}
