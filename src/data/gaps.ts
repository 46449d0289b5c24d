/** Reads a column of gaps between arrivals, or of their times, as gaps. */
import type { Unit } from '../../model/data-options.js';
import { gapsBetween } from '../../model/fit/gaps.js';
import { converted } from './durations.js';
import { Instants } from './instants.js';
import type { DataTable } from './table.js';

export type ArrivalColumn = 'gaps' | 'timestamps';

export function readGaps(
  table: DataTable,
  column: number,
  { as, timeUnit }: { as?: ArrivalColumn; timeUnit?: Unit },
): { gaps: Float64Array; held: ArrivalColumn } {
  const instants = new Instants(table, column, timeUnit);
  table.read((row) => {
    instants.parse(row);
    instants.keep();
  });
  const { values, unit, areDates } = instants.finish();
  const { unit: wanted = 's' } = table.options;
  const held = as ?? (areDates ? 'timestamps' : kindOf(table, column, values));
  if (held === 'gaps') return { gaps: values, held };
  const { gaps, note } = gapsBetween(values.sort());
  if (note) table.account.note(note);
  if (areDates && unit && unit !== wanted)
    table.account.note(`the times are epoch times in ${unit}, and the gaps are turned into ${wanted}`);
  return { gaps: areDates && unit ? gaps.map((gap) => converted(gap, unit, wanted)) : gaps, held };
}

/** Timestamps rise or fall from end to end, though neighbours may be swapped. Gaps go up and down. */
function kindOf(table: DataTable, column: number, values: Float64Array): ArrivalColumn {
  const name = table.nameOf(column);
  const reach = Math.max(1, Math.floor(values.length / 20));
  let [rises, falls] = [0, 0];
  for (let i = reach; i < values.length; i++) {
    rises += Number(values[i] > values[i - reach]);
    falls += Number(values[i] < values[i - reach]);
  }
  const isOrdered = Math.max(rises, falls) > 0 && Math.min(rises, falls) <= 0.02 * (rises + falls);
  const isNamedGaps = /gap|inter.?arrival|iat|delta|between/i.test(name);
  const isNamedTimes = !isNamedGaps && /stamp|arriv|submit|^time$/i.test(name);
  if (isOrdered ? isNamedGaps : isNamedTimes)
    table.refuse(
      table.opening[0],
      `by its name, ${name} holds ${isOrdered ? 'gaps, but it is in order' : 'timestamps, but it is in no order'}. Give --as gaps or --as timestamps`,
    );
  return isOrdered ? 'timestamps' : 'gaps';
}
