/**
 * The draws of a system that martingales can be made of: sizes, gaps, batches, failures and choices. Each gets a gauge,
 * which is told the mean and the variance of a draw, and adds up how far the run's draws fall from that mean.
 */
import { inverse, Matrix, solve } from 'ml-matrix';
import { type Distribution, mean, moment } from '../../model/distributions/index.js';
import { longRunRate, type MarkovianArrivals, stationaryPhases } from '../../model/markov/arrivals.js';
import { dot, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { typicalWork } from '../../model/traffic.js';
import type { GaugeSpec } from '../host/setup.js';
import { stepsOf } from '../host/steps.js';

/** `importance` decides which gauges are kept. Those that name one signal are added up. */
type Candidate = Omit<GaugeSpec, 'signal'> & { signal: string; importance: number };

/** A station whose work is watched, and the group that each of its classes counts in. */
export interface Watched {
  station: number;
  system: System;
  firstClass: number;
  groups: number[];
}

/** A gauge for each kind of draw that varies. The first of `watched` is the busiest. */
export function gaugesOf(system: System, watched: readonly Watched[]): Candidate[] {
  return [
    ...watched.flatMap(ofStation),
    ...system.streams.flatMap((_, i) => ofStream(system, i, watched[0])),
    ...ofRoutes(system, watched[0].station),
    ...ofDraws('busyness', 0, system.periods?.busyness, {
      signal: 'busyness',
      weight: 1,
      importance: Infinity,
    }),
  ].filter(({ means, variances }) => variances.some((variance, i) => variance > 1e-9 * means[i] ** 2));
}

function ofDraws(
  source: string,
  index: number,
  distribution: Distribution | undefined,
  use: Pick<Candidate, 'signal' | 'weight' | 'importance'>,
): Candidate[] {
  if (!distribution) return [];
  const average = mean(distribution);
  return [{ source, index, ...use, means: [average], variances: [moment(distribution, 2) - average ** 2] }];
}

/** The mean and variance of a value that is chosen by these chances. */
function spreadOf(values: readonly number[], chances: readonly number[]): [number, number] {
  const average = dot(values, chances);
  return [average, sum(values.map((value, i) => chances[i] * (value - average) ** 2))];
}

function ofStation({ station, system, firstClass, groups }: Watched): Candidate[] {
  const work = typicalWork(system);
  const { uptime, downtime } = system.failures ?? {};
  const absences = { weight: 1, importance: sum(work) };
  return [
    ...system.classes.flatMap(({ size }, i) =>
      ofDraws('sizes', firstClass + i, size, { signal: `work ${groups[i]}`, weight: 1, importance: work[i] }),
    ),
    ...ofDraws('uptime', station, uptime, { signal: 'uptime', ...absences }),
    ...ofDraws('downtime', station, downtime, { signal: 'downtime', ...absences }),
  ];
}

/** Each draw is weighted so that it counts as the work that it brings or holds back. */
function ofStream(system: System, index: number, { groups }: Watched): Candidate[] {
  const { arrivals, classes, shares } = system.streams[index];
  const [first] = classes;
  const groupOf = (jobClass: number): number => (system.network ? Math.min(jobClass, 1) : groups[jobClass]);
  const sizes = system.classes.map(({ size, batch }) => mean(size) * (batch ? mean(batch) : 1));
  const chances = normalize(range(sizes.length).map((i) => shares[classes.indexOf(i)] ?? 0));
  const [size, sizeVariance] = spreadOf(sizes, chances);
  const work = typicalWork(system);
  const importance = sum(classes.map((i) => work[i]));
  const use = { signal: `gaps ${groupOf(first)}`, weight: size * (longRunRate(arrivals) || 1), importance };
  const ofGaps = { source: 'gaps', index: first, ...use };
  const batches = classes.flatMap((i) =>
    ofDraws('batches', i, system.classes[i].batch, {
      signal: `batches ${groupOf(i)}`,
      weight: mean(system.classes[i].size),
      importance: work[i],
    }),
  );
  const choice = { source: 'classes', index: 0, signal: 'classes', weight: 1, importance, values: sizes };
  const others = [
    ...batches,
    ...(classes.length > 1 ? [{ ...choice, means: [size], variances: [sizeVariance] }] : []),
  ];
  switch (arrivals.type) {
    case 'poisson': {
      const stream = system.streams
        .slice(0, index)
        .filter((each) => each.arrivals.type !== 'population').length;
      return [{ ...ofGaps, stream, means: [1 / arrivals.rate], variances: [arrivals.rate ** -2] }, ...others];
    }
    case 'renewal':
      return [...ofDraws('gaps', first, arrivals.interarrival, use), ...others];
    case 'population':
      return ofDraws('think', first, arrivals.think, use);
    case 'map': {
      const [gaps, phases] = expectationsOf(arrivals);
      return [{ ...ofGaps, ...gaps }, { ...ofGaps, signal: 'phases', ...phases }, ...others];
    }
    case 'state-dependent':
    case 'periods':
      // The kernel draws these gaps at rate 1, and stretches them to the rate of the moment.
      return [{ ...ofGaps, weight: size, means: [1], variances: [1] }, ...others];
  }
}

/**
 * What a MAP's two gauges expect, from each phase. One is of the next gap. The other is of the next phase, whose value
 * is by how much all the gaps from that phase on are expected to exceed the average gap.
 */
function expectationsOf(arrivals: MarkovianArrivals): Pick<GaugeSpec, 'values' | 'means' | 'variances'>[] {
  const stays = inverse(Matrix.mul(arrivals.d0, -1));
  const means = stays.sum('row');
  const squares = stays.mmul(Matrix.columnVector(means)).to1DArray();
  const next = stays.mmul(new Matrix(arrivals.d1));
  const atArrivals = normalize(
    Matrix.rowVector(stationaryPhases(arrivals)).mmul(new Matrix(arrivals.d1)).to1DArray(),
  );
  const fundamental = Matrix.eye(means.length).sub(next).addRowVector(atArrivals);
  const average = dot(atArrivals, means);
  const values = solve(fundamental, Matrix.columnVector(means).sub(average), true).to1DArray();
  const spreads = next.to2DArray().map((chances) => spreadOf(values, chances));
  return [
    { means, variances: means.map((gap, i) => 2 * squares[i] - gap ** 2) },
    { values, means: spreads.map(([level]) => level), variances: spreads.map(([, variance]) => variance) },
  ];
}

/** A choice of step counts as the visits to the bottleneck that are still to come in the pass. */
function ofRoutes({ network }: System, bottleneck: number): Candidate[] {
  const { steps } = stepsOf(network?.routes ?? []);
  const visits = steps.map(() => 0);
  const ahead = (step: number): number => (step < 0 || steps[step].beginsPass ? 0 : visits[step]);
  for (let round = 0; round < 50; round++) {
    for (let i = steps.length - 1; i >= 0; i--)
      visits[i] =
        Number(steps[i].stations.includes(bottleneck)) + dot(steps[i].targets.map(ahead), steps[i].chances);
  }
  return steps.flatMap(({ targets, chances }, index) => {
    const values = targets.map(ahead);
    const [average, variance] = spreadOf(values, normalize(chances));
    const gauge = { source: 'routes', index, signal: 'routes', weight: 1, importance: variance, values };
    return targets.length > 1 ? { ...gauge, means: [average], variances: [variance] } : [];
  });
}
