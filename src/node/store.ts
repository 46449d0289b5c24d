/** Finished points on disk, one file each, named by a digest of all that the result depends on. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Model } from '../../model/schema.js';
import type { CodePart, Store } from '../../validation/platform.js';
import { codeDigest, digest, fileDigests } from './files/fingerprint.js';
import { writeWhole } from './files/write.js';

export class DiskStore implements Store {
  private readonly knownFiles = new Map<string, string>();

  constructor(
    private readonly folder: string | undefined,
    private readonly fresh: boolean,
  ) {}

  async remember<T>(
    part: CodePart,
    model: Model,
    settings: unknown,
    compute: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    if (this.folder === undefined) return compute();
    const key = digest(
      JSON.stringify([codeDigest(part), model, fileDigests(model, this.knownFiles), settings]),
    );
    const path = join(this.folder, key.slice(0, 2), `${key.slice(2)}.json`);
    const kept = this.fresh ? undefined : load<T>(path);
    if (kept !== undefined) return kept;
    const result = await compute();
    if (result !== undefined) writeWhole(path, JSON.stringify(result));
    return result;
  }
}

function load<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined; // Not there, or damaged: either way it is computed again.
  }
}
