import { expect, test } from 'vitest';
import { randomChainModel } from '../../dist/bench/random-chains.js';
import { readingsOf } from '../../dist/model/result.js';
import { QueuelabError, simulate, solve } from '../../dist/src/index.js';
import { counterpart, expectCovers } from '../support.js';

function solvedOrRefused(model) {
  try {
    return solve(model, { method: 'chain', maxStates: 60_000, tolerance: 1e-3 });
  } catch (error) {
    expect(error, JSON.stringify(model)).toBeInstanceOf(QueuelabError);
  }
}

test.each([0, 100, 200, 300])(
  'chain and the simulator agree on every metric of 100 small models, from seed %i',
  async (first) => {
    let compared = 0;
    for (let seed = first; seed < first + 100; seed++) {
      const model = randomChainModel(seed);
      const solved = solvedOrRefused(model);
      if (!solved) continue;
      const simulated = readingsOf(await simulate(model, { threads: 1, maxJobs: 5e6 }));
      for (const reading of readingsOf(solved)) {
        const { class: name, metric, value } = reading;
        const estimate = counterpart(simulated, reading);
        const label = `${metric} of ${name} in ${JSON.stringify(model)}`;
        if (value < 1e-9) expect(estimate.value, label).toBeLessThan(1e-9);
        else
          expectCovers({ halfWidth: 0, ...estimate }, value, label, 3 * solved.estimatedError + 1e-6, 0.03);
      }
      compared++;
    }
    expect(compared).toBeGreaterThan(50);
  },
);
