/** Lengths of time as people write them: 00:02:23, 1-02:03:04, 250ms, 1h 5min, PT1M5S. */
import { UNITS, type Unit, unitNamed } from '../../model/data-options.js';

/** Perhaps days, as .NET, Slurm, Python and pandas write them. Then two or three fields. */
const CLOCK = /^(?:(\d+)(?:[.-]| days?,? ))?(\d+):([0-5]?\d)(?::([0-5]?\d))?(?:[.,](\d+))?$/;
const PART = /\s*(\d[\d.,]*(?:e[+-]?\d+)?|\.\d+)\s*(\p{L}+)\.?,?/uy;
const ISO = /^P(?:([\d.]+)D)?(?:T(?=\d)(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

export interface Duration {
  seconds: number;
  /** `short` is as in 1:05, which is read as minutes and seconds, and could be 60 times as long. */
  form: 'clock' | 'short' | 'units';
}

/** `numberOf` reads the number before a unit. */
export function durationIn(
  cell: string,
  numberOf: (text: string) => number | undefined,
): Duration | undefined {
  const clock = CLOCK.exec(cell);
  if (clock) {
    const [, days, first, second, third, fraction] = clock;
    if (days && !third) return undefined;
    const whole = third ? 3600 * +first + 60 * +second + +third : 60 * +first + +second;
    return {
      seconds: UNITS.d * +(days ?? 0) + whole + +`0.${fraction ?? 0}`,
      form: third || fraction ? 'clock' : 'short',
    };
  }
  const iso = cell.length > 2 && ISO.exec(cell);
  let seconds = iso
    ? [UNITS.d, 3600, 60, 1].reduce((total, unit, i) => total + unit * +(iso[i + 1] ?? 0), 0)
    : 0;
  for (PART.lastIndex = 0; !iso && PART.lastIndex < cell.length; ) {
    const [, number, word] = PART.exec(cell) ?? [];
    // A capital M is as likely a million.
    const unit = word && word !== 'M' ? unitNamed(word) : undefined;
    if (!unit) return undefined;
    seconds += converted(numberOf(number) ?? Number.NaN, unit, 's');
  }
  return cell && Number.isFinite(seconds) ? { seconds, form: 'units' } : undefined;
}

/** It scales by whole numbers, since dividing by 1,000 is exact more often than multiplying by 0.001. */
export function converted(value: number, from: Unit, to: Unit): number {
  return UNITS[from] >= UNITS[to]
    ? value * Math.round(UNITS[from] / UNITS[to])
    : value / Math.round(UNITS[to] / UNITS[from]);
}
