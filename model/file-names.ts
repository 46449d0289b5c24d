/** The names of data files and policy modules within a model. */
import type { Model } from './schema.js';
import { MAX_DEPTH, tidy } from './tidy.js';

/** A copy of a model with each path of a data file or a policy module changed. */
export function mapFiles(model: Model, change: (file: string) => string): Model {
  const visit = (value: unknown, key: string, depth: number): unknown => {
    if ((key === 'file' || key === 'module') && typeof value === 'string' && value !== '')
      return change(value);
    if (key === 'options' || typeof value !== 'object' || value === null || depth > MAX_DEPTH) return value;
    if (Array.isArray(value)) return value.map((item) => visit(item, '', depth + 1));
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, visit(item, name, depth + 1)]),
    );
  };
  return visit(model, '', 0) as Model;
}

/** A model in its one spelling, with each file's name made absolute by `locate`. It is not checked. */
export function anchored(model: unknown, locate: (file: string) => string): Model {
  return mapFiles(tidy(model) as Model, locate);
}
