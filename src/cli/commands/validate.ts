import { QueuelabError } from '../../../model/errors.js';
import { FORMAT_VERSION } from '../../../model/result.js';
import { fellShort } from '../../../sim/simulate.js';
import { DEFAULT_MAX_ERROR } from '../../../validation/agreement.js';
import { isStudy } from '../../../validation/study/plan.js';
import { SUITES } from '../../../validation/suites.js';
import { prepareValidation, type ValidateOptions } from '../../../validation/validate-model.js';
import { readDocument } from '../../node/files/document.js';
import { readSystem } from '../../node/files/model-file.js';
import { allStudies, SUITES_FOLDER } from '../../node/files/study-file.js';
import { withRunner } from '../../node/runners.js';
import { describeRun } from '../../report/result.js';
import { errorTable } from '../../report/study-tables.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';
import { watched } from '../progress.js';
import { isFile, runStudies, type StudyFlags } from '../studies.js';
import { describeVerdicts } from '../study-view.js';

/** With any of these, a model is run as a study of one point. */
const STUDY_FLAGS = ['against', 'out', 'formats', 'html', 'quick', 'store', 'fresh', 'saveBaseline'];

export async function run(
  target: string | undefined,
  { list, ...flags }: StudyFlags & { list?: boolean; allMetrics?: boolean; percentiles?: number[] },
): Promise<number> {
  if (list) return listSuites(flags);
  if (target === undefined)
    throw new QueuelabError('input', 'give a model, a study or a suite. --list names the suites');
  if (isFile(target) && !STUDY_FLAGS.some((name) => name in flags) && !readDocument(target, isStudy))
    return validateModel(target, flags as ValidateOptions);
  if (flags.allMetrics || flags.percentiles)
    throw new QueuelabError(
      'input',
      `${flags.allMetrics ? '--all-metrics' : '--percentiles'} is for a model by itself. In a study, list the metrics under the key metrics`,
    );
  return runStudies('validate', target, flags);
}

async function validateModel(
  path: string,
  { json, csv, ...options }: FormatFlags & ValidateOptions,
): Promise<number> {
  const system = readSystem(path);
  const result = await watched(({ signal, onProgress }) => {
    const { settings, simulate } = prepareValidation(system, { ...options, signal, onProgress });
    return withRunner(settings, [system], simulate);
  });
  const rows = result.rows.map((row) => ({
    ...row,
    ...(system.periods && { parameters: { period: row.period ?? 'all' } }),
  }));
  print({ json, csv }, result, {
    csv: () => errorTable(rows, 'programs'),
    text: () => [
      `${system.source.name ?? path}: ${describeRun(result.run)}`,
      errorTable(rows, 'people'),
      describeVerdicts(result.rows, `${options.maxError ?? DEFAULT_MAX_ERROR}%`),
    ],
  });
  return !result.passed ? Exit.outOfTolerance : fellShort(result.run) ? Exit.stoppedEarly : Exit.done;
}

function listSuites(flags: FormatFlags): number {
  const suites = Object.entries(SUITES).map(([name, description]) => ({
    name,
    description,
    studies: allStudies()
      .filter(({ id }) => id.startsWith(`${name}/`))
      .map(({ id }) => id),
  }));
  const result = { formatVersion: FORMAT_VERSION, folder: SUITES_FOLDER, suites };
  print(flags, result, {
    csv: () => ({
      columns: ['suite', 'description', 'study'],
      rows: suites.flatMap(({ name, description, studies }) => studies.map((id) => [name, description, id])),
    }),
    text: () => [
      ...suites.map(
        ({ name, description, studies }) =>
          `${name}\n  ${description}\n  studies: ${studies.map((id) => id.slice(name.length + 1)).join(', ')}`,
      ),
      `Run all, SUITE or SUITE/STUDY. To copy a study, take it from ${SUITES_FOLDER}`,
    ],
  });
  return Exit.done;
}
