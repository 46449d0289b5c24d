// Joins the command's modules into a few files, which halves its start-up, and queuelab/browser into one that a page
// can import as it is. The library and the workers use dist as it is.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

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
}

async function bundleInto(dir, options) {
  const { output } = await build({ ...options, output: { dir, comments: false } });
  const modules = output.flatMap((chunk) => chunk.moduleIds ?? []).filter(isAbsolute);
  const folders = new Set(modules.flatMap((path) => /.*node_modules[\\/][^\\/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const files = readdirSync(folder);
    // A package with no licence file has its licence in its README.
    const licence =
      files.find((name) => /^licen[cs]e/i.test(name)) ?? files.find((name) => /^readme/i.test(name));
    return `${folder.split(/[\\/]/).at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
  });
  writeFileSync(`${dir}/LICENSES.txt`, notices.sort().join('\n\n'));
}
