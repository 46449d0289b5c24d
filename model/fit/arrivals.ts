/**
 * A MAP for a sequence of gaps, by maximum likelihood. It keeps the mean rate. Mixtures of Erlangs that fit the gaps
 * are made into MAPs, and race as starts of the EM algorithm (map-em.ts) on a part of the data. The winner goes on with
 * more of the data.
 */
import { z } from 'zod';
import { QueuelabError } from '../errors.js';
import { record } from '../fields.js';
import { longRunRate, type MarkovianArrivals, poissonProcess } from '../markov/arrivals.js';
import { exitRates, type PhaseType } from '../markov/phase-type.js';
import { brief, grouped, sum } from '../numbers.js';
import { checkOptions } from '../options.js';
import { FORMAT_VERSION } from '../result.js';
import { atomsOf } from './atoms.js';
import { type Burstiness, burstinessOf } from './burstiness.js';
import { bestOrder, race, sharesOf } from './climb.js';
import { asPhaseType, mixturesFor } from './em.js';
import { gridOver, placeOn } from './exponentials.js';
import { HyperErlang } from './hyper-erlang.js';
import { logLikelihoodOfGaps, MapClimber, type Sequence } from './map-em.js';

export interface ArrivalsFit {
  formatVersion: typeof FORMAT_VERSION;
  /** A model accepts it as it is. */
  arrivals: MarkovianArrivals;
  samples: number;
  /** The mean over the gaps. */
  logLikelihood: number;
  /** The variance of the arrivals in a window of time over their mean, for longer and longer windows. */
  burstiness: Burstiness[];
  warnings: string[];
}

const ORDERS = [1, 2, 3, 4, 5, 6, 8];
const FEWEST_GAPS = 10;
/** The starts race on so many gaps, and the winner goes on with so many. */
const GAPS = { racing: 10_000, finishing: 250_000 };
/** The budget of the winning start, in gaps times EM steps. */
const FINISHING_WORK = 8e6;

export const arrivalsOptionsSchema = record({ phases: z.int().min(1).max(16).optional() });

/** Without `phases`, it takes as many as the data bear out. */
export function fitArrivals(values: Iterable<number>, options: { phases?: number } = {}): ArrivalsFit {
  const { phases } = checkOptions(arrivalsOptionsSchema, options);
  const given = Float64Array.from(values, (gap, i) => {
    if (typeof gap === 'number' && gap >= 0 && gap <= 1e50) return gap;
    throw new QueuelabError('input', `gap ${i + 1} must be a number of 0 or more, not ${gap}`);
  });
  const positive = given.filter((gap) => gap > 0);
  if (positive.length < FEWEST_GAPS)
    throw new QueuelabError(
      'input',
      `there are ${positive.length} gaps above 0, and a fit of arrivals needs at least ${FEWEST_GAPS}. Give a longer log`,
    );
  const instant = positive.reduce((a, b) => Math.min(a, b)) / 2;
  const gaps = given.map((gap) => gap || instant);
  const average = sum(given) / given.length;
  const scaled = gaps.map((gap) => gap / average);

  const fitWith = (order: number): { process: MarkovianArrivals; logLikelihood: number } => {
    const process = order === 1 ? poissonProcess(1) : atRate(climbed(scaled, order), 1);
    return {
      process,
      logLikelihood: logLikelihoodOfGaps(process, phases ? scaled : blocksOf(scaled, GAPS.finishing)),
    };
  };
  const best = phases
    ? fitWith(phases)
    : bestOrder(ORDERS, Math.min(gaps.length, GAPS.finishing), (order) => order ** 2, fitWith);
  const logLikelihood =
    phases || gaps.length <= GAPS.finishing ? best.logLikelihood : logLikelihoodOfGaps(best.process, scaled);
  const arrivals = atRate(best.process, 1 / average);
  const burstiness = burstinessOf(given, arrivals);
  const missed = burstiness.find(({ data, fit }) => data > 2 * fit + 0.2 || fit > 3 * data + 0.2);
  return {
    formatVersion: FORMAT_VERSION,
    arrivals,
    samples: gaps.length,
    logLikelihood: logLikelihood - Math.log(average),
    burstiness,
    warnings: [
      ...(positive.length < given.length
        ? [
            `${grouped(given.length - positive.length)} gaps are 0, and are taken for half of the smallest other. For true batches, see the key batch.`,
          ]
        : []),
      ...(missed
        ? [
            `Over windows of ${brief(missed.window, 2)}, the data are ${missed.data > missed.fit ? 'burstier' : 'smoother'} than the fit. Waits can depend on that far more than the likelihood does: calibrate checks them.`,
          ]
        : []),
    ],
  };
}

export function atRate(process: MarkovianArrivals, rate: number): MarkovianArrivals {
  const factor = rate / longRunRate(process);
  const [d0, d1] = [process.d0, process.d1].map((matrix) =>
    matrix.map((row) => row.map((entry) => entry * factor)),
  );
  return { type: 'map', d0, d1 };
}

/** The likeliest MAP of so many phases that EM finds, for gaps whose mean is 1. */
function climbed(gaps: Float64Array, phases: number): MarkovianArrivals {
  const data = atomsOf({ type: 'empirical', values: gaps });
  const [few, many] = [
    [GAPS.racing, 6],
    [GAPS.finishing, 16],
  ].map(([count, fineness]) => sequenceOf(blocksOf(gaps, count), fineness));
  const mixtures = [
    ...mixturesFor(data, phases).slice(0, 3),
    ...sharesOf(phases)
      .filter(({ length }) => length > 1)
      .map((shapes) => new HyperErlang(data, shapes, false)),
  ];
  const starts = mixtures.map((mixture) => new MapClimber(sticky(asPhaseType(mixture)), few));
  const finalists = race(starts, [
    [10, 10],
    [25, 3],
    [60, 1],
  ]);
  if (finalists.length === 0) return poissonProcess(1);
  const seeded = new MapClimber(linked(finalists[0].process()), many);
  finalists[0].sequence = many;
  const steps = Math.min(800, (FINISHING_WORK / many.places.length) * Math.min(1, (5 / phases) ** 2));
  return (
    race(
      [finalists[0], seeded],
      [
        [steps / 4, 1],
        [steps, 1],
      ],
    )[0] ?? finalists[0]
  ).process();
}

/** A few long stretches from all over the data. */
function blocksOf(gaps: Float64Array, count: number): Float64Array {
  if (gaps.length <= count) return gaps;
  const length = count / 5;
  return new Float64Array(count).map(
    (_, i) => gaps[Math.floor((Math.floor(i / length) * (gaps.length - length)) / 4) + (i % length)],
  );
}

function sequenceOf(gaps: Float64Array, perDoubling: number): Sequence {
  const grid = gridOver(
    Math.max(
      1e-7,
      gaps.reduce((a, b) => Math.min(a, b)),
    ),
    gaps.reduce((a, b) => Math.max(a, b), 1),
    perDoubling,
  );
  return { grid, places: Uint16Array.from(gaps, (gap) => Math.round(placeOn(grid, gap))) };
}

/**
 * A MAP whose gaps come from a mixture. Half of the time a gap keeps the branch of the one before, and else draws anew.
 */
function sticky(gap: PhaseType): MarkovianArrivals {
  const { initial, generator } = gap;
  const branchOf = (phase: number): number => initial.findLastIndex((chance, i) => i <= phase && chance > 0);
  return {
    type: 'map',
    d0: generator,
    d1: exitRates(gap).map((rate, i) =>
      initial.map((chance, j) => (rate * (chance + Number(j === branchOf(i)))) / 2),
    ),
  };
}

/** The MAP with a small rate added to every move, since EM can raise a rate but never from 0. */
function linked({ d0, d1 }: MarkovianArrivals): MarkovianArrivals {
  const seed = (i: number, j: number): number => 0.002 * Math.min(-d0[i][i], -d0[j][j]);
  const [silent, arriving] = [d0, d1].map((matrix) =>
    matrix.map((row, i) => row.map((rate, j) => Math.max(0, rate) + seed(i, j))),
  );
  return {
    type: 'map',
    d0: silent.map((row, i) => row.with(i, row[i] - sum(row) - sum(arriving[i]))),
    d1: arriving,
  };
}
