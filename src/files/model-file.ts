import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSystem } from '../../model/build.js';
import { QueuelabError } from '../../model/errors.js';
import type { ModelFiles } from '../../model/fields.js';
import type { Model } from '../../model/schema.js';
import type { System } from '../../model/system.js';
import { tidy } from '../../model/tidy.js';
import { readDocument } from './document.js';
import { readColumn } from './table.js';

/** A copy of a model with each path of a data file or a policy module changed. */
export function mapFiles(model: Model, change: (file: string) => string): Model {
  const visit = (value: unknown, key: string, depth: number): unknown => {
    if ((key === 'file' || key === 'module') && typeof value === 'string' && value !== '')
      return change(value);
    if (key === 'options' || typeof value !== 'object' || value === null || depth > 12) return value;
    if (Array.isArray(value)) return value.map((item) => visit(item, '', depth + 1));
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, visit(item, name, depth + 1)]),
    );
  };
  return visit(model, '', 0) as Model;
}

/** A model in its one spelling, with absolute paths. It is not checked. */
export function anchored(model: unknown, folder: string): Model {
  return mapFiles(tidy(model) as Model, (file) =>
    file.startsWith('file:///') ? fileURLToPath(file) : resolve(folder, file),
  );
}

/** Reads each data file once, however many models name it. */
export function diskFiles(): ModelFiles {
  const columns = new Map<string, Float64Array>();
  return {
    readColumn(file, column) {
      const key = JSON.stringify([file, column]);
      if (!columns.has(key)) columns.set(key, readColumn(file, column));
      return columns.get(key) as Float64Array;
    },
    moduleUrl(file) {
      if (!existsSync(file)) throw new QueuelabError('input', `there is no file ${file}. Check the path`);
      return pathToFileURL(file).href;
    },
  };
}

/** The system of a model given as data. The files that it names are relative to `folder`. */
export function systemOf(model: unknown, folder = '.', files = diskFiles()): System {
  return buildSystem(anchored(model, folder), files);
}

export function readSystem(path: string): System {
  return readDocument(path, (data) => systemOf(data, dirname(path)));
}

/** Reads and checks a YAML or JSON model. The paths in it come back absolute, so it works from any folder. */
export function readModel(path: string): Model {
  return readSystem(path).source;
}
