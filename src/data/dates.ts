/** Dates, with or without a time and a zone, as seconds since 1970. */
import { QueuelabError } from '../../model/errors.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME = String.raw`(?:(?:T|[:_]|,? +(?:at )?)(?<h>\d\d?):(?<m>\d\d)(?::(?<s>\d\d(?:[.,]\d+)?))? ?(?<half>[ap]\.?m\.?)?)?`;
const ZONE = String.raw` ?(?<zone>(?:z|utc|gmt)?(?:(?<sign>[+-])(?<zh>\d\d?):?(?<zm>\d\d)?)?)(?: utc| \(.*\))?`;
const FORMS = [
  String.raw`(?<y>\d{4})[-/.](?<mo>\d\d?)[-/.](?<d>\d\d?)`,
  String.raw`(?<a>\d\d?)(?<mark>[-/.])(?<b>\d\d?)\k<mark>(?<y>\d{4}|\d\d)`,
  String.raw`(?:[a-z]{3,9},? )?(?<d>\d\d?)[-/ ](?<name>[a-z]{3,9})\.?[-/ ](?<y>\d{4}|\d\d)`,
  String.raw`(?:[a-z]{3,9},? )?(?<name>[a-z]{3,9})\.? +(?<d>\d\d?),? (?<y>\d{4})`,
].map((date) => new RegExp(`^\\[?${date}${TIME}${ZONE}\\]?$`, 'i'));
FORMS.push(
  new RegExp(
    String.raw`^(?<y>\d{4})(?<mo>\d\d)(?<d>\d\d)T(?<h>\d\d)(?<m>\d\d)(?<s>\d\d(?:\.\d+)?)${ZONE}$`,
    'i',
  ),
);

export interface WrittenDate {
  /** The seconds if the day comes first, and if the month does; NaN where that is no date. Most forms leave no doubt, and the two are equal. */
  dmy: number;
  mdy: number;
  /** Without a zone, the seconds are local time, counted as if it were UTC. */
  hasZone: boolean;
  hasTime: boolean;
}

export function dateIn(cell: string): WrittenDate | undefined {
  let groups: Record<string, string> | undefined;
  for (let i = 0; !groups && cell.length >= 6 && i < FORMS.length; i++) groups = FORMS[i].exec(cell)?.groups;
  if (!groups) return undefined;
  const { y, mo, d, a, b, mark, name, h, m = '0', s = '0', half, zone, sign, zh, zm = '0' } = groups;
  const hour = half ? (+h % 12) + (/^p/i.test(half) ? 12 : 0) : +(h ?? 0);
  const second = +s.replace(',', '.');
  if (hour > 24 || +m > 59 || second >= 61 || (half && +h > 12)) return undefined;
  const time = 3600 * hour + 60 * +m - (sign ? +`${sign}1` * (3600 * +zh + 60 * +zm) : 0);
  const year = y.length === 4 ? +y : +y + (+y < 70 ? 2000 : 1900);
  const at = (month: number, day: number): number => {
    const midnight = Date.UTC(year, month - 1, day);
    return month >= 1 && month <= 12 && day >= 1 && midnight < Date.UTC(year, month)
      ? midnight / 1000 + time + second
      : Number.NaN;
  };
  const dmy = a ? at(+b, +a) : at(name ? MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1 : +mo, +d);
  const mdy = a && mark !== '.' ? at(+a, +b) : dmy;
  return Number.isNaN(dmy) && Number.isNaN(mdy)
    ? undefined
    : { dmy, mdy, hasZone: zone !== '', hasTime: h !== undefined };
}

/** Makes the function from a zone's wall clock to true time. In the hour that a clock shows twice, it keeps to the order of the rows. */
export function wallClockOf(timeZone: string): (wall: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new QueuelabError(
      'input',
      `--zone: there is no time zone "${timeZone}". Give one such as UTC or Europe/Berlin`,
    );
  }
  const known = new Map<number, number>();
  const offsetAt = (time: number): number => {
    const quarter = Math.floor(time / 900);
    if (!known.has(quarter)) {
      const [, sign = '+', hours = 0, minutes = 0] =
        /GMT([+-])(\d\d):(\d\d)/.exec(format.format(900_000 * quarter)) ?? [];
      known.set(quarter, +`${sign}1` * (3600 * +hours + 60 * +minutes));
    }
    return known.get(quarter) as number;
  };
  let last = -Infinity;
  return (wall) => {
    const [before, after] = [wall - offsetAt(wall - 86_400), wall - offsetAt(wall + 86_400)];
    const fits = (time: number): boolean => Math.abs(time + offsetAt(time) - wall) < 1;
    last = fits(after) && (!fits(before) || (before < last - 600 && last < after + 3600)) ? after : before;
    return last;
  };
}
