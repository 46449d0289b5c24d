/** What the tests share: shorthands for models, statistical assertions, and a way to run the command. */
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { readModel } from '../dist/src/index.js';

export { referenceCase, referenceCases } from '../dist/bench/coverage-study.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const BIN = join(ROOT, 'dist/bin/queuelab.js');

export const exponential = (mean = 1) => ({ type: 'exponential', mean });
export const moments = (mean, scv) => ({ type: 'moments', mean, scv });
export const constant = (value) => ({ type: 'deterministic', value });

/** Arrivals at one of two rates. They go from the first to the second at the rate `there`, and return at `back`. */
export const mmpp = (rates, there, back = there) => ({
  type: 'mmpp',
  rates,
  generator: [
    [-there, there],
    [back, -back],
  ],
});

/** Classes a, b, c, … from pairs of a rate and a size, where a bare number is an exponential mean. */
export function classes(...pairs) {
  return pairs.map(([rate, size = 1], i) => ({
    name: String.fromCharCode(97 + i),
    rate,
    size: typeof size === 'number' ? exponential(size) : size,
  }));
}

export const means = (result) => result.classes.map((each) => each.meanResponse.value);

/** Among the `readingsOf` one result, the one that answers to a reading of another. */
export const counterpart = (readings, { of, class: name, metric }) =>
  readings.find((each) => each.of === of && each.class === name && each.metric === metric);

/** The probability of waiting in M/M/k, with so many Erlangs offered. */
export function erlangC(servers, offered) {
  let blocking = 1;
  for (let k = 1; k <= servers; k++) blocking = (offered * blocking) / (k + offered * blocking);
  return (servers * blocking) / (servers - offered * (1 - blocking));
}

export function expectClose(actual, expected, relative, label = '') {
  expect(Math.abs(actual - expected), `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected),
  );
}

/**
 * The tests make about 2,000 such comparisons. For all to hold at once with 95% confidence, each needs a t value of
 * 4.8 at 31 degrees of freedom, which is 2.4 times a 95% half-width.
 */
const WIDENING = 2.4;

/** A wider interval than this, relative to the expected value, would let a wrong value pass. */
export const WIDEST = 0.1;

/**
 * `slack` is the relative error that the expected value may have itself. `negligible` is a half-width that is narrow
 * enough whatever the value, for events too rare to be measured to a tenth.
 */
export function expectCovers({ value, halfWidth }, expected, label = '', slack = 2e-6, negligible = 0) {
  const message = `${label} ${value} ± ${halfWidth} against ${expected}`;
  expect(halfWidth, `too wide to test: ${message}`).toBeLessThanOrEqual(
    Math.max(negligible, WIDEST * Math.abs(expected)),
  );
  expect(Math.abs(value - expected), message).toBeLessThanOrEqual(
    WIDENING * halfWidth + slack * Math.abs(expected),
  );
}

/** Whether the interval, as it is printed, holds a value. */
export const holds = ({ value, halfWidth, low = value - halfWidth, high = value + halfWidth }, truth) =>
  low <= truth && truth <= high;

/** The path of a model or a data file in test/faults. */
export const faultFile = (name) => join(ROOT, 'test/faults', name);
export const faultModel = (name) => readModel(faultFile(name));

const scratch = mkdtempSync(join(process.env.QUEUELAB_TEST_SCRATCH, 'worker-'));

/** A new folder with these files in it. An object is written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

export const env = { ...process.env, XDG_CACHE_HOME: join(scratch, 'cache') };

export function queuelab(args, cwd = ROOT) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** The command in the background. `output` grows as it prints. */
export function launch(args, cwd = ROOT) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (text) => {
      output[stream] += text;
    });
  }
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return { child, output, ended };
}

export const until = (condition) => expect.poll(condition, { timeout: 60_000, interval: 20 }).toBeTruthy();

/** The first of these programs that is installed. If none is, says which tests are skipped for it. */
export function installed(names, tests) {
  const found = names.find((name) => spawnSync(name, ['--version']).status === 0);
  if (!found) process.stderr.write(`SKIPPED: ${tests}, since ${names[0]} is not installed.\n`);
  return found;
}
