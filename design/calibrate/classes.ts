/** The classes of a log. */
import { QueuelabError } from '../../model/errors.js';
import { grouped, range } from '../../model/numbers.js';
import type { Trace } from '../../model/trace.js';

const MOST_CLASSES = 16;
/** Fewer jobs tell too little of a class's sizes. */
const FEWEST_JOBS = 20;

/** For each class, the sum of a quantity over its jobs. By default it counts them. */
export function totalsByClass(
  { names, classes }: Trace,
  quantity: (job: number) => number = () => 1,
): number[] {
  const totals = names.map(() => 0);
  for (const [job, jobClass] of classes.entries()) totals[jobClass] += quantity(job);
  return totals;
}

/** The log with its rare classes, and any that bring no work, merged into one. */
export function withMainClasses(log: Trace, warnings: string[]): Trace {
  const counts = totalsByClass(log);
  const work = totalsByClass(log, (job) => log.sizes[job]);
  if (!work.some(Boolean)) throw new QueuelabError('input', 'every size is 0. Check --size');
  const common = range(counts.length)
    .filter((c) => counts[c] >= FEWEST_JOBS && work[c] > 0)
    .sort((a, b) => counts[b] - counts[a]);
  const kept = common.slice(0, MOST_CLASSES).sort((a, b) => a - b);
  const rest = range(counts.length).filter((c) => !kept.includes(c));
  if (rest.length === 0 || (rest.length === 1 && work[rest[0]] > 0)) return log;
  // A class must bring some work.
  if (!rest.some((c) => work[c] > 0)) rest.push(...kept.splice(kept.indexOf(common[kept.length - 1]), 1));
  const names = kept.map((c) => log.names[c]);
  let other = 'other';
  while (names.includes(other)) other = `(${other})`;
  warnings.push(
    `${grouped(rest.length)} classes, such as "${log.names[rest[0]]}", are rare or bring no work, and are merged into "${other}".`,
  );
  const indices = counts.map((_, c) => (kept.includes(c) ? kept.indexOf(c) : kept.length));
  return { ...log, names: [...names, other], classes: log.classes.map((c) => indices[c]) };
}
