/** Results by job size. The simulator and the solvers add up the same ranges of sizes, so that they can be compared. */
import type { Distribution } from './distributions/index.js';
import { asMixture } from './distributions/index.js';
import { profileOf } from './distributions/profile.js';
import type { Facility } from './facility.js';
import { countUpTo, normalize, range, union } from './numbers.js';
import { typicalRates } from './traffic.js';

/** The sizes above `from`, up to and including `to`. The first band holds 0 too, and the last has no `to`. */
export interface Band {
  from: number;
  to?: number;
  /** The first and the last of its pieces. */
  pieces: [number, number];
}

export interface SizeBands {
  /** The edges of all bands. Piece i holds the sizes above edge i − 1, up to edge i. */
  edges: number[];
  classes: Band[][];
  overall: Band[];
}

/** The quantiles of the sizes at which the bands end. */
const LEVELS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.99];
/** With more classes than this, none has bands of its own: all use those of the whole. */
const MOST_WITH_OWN = 16;

export function sizeBandsOf(facility: Facility): SizeBands {
  const { classes } = facility;
  const shares = normalize(typicalRates(facility));
  const mixtures = classes.map(({ size }) => asMixture(size));
  const whole = edgesOf(
    classes.length === 1
      ? classes[0].size
      : {
          type: 'mixture',
          components: mixtures.flatMap(({ components }) => components),
          probabilities: mixtures.flatMap(({ probabilities }, i) =>
            probabilities.map((chance) => chance * shares[i]),
          ),
        },
  );
  const own = classes.map(({ size }) => (classes.length > MOST_WITH_OWN ? whole : edgesOf(size)));
  const edges = union(whole, ...own);
  const bandsOf = (ends: readonly number[]): Band[] =>
    range(ends.length + 1).map((i) => ({
      from: ends[i - 1] ?? 0,
      to: ends[i],
      pieces: [
        i === 0 ? 0 : countUpTo(edges, ends[i - 1]),
        i < ends.length ? countUpTo(edges, ends[i]) - 1 : edges.length,
      ],
    }));
  return { edges, classes: own.map(bandsOf), overall: bandsOf(whole) };
}

/** The quantiles, rounded up to two digits, or to more where the sizes barely differ. */
function edgesOf(size: Distribution): number[] {
  const profile = profileOf(size);
  const quantiles = LEVELS.map((level) => profile.quantile(level)).filter((x) => x > 1e-6 * profile.mean);
  const spread = (quantiles.at(-1) ?? 0) / quantiles[0] - 1;
  const digits = spread > 1e-6 ? Math.max(2, 2 - Math.floor(Math.log10(spread))) : 6;
  const roundedUp = (x: number): number => {
    const unit = 10 ** (Math.floor(Math.log10(x)) + 1 - digits);
    return Number((Math.ceil((x / unit) * (1 - 1e-10)) * unit).toPrecision(digits + 1));
  };
  return union(quantiles.map(roundedUp));
}

/** Of some jobs: how many they are, and the sums of their sizes and of their response times. */
export interface PieceTotals {
  jobs: number;
  work: number;
  response: number;
}

/** Adds up what each piece of a band has. */
export function inBand({ pieces: [first, last] }: Band, totalOf: (piece: number) => number): number {
  let total = 0;
  for (let piece = first; piece <= last; piece++) total += totalOf(piece);
  return total;
}
