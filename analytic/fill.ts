/** `chain` is the most accurate method for many models, and gives the fewest metrics. `auto` takes the rest from the next. */
import { unlessRefused } from '../model/errors.js';
import type { Groups, ServerResult } from '../model/result.js';
import { type Assessed, percent } from './accuracy.js';

type Parts = Pick<Groups, 'classes' | 'overall' | 'stations'> & { servers?: ServerResult[] };

export function filledFrom(first: Assessed, solveOther: () => Assessed): Assessed {
  const other = unlessRefused(solveOther);
  if (!other) return first;
  const added = new Set<string>();
  const fill = <Group extends object>(own: Group, more: Group): Group => {
    for (const name of Object.keys(more)) if (!(name in own)) added.add(name);
    return { ...more, ...own };
  };
  const fillAll = <Whole extends Parts>(own: Whole, more: Whole): Whole => ({
    ...own,
    classes: own.classes.map((group, i) => fill(group, more.classes[i])),
    overall: fill(own.overall, more.overall),
    ...(own.stations && {
      stations: own.stations.map((station, i) => fillAll(station, more.stations?.[i] ?? station)),
    }),
    servers: own.servers?.map((server, i) => fill(server, more.servers?.[i] ?? {})),
  });
  const report = fillAll(first.report, other.report);
  if (added.size === 0) return first;
  const warnings = new Set([
    `These come from ${other.method}, and are approximate: ${[...added].join(', ')}. The rest come from ${first.method}, with an estimated error of ${percent(Number(first.methodError))}.`,
    ...[...first.warnings].filter((warning) => !warning.startsWith('Left out')),
    ...other.warnings,
  ]);
  return {
    ...first,
    report,
    warnings,
    ...(added.has('meanResponse') && { methodError: 'unknown', meansBy: other.method }),
  };
}
