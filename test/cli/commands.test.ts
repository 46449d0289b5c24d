import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { POLICIES } from '../../dist/model/policies/index.js';
import { readModel, simulate } from '../../dist/src/index.js';
import { SCHEMAS } from '../../scripts/schema.js';
import { BIN, classes, fileWith, folderWith, launch, queuelab, ROOT } from '../support.js';

const file = (model) => fileWith('model.json', model);

test.each([
  [3, ['simulate', file({ classes: classes([1.2]) })], /load is 1.2 and must be below 1/],
  [3, ['solve', file({ classes: classes([1]) })], /unstable/],
  [2, ['solve', 'missing.yaml'], /missing.yaml/],
  [2, ['simulate', 'examples/web-tier.yaml', '--precision', 'high'], /--precision/],
  [2, ['solve', 'examples/warm-up.yaml'], /Use simulate/],
  [2, ['validate', 'tesis'], /"thesis"/],
  [1, ['validate', 'examples/web-tier.yaml', '--method', 'mitrani-king'], /browse .* fails/],
  [4, ['simulate', 'examples/web-tier.yaml', '--precision', '1e-4', '--max-jobs', '1e6'], /Raise --max-jobs/],
])('exit %i: %j', (status, args, message) => {
  const outcome = queuelab(args);
  expect(outcome).toMatchObject({ status, stderr: expect.not.stringMatching(/\n +at /) });
  expect(status === 1 ? outcome.stdout : outcome.stderr).toMatch(message);
});

test('Ctrl-C prints what is known so far', async () => {
  // The policy reports each run that it starts, so the test knows when there is something to print.
  const policy = `import base from '${new URL('../../examples/shortest-job-first.mjs', import.meta.url)}';
    export default (cluster) => { console.error('run'); return base(cluster); };`;
  const folder = folderWith({
    'policy.mjs': policy,
    'model.json': { policy: { type: 'custom', module: 'policy.mjs' }, classes: classes([0.5]) },
  });
  const { child, output, ended } = launch(
    ['simulate', 'model.json', '--precision', '1e-4', '--json'],
    folder,
  );
  await expect.poll(() => output.stderr.split('run').length, { timeout: 60_000 }).toBeGreaterThan(20);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect(status).toBe(4);
  expect(JSON.parse(stdout)).toMatchObject({
    run: { stoppedBy: 'interrupt' },
    overall: { meanResponse: { halfWidth: expect.any(Number) } },
  });
});

test('a closed pipe ends quietly', async () => {
  const { child, ended } = launch(['solve', 'examples/call-centre.yaml']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

test.skipIf(!existsSync('/dev/full'))('a full disk gets a message', () => {
  const full = openSync('/dev/full', 'w');
  const outcome = spawnSync(process.execPath, [BIN, 'solve', 'examples/call-centre.yaml'], {
    cwd: ROOT,
    stdio: ['ignore', full, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(full);
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/disk is full/) });
});

test.each(Object.keys(POLICIES))('init %s writes a model that runs', async (policy) => {
  const folder = folderWith();
  expect(queuelab(['init', policy], folder).status).toBe(0);
  expect(
    (await simulate(readModel(join(folder, 'model.yaml')), { threads: 1, precision: 0.1 })).run.converged,
  ).toBe(true);
});

test('init overwrites nothing', () => {
  const folder = folderWith({ 'model.yaml': 'mine' });
  expect([queuelab(['init'], folder).status, readFileSync(join(folder, 'model.yaml'), 'utf8')]).toEqual([
    2,
    'mine',
  ]);
});

test.each(Object.keys(SCHEMAS))('%s is up to date', (path) => {
  expect(JSON.parse(readFileSync(join(ROOT, path), 'utf8'))).toEqual(SCHEMAS[path]);
});
