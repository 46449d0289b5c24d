/** Digests that change whenever a result could. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { mapFiles } from '../../../model/file-names.js';
import type { Model } from '../../../model/schema.js';
import type { CodePart } from '../../../validation/platform.js';
import { packageFile } from '../package.js';
import { fileError } from './bytes.js';

const BUILD = packageFile('dist');
/** A result reaches the store through the readers of data, the searches and the studies, so their code counts too. */
const SHARED = ['model', 'design', 'validation', 'src/data', 'src/node/files'];
const codeDigests = new Map<string, string>();

export function digest(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 32);
}

/**
 * The digest of the built code of the simulator or of the solvers, with what they share. Two checkouts of one version
 * can differ.
 */
export function codeDigest(part: CodePart): string {
  if (!codeDigests.has(part)) {
    const files = [part, ...SHARED].flatMap((folder) =>
      readdirSync(join(BUILD, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
        join(folder, name),
      ),
    );
    const sources = files
      .filter((name) => name.endsWith('.js'))
      .sort()
      .map((name) => readFileSync(join(BUILD, name), 'utf8'));
    codeDigests.set(part, digest(sources.join('')));
  }
  return codeDigests.get(part) as string;
}

let versions: string[] | undefined;

/** `name@version` for each installed dependency. */
export function dependencyVersions(): string[] {
  const manifest = packageFile('package.json');
  const read = (path: string): { version: string; dependencies: object } =>
    JSON.parse(readFileSync(path, 'utf8'));
  versions ??= Object.keys(read(manifest).dependencies).flatMap((name) => {
    const folders = createRequire(manifest).resolve.paths(name) ?? [];
    const path = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
    return path ? `${name}@${read(path).version}` : [];
  });
  return versions;
}

/** The digest of a file's content and, for a JavaScript module, of the files that it imports by relative paths. */
export function fileDigest(path: string, seen = new Set<string>()): string {
  seen.add(path);
  try {
    const bytes = readFileSync(path);
    const names = /\.[cm]?js$/.test(path)
      ? bytes.toString().matchAll(/['"`](\.\.?\/[^'"`\n]*\.\w+)['"`]/g)
      : [];
    const imported = [...names].map(([, name]) => resolve(dirname(path), name)).filter(existsSync);
    return digest(
      [digest(bytes), ...imported.map((file) => (seen.has(file) ? '' : fileDigest(file, seen)))].join(),
    );
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** The digest of each file that a model names, by its path. `known` saves reading a file again. */
export function fileDigests(model: Model, known = new Map<string, string>()): Record<string, string> {
  const digests: Record<string, string> = {};
  mapFiles(model, (file) => {
    if (!known.has(file)) known.set(file, fileDigest(file));
    digests[file] = known.get(file) as string;
    return file;
  });
  return digests;
}
