/** Programs and files of the first release, unchanged. test/release/output.json is what that release printed. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, queuelab, ROOT } from '../support.js';

const folder = folderWith();
cpSync(join(ROOT, 'test/release'), folder, { recursive: true });
mkdirSync(join(folder, 'node_modules'));
symlinkSync(ROOT, join(folder, 'node_modules/queuelab'));

/** What a program could read then, it can read now: the same value, or one within both intervals. */
function expectKept(now, then, path) {
  if (typeof then === 'number') expect(Math.abs(now - then), path).toBeLessThanOrEqual(1e-3 * Math.abs(then));
  else if (typeof then !== 'object') expect(now, path).toBe(then);
  else if (then.halfWidth !== undefined)
    expect(Math.abs(now.value - then.value), path).toBeLessThanOrEqual(now.halfWidth + then.halfWidth);
  else {
    if (Array.isArray(then)) expect(now, path).toHaveLength(then.length);
    for (const [key, part] of Object.entries(then)) {
      // These say how the answer was reached, which a release may change.
      if (
        ['jobs', 'replications', 'estimatedError', 'aggregationLevel'].includes(key) &&
        typeof part === 'number'
      )
        expect(now[key], `${path}.${key}`).toBeTypeOf('number');
      else expectKept(now[key], part, `${path}.${key}`);
    }
  }
}

test('a program that uses every export, with models, a study and a custom policy', () => {
  const { stdout, stderr } = spawnSync(process.execPath, ['program.mjs'], { cwd: folder, encoding: 'utf8' });
  expect(stderr).toBe('');
  expectKept(JSON.parse(stdout), JSON.parse(readFileSync(join(folder, 'output.json'), 'utf8')), 'output');
});

test('a saved baseline', () => {
  expect(queuelab(['check', 'baseline.json'], folder)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^All 16 values/),
  });
});

test('a study with claims and figures', () => {
  const { status, stdout } = queuelab(
    ['sweep', 'claims-study.yaml', '--method', 'dr', '--json', '--out', 'out'],
    folder,
  );
  expect([status, JSON.parse(stdout).claims.length]).toEqual([0, 3]);
});
