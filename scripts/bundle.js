// Joins the command's 200 modules into a few files, which halves its start-up. The library and the workers use dist as it is.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';

/** The packages that every command loads. The others are loaded from node_modules when they are needed. */
const INLINED = ['commander', 'fastest-levenshtein', 'jstat', 'ml-matrix', 'yaml', 'zod'];

export async function bundle() {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { output } = await build({
    input: { queuelab: 'dist/src/cli/bin.js' },
    platform: 'node',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !INLINED.includes(name)),
    // As deep in the package as dist/src, so that src/package.ts finds the package's root from both.
    output: { dir: 'dist/bin', comments: false },
  });
  chmodSync('dist/bin/queuelab.js', 0o755);

  const modules = output.flatMap((chunk) => chunk.moduleIds ?? []);
  const folders = new Set(modules.flatMap((path) => /.*node_modules[\\/][^\\/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split(/[\\/]/).at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
  });
  writeFileSync('dist/bin/LICENSES.txt', notices.sort().join('\n\n'));
}
