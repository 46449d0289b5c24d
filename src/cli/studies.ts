/** What `sweep` and `validate` share: running a study file or a suite, and writing what comes of it. */

import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DataOptions } from '../../model/data-options.js';
import { QueuelabError } from '../../model/errors.js';
import { suggest } from '../../model/problems.js';
import { FORMAT_VERSION } from '../../model/result.js';
import { type Case, casesOf } from '../../validation/baseline.js';
import type { StudyPlatform } from '../../validation/platform.js';
import type { FinishedStudy } from '../../validation/study/outcome.js';
import type { StudyPlan } from '../../validation/study/plan.js';
import { runStudy } from '../../validation/study/run-study.js';
import { type StudyOptions, studySettings } from '../../validation/study/settings.js';
import { SUITES } from '../../validation/suites.js';
import { readAgainst } from '../node/files/against-file.js';
import { writeBaseline } from '../node/files/baseline-file.js';
import { diskFiles } from '../node/files/model-file.js';
import type { Format } from '../node/files/results-folder.js';
import { FORMATS, writeFolder } from '../node/files/results-folder.js';
import { allStudies, readStudy, studiesNamed } from '../node/files/study-file.js';
import { writeWhole } from '../node/files/write.js';
import { nodePlatform } from '../node/platform.js';
import { htmlOf } from '../report/pages.js';
import { splitDataFlags } from './data-flags.js';
import { Exit } from './exit.js';
import { type FormatFlags, note, print } from './output.js';
import { watched } from './progress.js';
import { csvOf, textOf } from './study-view.js';

export interface StudyFlags extends FormatFlags, StudyOptions, DataOptions {
  out?: string;
  formats?: string[];
  html?: string;
  saveBaseline?: string;
}

/** Flags that say where and how fast to work. They change no number, and one may hold a password. */
const UNRECORDED = ['threads', 'queue', 'queueWait', 'store', 'fresh'];

export async function runStudies(
  verb: 'sweep' | 'validate',
  target: string,
  flags: StudyFlags,
): Promise<number> {
  const [reading, { json, csv, out, formats = [...FORMATS], html, saveBaseline, ...options }] =
    splitDataFlags(flags);
  const platform: StudyPlatform = {
    ...nodePlatform,
    readAgainst: (...which) => readAgainst(...which, reading),
  };
  const unknown = formats.find((format) => !FORMATS.includes(format as Format));
  if (unknown !== undefined)
    throw new QueuelabError('input', `--formats: "${unknown}" is not known. ${suggest(unknown, FORMATS)}`);
  const { plans, isSuite } = plansOf(target);
  if (plans.length > 1 && options.against)
    throw new QueuelabError('input', '--against takes one study. Name it as SUITE/STUDY');
  const store = options.store ?? join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'queuelab');
  const commandFor = (name: string): string =>
    ['queuelab', verb, quoted(name), ...recordedFlags({ ...options, ...reading })].join(' ');

  const finished: FinishedStudy[] = [];
  const cases: Case[][] = [];
  await watched(async ({ signal, show }) => {
    for (const plan of plans) {
      const onProgress: StudyOptions['onProgress'] = ({ stage, done, total }) =>
        show(done / total, `${plan.id}: ${stage} ${done} of ${total}`);
      const settings = studySettings(plan.spec, {
        ...options,
        validate: verb === 'validate',
        store,
        signal,
        onProgress,
      });
      if (plans.length > 1 && !process.stderr.isTTY) note(`running ${plan.id}`);
      const result = await runStudy(plan, settings, platform);
      finished.push({ plan, result, command: commandFor(isSuite ? plan.id : target) });
      if (saveBaseline) cases.push(casesOf(plan, settings, result, diskFiles()));
      if (signal.aborted) break;
    }
  });

  const results = finished.map(({ result }) => result);
  const complete = finished.length === plans.length && results.every((result) => result.complete);
  const passed = results.every((result) => result.passed);
  const warnings = finished.flatMap(({ plan, result }) =>
    result.warnings.map((warning) => `${plan.id}: ${warning}`),
  );
  const whole =
    plans.length === 1
      ? results[0]
      : { formatVersion: FORMAT_VERSION, complete, passed, studies: results, warnings };
  print({ json, csv }, whole, {
    csv: () => csvOf(finished),
    text: () => textOf(finished, plans.length > 1 || isSuite),
  });

  // Half a study would overwrite the files of a whole one.
  if (!complete) {
    note(`Interrupted. The finished points are kept in ${store}: run the same command to go on.`);
    return Exit.stoppedEarly;
  }
  if (out) await writeFolder(out, finished, formats as Format[], commandFor(target));
  if (html) writeWhole(html, await htmlOf(finished));
  if (saveBaseline) writeBaseline(saveBaseline, cases.flat());
  if (!passed && verb === 'validate') return Exit.outOfTolerance;
  if (results.every(({ values }) => values.length === 0)) {
    return results.every(({ points }) => points.every(({ status }) => status === 'unstable'))
      ? Exit.unstable
      : Exit.badInput;
  }
  // A budget of jobs is part of a study's design. Running out of time is not.
  return results.some(({ points }) =>
    points.some(({ run }) => run?.stoppedBy === 'time' || run?.stoppedBy === 'hopeless'),
  )
    ? Exit.stoppedEarly
    : Exit.done;
}

/** A target that is no file may be a suite's name. */
export function isFile(target: string): boolean {
  return statSync(target, { throwIfNoEntry: false })?.isDirectory() === false;
}

function plansOf(target: string): { plans: StudyPlan[]; isSuite: boolean } {
  const members = isFile(target) ? [] : studiesNamed(target);
  if (members.length > 0) return { plans: members.map(({ path, id }) => readStudy(path, id)), isSuite: true };
  if (isFile(target) || target.includes('.')) return { plans: [readStudy(target)], isSuite: false };
  const names = target.includes('/') ? allStudies().map(({ id }) => id) : ['all', ...Object.keys(SUITES)];
  throw new QueuelabError('input', `there is no file or suite "${target}". ${suggest(target, names)}`);
}

function quoted(word: string): string {
  return /^[\w./,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function recordedFlags(options: StudyOptions): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (UNRECORDED.includes(name)) return [];
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return typeof value === 'boolean'
      ? `--${value ? '' : 'no-'}${flag}`
      : (name === 'where' ? (value as string[]) : [value]).map((each) => `--${flag} ${quoted(String(each))}`);
  });
}
