/** The kinds of arrivals that `calibrate` tries. Each turns a log, in order and from time 0, into a part of a model. */
import { mean } from '../../model/distributions/index.js';
import { atRate, fitArrivals } from '../../model/fit/arrivals.js';
import { gapsBetween } from '../../model/fit/gaps.js';
import { Sample } from '../../model/fit/sample.js';
import { type PhaseType, speedUp } from '../../model/markov/phase-type.js';
import { brief, sum } from '../../model/numbers.js';
import type { Model } from '../../model/schema.js';
import type { Trace } from '../../model/trace.js';
import { totalsByClass } from './classes.js';

/** What a model says of its arrivals: at the top, and in each class. */
export interface Traffic extends Pick<Model, 'arrivals' | 'periods'> {
  classes: object[];
}

export interface ArrivalKind {
  kind: 'poisson' | 'renewal' | 'map' | 'periods';
  label: string;
  /** Of the periods. */
  length?: number;
  /** Arrivals of this kind that follow the log, scaled so that all classes together have this rate. */
  fit(log: Trace, rate: number): Traffic;
}

/** The limit on periods times classes. */
const MOST_RATES = 2000;

/** The time that a log covers: up to its last arrival, and one mean gap more. */
export function spanOf({ times }: Trace): number {
  return times[times.length - 1] * (1 + 1 / (times.length - 1));
}

/** Each class's share of the jobs. One that is absent from a part of the log counts as half a job. */
function sharesOf(log: Trace): number[] {
  const counts = totalsByClass(log).map((count) => count || 0.5);
  return counts.map((count) => count / sum(counts));
}

function oneStream(log: Trace, arrivals: Traffic['arrivals']): Traffic {
  return log.names.length === 1
    ? { classes: [{ arrivals }] }
    : { arrivals, classes: sharesOf(log).map((share) => ({ share })) };
}

export function steadyKinds(jobs: number): ArrivalKind[] {
  const poisson: ArrivalKind = {
    kind: 'poisson',
    label: 'Poisson',
    fit: (log, rate) => ({ classes: sharesOf(log).map((share) => ({ rate: share * rate })) }),
  };
  const renewal: ArrivalKind = {
    kind: 'renewal',
    label: 'renewal',
    fit(log, rate) {
      const sample = new Sample();
      for (const gap of gapsBetween(log.times).gaps) sample.add(gap);
      const [first, second] = sample.fit({ phases: 1 }).moments.data;
      const scv = second / first ** 2 - 1;
      if (scv < 0.1)
        return oneStream(log, {
          type: 'renewal',
          interarrival:
            scv < 1e-6 ? { type: 'deterministic', value: 1 / rate } : { type: 'gamma', mean: 1 / rate, scv },
        });
      const gap: PhaseType = sample.fit({ phases: scv < 0.5 ? 10 : 5 }).distribution;
      return oneStream(log, { type: 'renewal', interarrival: speedUp(gap, rate * mean(gap)) });
    },
  };
  const maps = [2, 5]
    .filter((phases) => jobs >= 20 * phases ** 2)
    .map(
      (phases): ArrivalKind => ({
        kind: 'map',
        label: `MAP of ${phases} phases`,
        fit: (log, rate) =>
          oneStream(log, atRate(fitArrivals(gapsBetween(log.times).gaps, { phases }).arrivals, rate)),
      }),
    );
  return [poisson, renewal, ...maps];
}

/** Round lengths, from half of the log down to a few jobs each. */
export function periodLengths(log: Trace): number[] {
  const span = spanOf(log);
  const shortest = span / Math.min(MOST_RATES / log.names.length, log.times.length / 4);
  const lengths: number[] = [];
  for (let power = Math.ceil(Math.log10(span)); 10 ** (power + 1) >= shortest; power--)
    lengths.push(...[6, 2].map((digit) => Number(`${digit}e${power}`)));
  return lengths.filter((length) => length >= shortest && length <= span / 2);
}

/**
 * A period's rate is that which brings its work, not its number of jobs. The two differ where jobs are smaller when they
 * come faster, and it is the work that makes the queue. Part of a rate's swing about the mean is the log's own noise, which a
 * simulation adds again. `swing` is the share that is kept.
 */
export function byPeriods(length: number, swing = 1): ArrivalKind {
  return {
    kind: 'periods',
    label: `periods of ${brief(length, 3)}${swing < 1 ? `, ${brief(100 * swing, 3)}% of the swings` : ''}`,
    length,
    fit(log, rate) {
      const { times, classes, sizes, names } = log;
      const count = Math.floor(times[times.length - 1] / length) + 1;
      const [jobs, work] = [totalsByClass(log), totalsByClass(log, (job) => sizes[job])];
      const scale = (rate * spanOf(log)) / times.length / length;
      const rates = names.map(() => Array<number>(count).fill(0));
      for (const [job, c] of classes.entries())
        rates[c][Math.floor(times[job] / length)] += (scale * sizes[job] * jobs[c]) / work[c] || 0;
      const damped = (row: number[]): number[] => {
        const average = sum(row) / count;
        return row.map((each) => swing * each + (1 - swing) * average);
      };
      return {
        periods: { length, count },
        classes: rates.map((row) => ({ rates: damped(row).map((each) => Number(brief(each, 4))) })),
      };
    },
  };
}
