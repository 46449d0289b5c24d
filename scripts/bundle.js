// Makes three bundles: the command in a few files, which halves its start-up; queuelab/browser in one file that a page
// can import; and the playground as a static site. The library and Node's worker threads use dist unbundled.
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { parse } from 'yaml';

/** The packages that every command loads. The others are loaded from node_modules when they are needed. */
const INLINED = ['commander', 'fastest-levenshtein', 'jstat', 'ml-matrix', 'yaml', 'zod'];

export async function bundle() {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await bundleInto('dist/bin', {
    input: { queuelab: 'dist/src/cli/bin.js' },
    platform: 'node',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !INLINED.includes(name)),
  });
  chmodSync('dist/bin/queuelab.js', 0o755);
  await bundleInto('dist/browser', { input: { queuelab: 'dist/src/browser.js' }, platform: 'browser' });
  await buildPlayground('dist/playground');
}

/** A static site, whose files name each other by relative paths alone. */
async function buildPlayground(dir) {
  const input = { page: 'dist/src/playground/page.js', worker: 'dist/src/playground/worker.js' };
  await bundleInto(dir, { input, platform: 'browser' }, { minify: true });
  for (const name of ['index.html', 'style.css']) copyFileSync(`src/playground/${name}`, `${dir}/${name}`);
  const read = (path) => readFileSync(path, 'utf8');
  const examples = Object.entries(JSON.parse(read('src/playground/gallery.json'))).flatMap(([group, names]) =>
    names.map((file) => {
      const model = read(`examples/${file}.yaml`);
      const { name, policy } = parse(model);
      return { group, name, model, policy: policy?.module && read(`examples/${policy.module}`) };
    }),
  );
  const schema = JSON.parse(read('schema/model.schema.json'));
  writeFileSync(
    `${dir}/catalog.json`,
    JSON.stringify({ schema, examples, policy: read('examples/shortest-job-first.mjs') }),
  );
}

/** Writes a bundle, and beside it the licences of the packages that it holds. */
async function bundleInto(dir, options, more = {}) {
  const { output } = await build({ ...options, output: { dir, comments: false, ...more } });
  const modules = output.flatMap((chunk) => chunk.moduleIds ?? []).filter(isAbsolute);
  const folders = new Set(
    modules.flatMap((path) => /.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path) ?? []),
  );
  const notices = [...folders].map((folder) => {
    const files = readdirSync(folder);
    // A package with no licence file has its licence in its README.
    const licence =
      files.find((name) => /^licen[cs]e/i.test(name)) ?? files.find((name) => /^readme/i.test(name));
    return `${folder.split(/[\\/]/).at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
  });
  writeFileSync(`${dir}/LICENSES.txt`, notices.sort().join('\n\n'));
}
