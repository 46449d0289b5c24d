/** Rates and loads that follow from a system's description alone. */

import { type Distribution, mean, residualTime, valuesOf } from './distributions/index.js';
import type { Facility, JobClass, Stream } from './facility.js';
import { longRunRate } from './markov/arrivals.js';
import { entryOrLast, largest, sum } from './numbers.js';
import { meanOnDuty, poolOfEachServer, poolSizes, spanOf } from './periods.js';

/** Each class's jobs per unit of time. Where arrivals depend on the queue, the rate once it is long. */
export function arrivalRates(
  { classes, streams, periods }: Facility,
  rateOf = ({ arrivals }: Stream): number => longRunRate(arrivals),
): number[] {
  const rates = classes.map(
    ({ batch }) => (batch ? mean(batch) : 1) * (periods?.busyness ? mean(periods.busyness) : 1),
  );
  for (const stream of streams) {
    const rate = rateOf(stream);
    for (const [i, jobClass] of stream.classes.entries()) rates[jobClass] *= rate * stream.shares[i];
  }
  return rates;
}

/** Each class's jobs per unit of time, for planning a run: above 0, even where the true rate is not known. */
export function typicalRates(system: Facility): number[] {
  const { periods, classes } = system;
  const rates = arrivalRates(system, (stream) =>
    stream.arrivals.type === 'state-dependent'
      ? stream.arrivals.rates.reduce((lowest, rate) => (rate > 0 ? Math.min(lowest, rate) : lowest))
      : steadyRate(system, stream),
  );
  return rates.map((rate, i) => rate + (periods ? (classes[i].backlog ?? 0) / spanOf(periods) : 0));
}

/** Each class's jobs per unit of time in one period. A system without periods has one. */
export function ratesIn(system: Facility, period: number): number[] {
  return arrivalRates(system, (stream) =>
    stream.arrivals.type === 'periods' ? stream.arrivals.rates[period] : steadyRate(system, stream),
  );
}

/** Each class's jobs per unit of time at its busiest. */
export function peakRates(system: Facility): number[] {
  return arrivalRates(system, (stream) =>
    'rates' in stream.arrivals ? largest(stream.arrivals.rates) : steadyRate(system, stream),
  );
}

/** A population arrives at most as fast as it would with no waits, or as the servers can serve it. */
function steadyRate(system: Facility, { arrivals, classes: [jobClass] }: Stream): number {
  if (arrivals.type !== 'population') return longRunRate(arrivals);
  const size = mean(system.classes[jobClass].size);
  const round = size / largest(system.speeds) + (arrivals.think ? mean(arrivals.think) : 0);
  return Math.min(arrivals.population / round, system.isUnlimited ? Infinity : sum(system.speeds) / size);
}

/** The share of the time for which a server is up. */
export function availability({ failures }: Facility): number {
  return failures ? 1 / (1 + mean(failures.downtime) / mean(failures.uptime)) : 1;
}

/** The work that each server can do per unit of time, on average over its shifts and failures. */
export function meanSpeeds(system: Facility): number[] {
  const [sizes, onDuty, up] = [poolSizes(system), meanOnDuty(system), availability(system)];
  return poolOfEachServer(system).map((pool, i) => (system.speeds[i] * up * onDuty[pool]) / sizes[pool]);
}

/** The work that each class brings per unit of time. A job that needs several servers brings its size to each. */
export function workRates(system: Facility): number[] {
  return arrivalRates(system).map((rate, i) => rate * workOf(system.classes[i]));
}

/** The same at the typical rates. */
export function typicalWork(system: Facility): number[] {
  return typicalRates(system).map((rate, i) => rate * workOf(system.classes[i]));
}

function workOf({ size, needs = 1 }: JobClass): number {
  return needs * mean(size);
}

/** The most servers that one job needs. */
export function widestNeed({ classes }: Facility): number {
  return largest(classes.map(({ needs = 1 }) => needs));
}

/** For each class, how much longer a job that is found in service holds an average server. */
export function holdingTimes({ classes, speeds }: Facility): number[] {
  const speed = sum(speeds) / speeds.length;
  return classes.map(({ size }) => residualTime(size) / speed);
}

export function streamOf({ streams }: Facility, jobClass: number): Stream {
  return streams.find((stream) => stream.classes.includes(jobClass)) as Stream;
}

/** Whether these classes, by default all, arrive as independent Poisson processes. */
export function isPoisson({ streams, classes: all }: Facility, classes?: readonly number[]): boolean {
  return streams.every((stream) =>
    stream.classes.every(
      (i) => (stream.arrivals.type === 'poisson' && !all[i].batch) || classes?.includes(i) === false,
    ),
  );
}

export function hasPopulation({ streams }: Facility): boolean {
  return streams.some(({ arrivals }) => arrivals.type === 'population');
}

/** Whether all jobs belong to populations, so that none comes from outside. */
export function isClosed({ streams }: Facility): boolean {
  return streams.every(({ arrivals }) => arrivals.type === 'population');
}

/** The jobs of these streams' populations together. Infinity if any stream brings jobs from outside. */
export function totalPopulation(streams: readonly Stream[]): number {
  return sum(
    streams.map(({ arrivals }) => (arrivals.type === 'population' ? arrivals.population : Infinity)),
  );
}

export function isStateDependent({ streams }: Facility): boolean {
  return streams.some((stream) => stream.arrivals.type === 'state-dependent');
}

export function hasPatience({ classes }: Facility): boolean {
  return classes.some((jobClass) => jobClass.patience !== undefined);
}

/** Whether every job is admitted and stays until it is served. */
export function isLossless(system: Facility): boolean {
  return system.capacity === Infinity && !hasPatience(system);
}

export function hasEqualSpeeds({ speeds }: Facility): boolean {
  return speeds.every((speed) => speed === speeds[0]);
}

/** The most jobs that one arrival can bring. */
export function largestBatch(batch: Distribution): number {
  return largest([...(valuesOf(batch) ?? [])]);
}

/** The most jobs that can ever be present: the capacity, the populations, or the count at which every stream stops. */
export function mostJobs({ capacity, classes, streams }: Facility): number {
  const population = totalPopulation(streams);
  if (population < Infinity) return Math.min(capacity, population);
  const tables = streams.flatMap(({ arrivals }) =>
    arrivals.type === 'state-dependent' ? [arrivals.rates] : [],
  );
  // Jobs that try again come back whatever the rate is by then.
  if (tables.length < streams.length || classes.some(({ retry }) => retry)) return capacity;
  const longest = largest(tables.map((rates) => rates.length));
  // A batch can carry the count past one at which nothing arrives, so it takes a run of those as long as any batch.
  const overshoot = largest(classes.map(({ batch }) => (batch ? largestBatch(batch) : 1))) - 1;
  for (let jobs = 0, stop = 0; jobs < Math.min(longest, capacity); jobs++) {
    if (tables.some((rates) => entryOrLast(rates, jobs) > 0)) stop = jobs + 1;
    else if (jobs === stop + overshoot || jobs === longest - 1) return Math.min(capacity, stop + overshoot);
  }
  return capacity;
}
