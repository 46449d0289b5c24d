/** Turns messages into orders for a worker's threads, reading files from the allowed folders alone. */
import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { checkShape } from '../../../model/check-shape.js';
import { QueuelabError } from '../../../model/errors.js';
import type { Scope } from '../../../model/expression.js';
import { mapFiles } from '../../../model/file-names.js';
import type { Model } from '../../../model/schema.js';
import { martingalesFor } from '../../../sim/experiment/martingales.js';
import { leastPlan } from '../../../sim/experiment/plan.js';
import { basisOf } from '../../../sim/experiment/prepare.js';
import type { TaskBasis } from '../../../sim/experiment/task.js';
import type { StudyPlan } from '../../../validation/study/plan.js';
import { fileDigest } from '../files/fingerprint.js';
import { systemOf } from '../files/model-file.js';
import { buildName } from './connection.js';
import type { Work } from './job-worker.js';
import { messageSchema } from './messages.js';

export class TaskReader {
  /** The last few systems are kept, since their replications come in a row. */
  private readonly bases = new Map<string, TaskBasis>();
  /** The digest of each file when it was last used. A thread cannot load a module again, so one that changes is refused. */
  private readonly loaded = new Map<string, string>();

  constructor(private readonly folders: readonly string[]) {}

  read(data: unknown): Work {
    const message = checkShape(messageSchema, data);
    if (message.build !== buildName()) {
      throw new QueuelabError(
        'input',
        `the job is from queuelab ${message.build}, but the worker runs ${buildName()}. Install the same version on both`,
      );
    }
    const copies = new Map<string, string>();
    const copyOf = (file: string): string => {
      if (!copies.has(file)) copies.set(file, this.localCopy(file, message.digests[file]));
      return copies.get(file) as string;
    };
    const local = (named: object): unknown => mapFiles(named as Model, copyOf);
    if (message.kind === 'search') {
      const { plan, point, settings } = message;
      return {
        solve: { plan: local(plan) as StudyPlan, point: point as Scope, settings },
        files: Object.keys(message.digests).map(copyOf),
      };
    }
    if (message.kind === 'solve')
      return { solve: { ...message, system: systemOf(local(message.model)) }, files: [] };

    const { work, ...shared } = message;
    const key = JSON.stringify(shared);
    const basis = this.bases.get(key) ?? basisOf(systemOf(local(shared.model)), shared);
    const { setup } = basis;
    if (shared.hasMartingales) setup.martingales ??= martingalesFor(setup.system);
    if (this.bases.size > 8) this.bases.clear();
    this.bases.set(key, basis);
    return {
      tasks: work.map((each) =>
        each.kind === 'pilot'
          ? { ...basis, ...each, maxJobs: each.maxJobs ?? Infinity, least: leastPlan(setup.system) }
          : { ...basis, ...each },
      ),
    };
  }

  /** The file under an allowed folder whose path ends as the sender's does, and whose content is the same. */
  private localCopy(file: string, wanted: string | undefined): string {
    const parts = file.split(/[\\/]/);
    const candidates = this.folders.flatMap((folder) =>
      parts.flatMap((_, i) => insideFolder(folder, join(folder, ...parts.slice(i)))),
    );
    const path = candidates.find((candidate) => fileDigest(candidate) === wanted);
    const name = parts[parts.length - 1];
    if (!path) {
      const problem = candidates.length > 0 ? `has another version of ${name}` : `may not read ${name}`;
      throw new QueuelabError(
        'input',
        `a worker ${problem}. Put a copy in a folder on its machine, and start it with --allow FOLDER`,
      );
    }
    if (/\.[cm]?js$/.test(path) && (this.loaded.get(path) ?? wanted) !== wanted) {
      throw new QueuelabError('input', `${name} has changed since a worker loaded it. Restart the workers`);
    }
    this.loaded.set(path, wanted as string);
    return path;
  }
}

/** The path with its links resolved, if it exists and still lies in the folder. */
function insideFolder(folder: string, path: string): string[] {
  try {
    const real = realpathSync(path);
    return real.startsWith(join(realpathSync(folder), sep)) ? [real] : [];
  } catch {
    return [];
  }
}
