import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** This module runs from dist/src/node in the library, and from dist/bin in the bundled command. */
const ROOT = new URL(import.meta.url.slice(0, import.meta.url.lastIndexOf('/dist/') + 1));

/** A file that ships with the package, by its path from the package's root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}

export const VERSION: string = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
