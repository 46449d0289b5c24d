/** The values that a search or a study tries. */
import { z } from 'zod';
import { QueuelabError } from '../model/errors.js';
import { record } from '../model/fields.js';
import { grouped, range } from '../model/numbers.js';

export const MAX_POINTS = 100_000;

export const rangeSchema = record({
  from: z.number(),
  to: z.number(),
  step: z.number().positive().default(1),
});

/** from, from + step, …, with no rounding noise. */
export function steps({ from, to, step }: { from: number; to: number; step: number }): number[] {
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count < 1)
    throw new QueuelabError('input', `the range from ${from} to ${to} is empty. Put the smaller end first`);
  if (count > MAX_POINTS)
    throw new QueuelabError(
      'limit',
      `the range has ${grouped(count)} values, and the limit is ${grouped(MAX_POINTS)}. Take a larger step`,
    );
  return range(count).map((i) => Number((from + i * step).toPrecision(12)));
}

/** Every choice of one value for each name. The last name changes fastest. */
export function combinations<Value>(
  axes: readonly [name: string, values: Value[]][],
): Record<string, Value>[] {
  return axes.reduce<Record<string, Value>[]>(
    (points, [name, values]) =>
      points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** As in "servers 3, load 0.8". */
export function describePoint(point: Readonly<Record<string, unknown>>): string {
  return Object.entries(point)
    .map(([name, value]) => `${name} ${value}`)
    .join(', ');
}
