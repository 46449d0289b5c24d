/** The kinds of value that a model's keys take. */

import { z } from 'zod';
import type { DataOptions } from './data-options.js';
import { hintForKey } from './key-hints.js';

export const LIMITS = {
  servers: 100_000,
  classes: 256,
  stations: 1000,
  /** The steps of one route, and of all routes together. */
  steps: 500,
  allSteps: 2000,
  densePhases: 200,
  chainPhases: 1000,
  /** Periods times classes. That is enough for one class over a week, minute by minute. */
  periods: 10_080,
  /** The jobs of one batch, population or backlog. */
  jobsAtOnce: 1_000_000,
} as const;

/** An object that refuses unknown keys and suggests the nearest known one. */
export function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? hintForKey(issue.keys[0], Object.keys(shape)) : undefined,
  });
}

// The bounds keep the fourth power of any time or rate within floating point.
export const positive = z.number().positive().min(1e-50).max(1e50);
export const nonNegative = z.number().nonnegative().max(1e50);
export const probability = z.number().min(0).max(1);
export const count = z.int().min(1);

export function list<Item extends z.ZodType>(item: Item, most: number): z.ZodArray<Item> {
  return z.array(item).min(1).max(most);
}

export const jobCount = count.max(LIMITS.jobsAtOnce);
/** The servers on duty in one period. */
export const onDuty = z.int().min(0).max(LIMITS.servers);

export const matrix = list(list(z.number().min(-1e50).max(1e50), LIMITS.densePhases), LIMITS.densePhases);

/** A number of jobs that may never be reached. JSON has no Infinity, so it is spelt out. */
export const threshold = z.union([count, z.literal('infinity')]);
export const thresholdFromZero = z.union([z.int().min(0), z.literal('infinity')]);

export function thresholdOf(value: number | 'infinity'): number {
  return value === 'infinity' ? Infinity : value;
}

export interface DataColumn {
  values: Float64Array;
  /** Of rows that were left out, and of what was assumed. */
  warnings: string[];
}

/** How a model reaches the files that it names. */
export interface ModelFiles {
  readColumn(file: string, column: string | number | undefined, options: DataOptions): DataColumn;
  moduleUrl(file: string): string;
}

/** Fits only an object with no keys left. So a key that is added to the schema does not compile until it is read. */
export type NoKeys<Rest> = Record<keyof Rest, never>;
