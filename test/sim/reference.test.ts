import { expect, test } from 'vitest';
import { simulate } from '../../dist/src/index.js';
import { expectCovers, referenceCases, WIDEST } from '../support.js';

test.each(referenceCases())(
  'the simulator agrees with the exact chain of $id',
  async ({ model, expected }) => {
    const first = await simulate(model, { threads: 1, precision: 0.03 });
    expect(first).toMatchObject({ run: { converged: true }, warnings: [] });
    for (const group of ['classes', 'servers']) {
      let result = first;
      for (const [i, metrics] of (expected[group] ?? []).entries()) {
        for (const [metric, value] of Object.entries(metrics)) {
          // The run was sized for the mean response time, which can leave another metric too rough to test.
          if (result[group][i][metric].halfWidth > WIDEST * value)
            result = await simulate(model, { threads: 1, metric, precision: 0.7 * WIDEST });
          expectCovers(result[group][i][metric], value, `${group}[${i}].${metric}`);
        }
      }
    }
  },
);
