/** Checks a value against a schema, and turns the schema's complaints into plain words. */
import type { z } from 'zod';
import { ModelError, type Path, type Problem, suggest } from './problems.js';

const MOST_PROBLEMS = 5;

const NOUNS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of keys and values',
};

export function checkShape<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  // A misspelt key also leaves a key missing: report the cause before its effect.
  const isUnknownKey = (issue: z.core.$ZodIssue): number => Number(issue.code === 'unrecognized_keys');
  const issues = parsed.error.issues.toSorted((a, b) => isUnknownKey(b) - isUnknownKey(a));
  const problems = issues.slice(0, 100).map((issue) => explain(issue, [], value));
  const firstPerPlace = problems.filter(
    (problem, i) => problems.findIndex((other) => String(other.path) === String(problem.path)) === i,
  );
  throw new ModelError(firstPerPlace.slice(0, MOST_PROBLEMS));
}

function explain(issue: z.core.$ZodIssue, prefix: Path, root: unknown): Problem {
  const path = [...prefix, ...(issue.path as Path)];
  const value = path.reduce<unknown>((parent, step) => (parent as Record<string, unknown>)?.[step], root);
  const mustBe = (wanted: string): Problem => ({
    path,
    message: value === undefined ? `is missing. Give ${wanted}` : `must be ${wanted}, not ${show(value)}`,
  });
  const choice = (options: readonly unknown[]): Problem =>
    typeof value === 'string'
      ? { path, message: `${show(value)} is not known. ${suggest(value, options.map(String))}` }
      : mustBe(`one of ${options.join(', ')}`);

  switch (issue.code) {
    case 'unrecognized_keys':
      return { path: [...path, issue.keys[0]], message: `unknown key. ${issue.message}` };
    case 'invalid_type':
      return mustBe(
        issue.expected === 'number' && (typeof value === 'number' || value === 'infinity')
          ? 'finite'
          : wanted(issue),
      );
    case 'invalid_value':
      return choice(issue.values);
    case 'too_small':
      return mustBe(bound(issue.origin, issue.inclusive ? 'at least' : 'above', issue.minimum));
    case 'too_big':
      return mustBe(bound(issue.origin, issue.inclusive ? 'at most' : 'below', issue.maximum));
    case 'invalid_union': {
      if ('options' in issue && Array.isArray(issue.options)) return choice(issue.options);
      const firsts = issue.errors.map((branch) => branch[0]);
      const closest = firsts.find((first) => !isWrongKind(first));
      return closest ? explain(closest, path, root) : mustBe(firsts.map(wanted).join(' or '));
    }
    default:
      return { path, message: issue.message };
  }
}

/** Whether a branch of a union failed because the value is not of its kind at all. */
function isWrongKind(issue: z.core.$ZodIssue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((branch) => isWrongKind(branch[0]));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

function wanted(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type') return NOUNS[issue.expected] ?? issue.expected;
  if (issue.code === 'invalid_union') return issue.errors.map((branch) => wanted(branch[0])).join(' or ');
  return issue.code === 'invalid_value' ? issue.values.map(show).join(' or ') : 'a valid value';
}

function bound(origin: string, relation: string, limit: number | bigint): string {
  if (origin === 'array') return `a list of ${relation} ${limit}`;
  return origin === 'string' ? 'some text' : `${relation} ${limit}`;
}

function show(value: unknown): string {
  if (value === null) return 'empty';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'object') return NOUNS.object;
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}
