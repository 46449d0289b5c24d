/** Under the cap on addresses that clusters often set. */
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { BIN, classes, env, fileWith, queuelab, ROOT } from '../support.js';

function capped(args, script = BIN) {
  const command = ['-c', 'ulimit -v 8000000 && exec "$@"', 'sh', process.execPath, script, ...args];
  const { status, stdout, stderr } = spawnSync('sh', command, { cwd: ROOT, env, encoding: 'utf8' });
  return { status, stdout, stderr };
}

describe.skipIf(process.platform !== 'linux')('under ulimit -v 8000000', () => {
  test.each([
    'simulate examples/three-tier.yaml --threads 2',
    'simulate examples/warm-up.yaml --threads 2 --precision 0.03',
    'validate examples/load-study.yaml --threads 2 --quick --fresh',
    'optimize examples/bilingual-agent.yaml --over policy.t1=1..30 --threads 2',
    'solve examples/web-tier.yaml --method chain --tolerance 0.01',
    'fit examples/builds.csv --column duration --algorithm em',
  ])('%s prints what it does without', (line) => {
    const expected = queuelab(line.split(' '));
    expect(expected.status).toBe(0);
    expect(capped(line.split(' '))).toEqual(expected);
  });

  test('a queue that outgrows the limit on jobs is refused', () => {
    const model = fileWith('model.json', { capacity: 5e6, classes: classes([1000]) });
    expect(capped(['simulate', model, '--threads', '2'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/4,194,304 jobs/),
    });
  });

  test('the library names the flag that it needs', () => {
    const program = `import { simulate } from '${ROOT}dist/src/index.js';
      await simulate(${JSON.stringify({ classes: classes([0.5]) })}, { threads: 1 }).catch((error) => console.log(error.message));`;
    expect(capped([], fileWith('program.mjs', program)).stdout).toMatch(/--disable-wasm-trap-handler/);
  });
});

test('a key that is repeated after 60,000 others is found', () => {
  const keys = Array.from({ length: 60_000 }, (_, i) => `k${i}: 1\n`).join('');
  expect(queuelab(['solve', fileWith('keys.yaml', `${keys}k7: 2\n`)]).stderr).toMatch(
    /:60001: the key "k7" appears twice/,
  );
});

test('a vast capacity that is never reached gives the percentiles of M/M/1', () => {
  const { stdout } = queuelab([
    'solve',
    fileWith('model.json', { capacity: 5e6, classes: classes([0.9]) }),
    '--json',
  ]);
  expect(JSON.parse(stdout).classes[0].responseP90.value).toBeCloseTo(10 * Math.log(10), 4);
});
