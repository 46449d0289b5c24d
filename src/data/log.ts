/** A table of jobs as a trace: finds its columns, and brings its times and sizes to one unit. */
import type { Unit } from '../../model/data-options.js';
import { QueuelabError } from '../../model/errors.js';
import { grouped } from '../../model/numbers.js';
import { suggest } from '../../model/problems.js';
import { MAX_TRACE_JOBS, type Trace } from '../../model/trace.js';
import { Amounts } from './amounts.js';
import { comparable, type Row } from './cells.js';
import { Doubles } from './doubles.js';
import { converted } from './durations.js';
import { Instants, type Times } from './instants.js';
import type { DataTable } from './table.js';

export interface LogColumns
  extends Partial<Record<'time' | 'size' | 'class' | 'estimate' | 'needs', string>> {
  /** Of the plain numbers in those columns. */
  timeUnit?: Unit;
  sizeUnit?: Unit;
}

/** A column is found without a flag if it has the first name, or is the only one with any of the others. */
const NAMES = {
  time: [
    'time',
    'arrival',
    'arrivaltime',
    'arrived',
    'arrivedat',
    'timestamp',
    'datetime',
    'submit',
    'submittime',
  ],
  size: ['size', 'service', 'servicetime', 'duration', 'runtime', 'elapsed', 'work'],
  class: ['class', 'type', 'label'],
  estimate: ['estimate', 'requestedtime'],
  needs: ['needs', 'processors'],
};
type Role = keyof typeof NAMES;

/** `classNames` are those of a model, which the log's must be among. Without them, the log names its own classes. */
export function readLog(
  table: DataTable,
  columns: LogColumns,
  classNames?: readonly string[],
): Trace & { unit?: Unit } {
  const at = columnsOf(table, columns, classNames);
  const instants = new Instants(table, at.time, columns.timeUnit);
  const [sizes, estimates] = [at.size, at.estimate].map((column) =>
    column === undefined ? undefined : new Amounts(table, column, columns.sizeUnit),
  ) as [Amounts, Amounts?];
  const needs = at.needs === undefined ? undefined : new Amounts(table, at.needs);
  const kept = {
    classes: new Doubles(),
    sizes: new Doubles(),
    estimates: new Doubles(),
    needs: new Doubles(),
  };
  const names = [...(classNames ?? [])];
  const known = new Map<string, number>();
  function classOf(row: Row): number {
    const typed = at.class === undefined ? (names[0] ?? 'jobs') : (row.cells[at.class] ?? '').normalize();
    const alike = (name: string): boolean => comparable(name) === comparable(typed);
    if (!known.has(typed)) {
      const isNew = !names.includes(typed) && names.filter(alike).length !== 1;
      if (isNew && (classNames || !typed))
        table.bad(
          row,
          typed ? 'the model has no such class' : 'the class is missing',
          typed
            ? `the model has no class "${typed}". ${suggest(typed, names).replace(/[.?]$/, '')}`
            : 'the class is missing. Correct the row',
        );
      if (isNew && names.length >= 10_000)
        table.refuse(row, 'the class column has over 10,000 values. Choose another with --class');
      known.set(
        typed,
        isNew ? names.push(typed) - 1 : names.includes(typed) ? names.indexOf(typed) : names.findIndex(alike),
      );
    }
    return known.get(typed) as number;
  }
  const optional = (row: Row, amounts: Amounts | undefined): number => {
    const cell = amounts && row.cells[amounts.column];
    return !amounts || !cell || (table.format === 'swf' && Number(cell) <= 0)
      ? Number.NaN
      : amounts.amount(row);
  };

  table.read((row) => {
    if (kept.sizes.length === MAX_TRACE_JOBS)
      table.refuse(
        row,
        `a trace may have at most ${grouped(MAX_TRACE_JOBS)} jobs. Split it, or choose rows with --where`,
      );
    instants.parse(row);
    const [size, estimate, wanted] = [sizes.amount(row), optional(row, estimates), optional(row, needs)];
    if (wanted === 0 || wanted % 1 > 0)
      table.bad(row, 'needs is no whole number', `needs is ${wanted}. Give a whole number from 1`);
    kept.classes.push(classOf(row));
    instants.keep();
    kept.sizes.push(size);
    if (estimates) kept.estimates.push(estimate);
    if (needs) kept.needs.push(wanted);
  });
  for (const amounts of [sizes, estimates, needs]) amounts?.finish();
  const times = instants.finish();
  // Plain estimates are in the unit of the sizes. Those with units of their own have been read as numbers of --unit.
  const unit = inOneUnit(table, times, sizes, columns.sizeUnit !== undefined, [
    kept.sizes.values,
    ...(estimates?.hasUnits ? [] : [kept.estimates.values]),
  ]);
  if (estimates?.hasUnits && unit) convert(kept.estimates.values, table.options.unit ?? 's', unit);
  return {
    names,
    unit,
    times: times.values,
    classes: kept.classes.values,
    sizes: kept.sizes.values,
    ...(estimates && { estimates: kept.estimates.values }),
    ...(needs && { needs: kept.needs.values }),
  };
}

function columnsOf(
  table: DataTable,
  given: LogColumns,
  classNames?: readonly string[],
): { time: number; size: number } & Partial<Record<Role, number>> {
  const { header, width, path } = table;
  const hasClasses = classNames?.length !== 1;
  const order: Role[] = width === 2 ? ['time', 'size'] : ['time', 'class', 'size'];
  const find = (role: Role): number | undefined => {
    if (given[role] !== undefined) return table.column(given[role], `--${role}`);
    if (!header)
      return width === order.length && order.includes(role) && !given.time && !given.size
        ? order.indexOf(role)
        : undefined;
    if (header.includes(role)) return table.column(role);
    if (
      (role === 'class' && !(classNames && hasClasses)) ||
      ((role === 'estimate' || role === 'needs') && table.format !== 'swf')
    )
      return undefined;
    const found = header.flatMap((name, i) => (NAMES[role].includes(name.replace(/[^a-z]/g, '')) ? i : []));
    return found.length === 1 ? found[0] : undefined;
  };
  const found = Object.fromEntries((Object.keys(NAMES) as Role[]).map((role) => [role, find(role)]));
  const missing = (['time', 'size', ...(classNames && hasClasses ? ['class'] : [])] as Role[]).filter(
    (role) => found[role] === undefined,
  );
  if (missing.length > 0)
    throw new QueuelabError(
      'input',
      `${path}:1: it is not clear which column has the ${missing.join(' and the ')}. Give ${missing.map((role) => `--${role}`).join(' and ')}, from ${header?.join(', ') ?? `1 to ${width}`}`,
    );
  if (found.time === found.size)
    throw new QueuelabError('input', '--time and --size name the same column. Choose two');
  return found as ReturnType<typeof columnsOf>;
}

/** Where both units are known and differ, both become `--unit`. Else plain numbers stay as they are. Gives the unit of the result. */
function inOneUnit(
  table: DataTable,
  times: Times,
  sizes: Amounts,
  hasGivenUnit: boolean,
  lists: Float64Array[],
): Unit | undefined {
  const { unit: wanted } = table.options;
  const isJmeter = table.header?.includes('elapsed') && times.unit === 'ms';
  const isConverted = sizes.hasUnits || hasGivenUnit;
  const own = isConverted
    ? (wanted ?? 's')
    : isJmeter
      ? 'ms'
      : table.format === 'swf'
        ? 's'
        : sizes.namedUnit;
  if (!times.unit) {
    if (isConverted && !wanted)
      table.account.note(
        'the times have no unit, and are taken for seconds, as the sizes are. If they are not, give --time-unit',
      );
    return own;
  }
  const unit = wanted ?? (own === undefined || own === times.unit ? times.unit : 's');
  if (own === undefined && unit !== 's' && !wanted)
    table.account.note(
      `the times are in ${times.unit}, so the sizes are taken to be in ${unit} too. If they are not, give --size-unit`,
    );
  if (own && own !== unit && !isConverted)
    table.account.note(
      `the sizes are taken to be in ${own}, and are turned into ${unit}. If they are not, give --size-unit`,
    );
  convert(times.values, times.unit, unit);
  for (const list of lists) convert(list, own ?? unit, unit);
  return unit;
}

function convert(list: Float64Array, from: Unit, to: Unit): void {
  for (let i = 0; from !== to && i < list.length; i++) list[i] = converted(list[i], from, to);
}
