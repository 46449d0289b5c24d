import type { z } from 'zod';
import { checkShape } from './check-shape.js';
import { QueuelabError } from './errors.js';
import { ModelError } from './problems.js';

/** Checks the options of a library call. A fault names the option and, for the command's users, its flag. */
export function checkOptions<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  try {
    return checkShape(schema, options);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const [{ path, message }] = error.problems;
    const name = String(path[0] ?? 'the options');
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new QueuelabError('input', `${flag === name ? `--${flag}` : `--${flag} (${name})`}: ${message}`);
  }
}
