import { expect, test } from 'vitest';
import { queuelab } from '../support.js';

test('the solvers give what the stored baseline holds', () => {
  expect(queuelab(['check'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^All [\d,]+ values/),
  });
});
