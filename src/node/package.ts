import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** This module runs from dist/src/node in the library, and from dist/bin in the bundled command. */
const ROOT = new URL(import.meta.url.slice(0, import.meta.url.lastIndexOf('/dist/') + 1));

/** A file that ships with the package, by its path from the package's root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}

/** Loads a dependency on first use, which keeps it out of every other run's start-up. Unlike `import()`, it needs no `await`. */
export const loadPackage = createRequire(import.meta.url);

export const VERSION: string = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
