import { expect, test } from 'vitest';
import { simulate } from '../../dist/src/index.js';
import { expectCovers, referenceCases } from '../support.js';

test.each(referenceCases())(
  'the simulator agrees with the exact chain of $id',
  async ({ model, expected }) => {
    const result = await simulate(model, { threads: 1, precision: 0.03 });
    expect(result.run.converged).toBe(true);
    for (const group of ['classes', 'servers']) {
      for (const [i, metrics] of (expected[group] ?? []).entries()) {
        for (const [metric, value] of Object.entries(metrics))
          expectCovers(result[group][i][metric], value, `${group}[${i}].${metric}`);
      }
    }
  },
);
