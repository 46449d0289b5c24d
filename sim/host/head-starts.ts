/**
 * Streams with regular gaps would all start in step, and can take far longer than a run to drift apart. So each
 * run joins them at a random moment of their endless common history. Exact clocks whose periods are in a simple
 * ratio are in step at every such moment, and stay so.
 */
import seedrandom from 'seedrandom';
import { mean, moment, valuesOf } from '../../model/distributions/index.js';
import type { Stream } from '../../model/facility.js';

/** A clock is a stream whose gaps barely vary. */
export interface ClockSpec {
  stream: number;
  period: number;
  /** `whole` if every gap is a whole number, so that arrivals must stay on whole times. */
  kind: 'exact' | 'whole' | 'drifting';
}

/** A stream with a higher scv than this forgets its start within any warm-up. */
const REGULAR = 0.01;

export function clocksAmong(streams: readonly Stream[]): ClockSpec[] {
  const clocks = streams.flatMap(({ arrivals }, stream): ClockSpec[] => {
    if (arrivals.type !== 'renewal') return [];
    const gap = arrivals.interarrival;
    const period = mean(gap);
    const scv = moment(gap, 2) / period ** 2 - 1;
    const isWhole = valuesOf(gap)?.every(Number.isInteger);
    return scv < REGULAR
      ? [{ stream, period, kind: scv < 1e-15 ? 'exact' : isWhole ? 'whole' : 'drifting' }]
      : [];
  });
  return clocks.length > 1 ? clocks : [];
}

/** For each stream, how much of its first gap has passed when the run begins. */
export function headStarts(
  { clocks, system }: { clocks: readonly ClockSpec[]; system: { streams: readonly Stream[] } },
  streamKey: string,
): number[] {
  const starts = system.streams.map(() => 0);
  if (clocks.length === 0) return starts;
  const random = seedrandom(`${streamKey}/clocks\0`);
  const ticks = BigInt(Math.floor(random.double() * 2 ** 53));
  // The time since all began, as a fraction of each exact clock's period.
  const elapsed: { period: number; fraction: Fraction }[] = [];
  for (const { stream, period, kind } of clocks) {
    if (kind !== 'exact') {
      const start = period * random.double();
      starts[stream] = kind === 'whole' ? Math.floor(start) : start;
      continue;
    }
    const [nearest] = elapsed
      .map((other) => ({ ...other, ratio: simplestFraction(other.period / period) }))
      .sort((a, b) => Number(a.ratio[0] * a.ratio[1] - b.ratio[0] * b.ratio[1]));
    const [top, bottom] = nearest
      ? [nearest.fraction[0] * nearest.ratio[0], nearest.fraction[1] * nearest.ratio[1]]
      : [ticks, 1n];
    elapsed.push({ period, fraction: [top, bottom] });
    starts[stream] = (period * Number(((top % bottom) << 53n) / bottom)) / 2 ** 53;
  }
  return starts;
}

type Fraction = [top: bigint, bottom: bigint];

/** The first convergent of a continued fraction that equals `x` but for rounding. */
function simplestFraction(x: number): Fraction {
  let [before, last]: Fraction[] = [
    [0n, 1n],
    [1n, 0n],
  ];
  for (let rest = x; ; rest = 1 / (rest % 1)) {
    const whole = BigInt(Math.floor(rest));
    [before, last] = [last, [whole * last[0] + before[0], whole * last[1] + before[1]]];
    if (rest % 1 === 0 || Math.abs(Number(last[0]) / Number(last[1]) - x) <= 1e-14 * x) return last;
  }
}
