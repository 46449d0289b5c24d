/** Studies on disk, the built-in ones among them. */
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { StudyFiles, StudyPlan } from '../../../validation/study/plan.js';
import { isStudy, planStudy } from '../../../validation/study/plan.js';
import { SUITES } from '../../../validation/suites.js';
import { packageFile } from '../package.js';
import { readDocument } from './document.js';
import { diskFiles, locatorIn, readModel, systemOf } from './model-file.js';

/** The files that a study names, relative to `folder`. */
export function studyFiles(folder: string): StudyFiles {
  return { ...diskFiles(), locate: locatorIn(folder), readModel };
}

/** A model file counts as a study of one point. */
export function readStudy(path: string, id = basename(path).replace(/\.[^.]*$/, '')): StudyPlan {
  const folder = dirname(path);
  return readDocument(path, (data) =>
    planStudy(isStudy(data) ? data : { model: systemOf(data, folder).source }, studyFiles(folder), id),
  );
}

export const SUITES_FOLDER = packageFile('validation/suites');

export interface SuiteStudy {
  /** `suite/study`. */
  id: string;
  path: string;
}

export function allStudies(): SuiteStudy[] {
  return Object.keys(SUITES).flatMap((suite) =>
    readdirSync(join(SUITES_FOLDER, suite))
      .filter((name) => name.endsWith('.yaml'))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .map((name) => ({
        id: `${suite}/${name.slice(0, -'.yaml'.length)}`,
        path: join(SUITES_FOLDER, suite, name),
      })),
  );
}

/** `all`, or suites and single studies split by commas. Empty if a name is none of them. */
export function studiesNamed(names: string): SuiteStudy[] {
  const found = names.toLowerCase().split(',').map(studiesOf);
  return found.every(({ length }) => length > 0) ? found.flat() : [];
}

function studiesOf(wanted: string): SuiteStudy[] {
  return allStudies().filter(({ id }) => wanted === 'all' || id === wanted || id.startsWith(`${wanted}/`));
}
