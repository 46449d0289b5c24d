// Installs and builds whatever is missing or out of date. Standard output stays clean for the command that follows.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const SOURCES = ['src', 'sim', 'analytic', 'validation', 'bench'];
const ASSEMBLIES = [
  {
    sources: ['sim/core', 'sim/policies'],
    entry: 'sim/core/index.ts',
    output: 'sim/engine/core-binary.ts',
    constant: 'CORE_BINARY',
  },
  {
    sources: ['analytic/linalg/assembly'],
    entry: 'analytic/linalg/assembly/kernel.ts',
    output: 'analytic/linalg/kernel-binary.ts',
    constant: 'KERNEL_BINARY',
  },
];
const COMPILER = 'node_modules/typescript/bin/tsc';
const STAMP = 'dist/.built';
const toStandardError = { stdio: ['ignore', 2, 2] };

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

function isOutdated(product, folders) {
  const contents = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  return [...folders, ...contents, 'tsconfig.json'].some((path) => modified(path) > modified(product));
}

function install() {
  const isInstalling = process.env.npm_lifecycle_event === 'prepare';
  const isBehind = modified('package-lock.json') > modified('node_modules/.package-lock.json') + 2000;
  if (existsSync(COMPILER) && (isInstalling || !isBehind)) return;
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', toStandardError);
}

async function compile() {
  rmSync('dist', { recursive: true, force: true });
  try {
    execFileSync(process.execPath, [COMPILER], toStandardError);
  } catch {
    process.exit(1); // The compiler has said why.
  }
  await (await import('./bundle.js')).bundle();
  writeFileSync(STAMP, '');
}

install();
for (const assembly of ASSEMBLIES) {
  if (isOutdated(assembly.output, assembly.sources)) await (await import('./assemble.js')).assemble(assembly);
}
if (isOutdated(STAMP, SOURCES)) await compile();
