/** Baselines on disk. The files that their models name are stored relative to the baseline. */
import { dirname, relative, resolve } from 'node:path';
import { solveSettings } from '../../../analytic/options.js';
import { checkShape } from '../../../model/check-shape.js';
import { messageOf, QueuelabError } from '../../../model/errors.js';
import { mapFiles } from '../../../model/file-names.js';
import { FORMAT_VERSION } from '../../../model/result.js';
import type { Model } from '../../../model/schema.js';
import type { Case, CaseReader } from '../../../validation/baseline.js';
import { baselineSchema } from '../../../validation/baseline.js';
import { VERSION } from '../package.js';
import { diskFiles, systemOf } from './model-file.js';
import { readText } from './text.js';
import { writeWhole } from './write.js';

const MAX_CHARACTERS = 200_000_000;

/** A case to a line, so that a change shows well in a diff. */
export function writeBaseline(path: string, cases: readonly Case[]): void {
  if (cases.length === 0)
    throw new QueuelabError(
      'input',
      '--save-baseline: no solver gave a result, so there is nothing to store',
    );
  const portable = ({ model }: Case): Model =>
    mapFiles(model as Model, (file) => relative(dirname(resolve(path)), file));
  const lines = cases.map((each) => JSON.stringify({ ...each, model: portable(each) })).join(',\n');
  writeWhole(
    path,
    `{"formatVersion": ${FORMAT_VERSION}, "version": "${VERSION}", "cases": [\n${lines}\n]}\n`,
  );
}

export function readBaseline(path: string): { cases: Case[]; reader: CaseReader } {
  const { cases } = inFile(path, () =>
    checkShape(baselineSchema, JSON.parse(readText(path, MAX_CHARACTERS))),
  );
  const files = diskFiles();
  const reader: CaseReader = {
    systemOf: ({ name, model }) =>
      inFile(`${path}, case ${name}`, () => systemOf(model, dirname(path), files)),
    settingsOf: ({ name }, options) => inFile(`${path}, case ${name}`, () => solveSettings(options)),
  };
  return { cases, reader };
}

function inFile<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof QueuelabError && error.message.includes(place)) throw error;
    throw new QueuelabError(
      'input',
      `${place}: not a valid baseline: ${messageOf(error).split('\n')[0]}. Write one with --save-baseline`,
    );
  }
}
