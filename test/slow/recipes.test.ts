/** Follows the recipes of docs/architecture.md, word for word, in a copy of the checkout. */
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { classes, expectCovers, ROOT } from '../support.js';
import { copy, run } from './checkout.js';

const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
const files = [...page.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)].map(([, path, code]) => ({
  path,
  code,
}));

function register(folder, { path, code }) {
  const registry = `${dirname(path)}/index.ts`;
  const [, line] = new RegExp(`^\\| \`${registry}\` \\| \`(.*)\` \\|$`, 'm').exec(page);
  const [, name] = /^export (?:const|class) (\w+)/m.exec(code);
  const text = readFileSync(join(folder, registry), 'utf8').replace(/^(?= {2}throw|\};)/m, `${line}\n`);
  writeFileSync(join(folder, registry), `import { ${name} } from './${basename(path, '.ts')}.js';\n${text}`);
}

test('a policy and a distribution each take two files and two lines', { timeout: 400_000 }, () => {
  const folder = copy();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  // As in an install, so that the build leaves the linked node_modules alone.
  const build = () => run('npm run prepare', folder);
  expect(files).toHaveLength(4);
  for (const { path, code } of files) writeFileSync(join(folder, path), code);

  for (const file of files.filter(({ path }) => path.startsWith('model/'))) register(folder, file);
  expect(build).toThrow(/"newest-first"' is not assignable/);
  register(folder, files[1]);
  expect(build).toThrow(/"rayleigh"' is not assignable/);
  register(folder, files[3]);
  build();

  const resultOf = (command, model) => {
    writeFileSync(join(folder, 'model.json'), JSON.stringify(model));
    return JSON.parse(run(`node dist/bin/queuelab.js ${command} model.json --json`, folder)).overall;
  };
  // Pollaczek and Khinchine, for any order of service: E[X] = √π / 2, and E[X²] = 1.
  const queue = { classes: classes([0.5, { type: 'rayleigh', scale: 1 }]) };
  const delay = 0.5 / (2 * (1 - Math.sqrt(Math.PI) / 4));
  expectCovers(resultOf('simulate', { ...queue, policy: 'newest-first' }).meanDelay, delay);
  expect(resultOf('solve', queue).meanDelay.value).toBeCloseTo(delay, 9);
});
