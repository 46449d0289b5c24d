/** Seeded random models that the exact methods cannot solve as they stand: too large, or with sizes to be fitted. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import type { DistributionSpec } from '../model/distributions/build.js';
import { normalize, range, sum } from '../model/numbers.js';
import type { Model } from '../model/schema.js';
import { pickerOf } from './pick.js';

export interface RandomModel {
  family: string;
  model: Model;
}

type SizeOf = (mean: number) => DistributionSpec;
type Classes = { name: string; rate: number; size: DistributionSpec }[];

class Draws {
  private readonly random: () => number;
  private files = 0;

  /** Empirical sizes are written to `folder`. */
  constructor(
    private readonly seed: string,
    private readonly folder: string,
  ) {
    this.random = seedrandom(seed);
  }

  between(low: number, high: number): number {
    return Number((low + (high - low) * this.random()).toPrecision(3));
  }

  logBetween(low: number, high: number): number {
    return Number((low * (high / low) ** this.random()).toPrecision(3));
  }

  oneOf<T>(...choices: T[]): T {
    return pickerOf(this.random)(...choices);
  }

  /** Classes that together keep `busy` servers of speed 1 busy. Their mean sizes lie up to 100 times apart. */
  classes(count: number, busy: number, sizeOf: SizeOf): Classes {
    return normalize(range(count).map(() => this.between(0.2, 1))).map((share, i) => {
      const mean = count === 1 ? 1 : this.logBetween(0.1, 10);
      return { name: `c${i}`, rate: (share * busy) / mean, size: sizeOf(mean) };
    });
  }

  readonly lognormal: SizeOf = (mean) => ({
    type: 'lognormal',
    mean,
    scv: this.oneOf(50, this.logBetween(1, 50), this.logBetween(1, 50)),
  });

  readonly phaseType: SizeOf = (mean) =>
    this.oneOf<DistributionSpec>(
      { type: 'exponential', mean },
      { type: 'erlang', mean, phases: this.oneOf(2, 3, 5) },
      { type: 'hyperexponential', mean, scv: this.logBetween(2, 16) },
      { type: 'moments', mean, scv: this.logBetween(0.5, 16) },
    );

  readonly fitted: SizeOf = (mean) =>
    this.oneOf<() => DistributionSpec>(
      () => ({ type: 'lognormal', mean, scv: this.logBetween(0.2, 30) }),
      () => ({ type: 'weibull', mean, scv: this.logBetween(0.2, 20) }),
      () => ({ type: 'gamma', mean, scv: this.logBetween(0.1, 10) }),
      () => ({ type: 'deterministic', value: mean }),
      () => this.uniform(mean),
      () => this.pareto(mean),
      () => this.empirical(mean),
    )();

  readonly any: SizeOf = (mean) => this.oneOf(this.phaseType, this.fitted)(mean);

  private uniform(mean: number): DistributionSpec {
    const spread = this.between(0.3, 1);
    return { type: 'uniform', min: mean * (1 - spread), max: mean * (1 + spread) };
  }

  private pareto(mean: number): DistributionSpec {
    const shape = this.between(1.1, 3.5);
    const span = this.logBetween(100, 3000);
    const min = (mean * (shape - 1) * (1 - span ** -shape)) / (shape * (1 - span ** (1 - shape)));
    return { type: 'pareto', shape, min, max: min * span };
  }

  /** Two clusters of values, as of cache hits and misses. */
  private empirical(mean: number): DistributionSpec {
    const [rare, ratio, width] = [this.logBetween(0.01, 0.4), this.logBetween(3, 100), this.between(0.3, 2)];
    const values = range(1000).map(
      () => (this.random() < rare ? ratio : 1) * Math.exp(width * (this.random() + this.random())),
    );
    const scale = (mean * values.length) / sum(values);
    const file = join(this.folder, `${this.seed}-${this.files++}.csv`);
    writeFileSync(file, `size\n${values.map((value) => (value * scale).toExponential(7)).join('\n')}\n`);
    return { type: 'empirical', file };
  }
}

function pool(
  draws: Draws,
  policy: Model['policy'],
  servers: number,
  classes: number,
  sizeOf: SizeOf,
): Model {
  const load = draws.between(servers > 8 ? 0.6 : 0.3, 0.9);
  return { servers, policy, classes: draws.classes(classes, load * servers, sizeOf) };
}

function fittedFcfs(draws: Draws): Model {
  const servers = draws.oneOf(2, 3, 4, 6, 8, 12, 20, 50);
  const model = pool(draws, 'fcfs', servers, draws.oneOf(1, 1, 2, 3), draws.fitted);
  return { ...model, ...draws.oneOf({}, {}, {}, { capacity: servers + draws.oneOf(2, 10, 30) }) };
}

function fittedGaps(draws: Draws): Model {
  const servers = draws.oneOf(1, 2, 3, 5);
  const interarrival = draws.fitted(1 / (servers * draws.between(0.3, 0.85)));
  return {
    servers,
    classes: [{ name: 'c0', arrivals: { type: 'renewal', interarrival }, size: draws.any(1) }],
  };
}

/** Each class has a server of its own, which it could keep up with alone. */
function stealing(draws: Draws): Model {
  const policy = draws.oneOf<Model['policy']>(
    'sbcs-id',
    { type: 'sbcs-cq', renaming: draws.oneOf(true, false) },
    { type: 'cycle-stealing', switchTime: draws.any(0.2), switchBackTime: draws.any(0.2) },
  );
  const classes = [draws.fitted, draws.any].map((sizeOf, i) => {
    const mean = i === 0 ? 1 : draws.logBetween(0.5, 10);
    return { name: `c${i}`, rate: draws.between(0.3, i === 0 ? 0.9 : 0.7) / mean, size: sizeOf(mean) };
  });
  return { policy, classes };
}

function unequalServers(draws: Draws): Model {
  const count = draws.oneOf(2, 3, 4, 14, 20);
  const speeds = range(count)
    .map(() => draws.logBetween(0.2, 2))
    .sort((a, b) => b - a);
  const thresholds = speeds.map((speed) => Math.round(speeds[0] / speed));
  const sizeOf: SizeOf = count > 4 ? (mean) => ({ type: 'exponential', mean }) : draws.fitted;
  return {
    servers: { speeds },
    policy: draws.oneOf<Model['policy']>('fcfs', { type: 'threshold', thresholds }),
    classes: draws.classes(1, draws.between(0.3, 0.85) * sum(speeds), sizeOf),
  };
}

const NON_PREEMPTIVE = { type: 'priority', preemptive: false } as const;

/** Variable phase-type sizes, on so few servers that every DR method can be tried. */
function smallReduced(draws: Draws): Model {
  const sizeOf: SizeOf = (mean) => ({ type: 'hyperexponential', mean, scv: draws.logBetween(2, 30) });
  const apart = (count: number): Classes =>
    range(count).map((i) => ({ ...draws.classes(2, draws.between(0.6, 1.1), sizeOf)[0], name: `c${i}` }));
  return draws.oneOf<() => Model>(
    () => pool(draws, 'priority', 2, 3, sizeOf),
    () => pool(draws, 'priority', 3, 2, sizeOf),
    () => pool(draws, NON_PREEMPTIVE, draws.oneOf(2, 3), 2, sizeOf),
    () => ({ policy: 'sbcs-id', classes: apart(3) }),
    () => ({ policy: 'sbcs-cq', classes: apart(2) }),
  )();
}

/** Each family's name, its number of models, and how one is drawn. */
const FAMILIES: [string, number, (draws: Draws) => Model][] = [
  ['lognormal, fcfs', 20, (d) => pool(d, 'fcfs', d.oneOf(2, 3, 4), d.oneOf(1, 1, 2, 3), d.lognormal)],
  ['lognormal, priority', 14, (d) => pool(d, 'priority', d.oneOf(2, 3, 4), 2, d.lognormal)],
  ['lognormal, non-preemptive', 6, (d) => pool(d, NON_PREEMPTIVE, d.oneOf(2, 3, 4), 2, d.lognormal)],
  ['fitted sizes, fcfs', 36, fittedFcfs],
  ['fitted gaps, fcfs', 12, fittedGaps],
  ['fitted sizes, priority', 16, (d) => pool(d, 'priority', d.oneOf(2, 3, 4, 8), d.oneOf(2, 2, 3), d.fitted)],
  ['fitted sizes, non-preemptive', 8, (d) => pool(d, NON_PREEMPTIVE, d.oneOf(2, 3, 4), 2, d.fitted)],
  ['fitted sizes, stealing', 20, stealing],
  ['unequal servers', 12, unequalServers],
  ['large fcfs', 18, (d) => pool(d, 'fcfs', d.oneOf(12, 16, 24, 40), d.oneOf(3, 4, 6), d.phaseType)],
  ['large priority', 28, (d) => pool(d, 'priority', d.oneOf(6, 8, 10, 16), d.oneOf(3, 4, 5), d.phaseType)],
  [
    'processor sharing',
    30,
    (d) => pool(d, 'processor-sharing', d.oneOf(1, 2, 4, 8), d.oneOf(2, 2, 3), d.any),
  ],
  ['small reduced chains', 20, smallReduced],
  ['medium priority', 5, (d) => pool(d, 'priority', d.oneOf(3, 4), 3, d.phaseType)],
];

export function randomModels(seed: number, folder: string): RandomModel[] {
  return FAMILIES.flatMap(([family, count, draw], f) =>
    range(count).map((i) => ({ family, model: draw(new Draws(`${seed}-${f}-${i}`, folder)) })),
  );
}
