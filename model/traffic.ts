/** Rates and loads that follow from a system's description alone. */
import { mean, residualTime } from './distributions/index.js';
import type { Facility, Stream } from './facility.js';
import { longRunRate } from './markov/arrivals.js';
import { largest, sum } from './numbers.js';

/** Each class's arrival rate. For state-dependent arrivals, the rate once the queue is long. */
export function arrivalRates(
  { classes, streams }: Facility,
  rateOf = ({ arrivals }: Stream): number => longRunRate(arrivals),
): number[] {
  const rates = classes.map(() => 0);
  for (const stream of streams) {
    const rate = rateOf(stream);
    for (const [i, jobClass] of stream.classes.entries()) rates[jobClass] = rate * stream.shares[i];
  }
  return rates;
}

/** Each class's arrival rate, with the lowest that is above 0 standing in for a state-dependent one. */
export function typicalRates(system: Facility): number[] {
  return arrivalRates(system, ({ arrivals }) =>
    arrivals.type === 'state-dependent'
      ? arrivals.rates.reduce((lowest, rate) => (rate > 0 ? Math.min(lowest, rate) : lowest))
      : longRunRate(arrivals),
  );
}

/** A stream's rate, with the highest standing in for a state-dependent one. */
export function peakRate({ arrivals }: Stream): number {
  return arrivals.type === 'state-dependent' ? largest(arrivals.rates) : longRunRate(arrivals);
}

/** The work that each class brings per unit of time. */
export function workRates(system: Facility): number[] {
  return arrivalRates(system).map((rate, i) => rate * mean(system.classes[i].size));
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
export function isPoisson({ streams }: Facility, classes?: readonly number[]): boolean {
  return streams.every(
    (stream) =>
      stream.arrivals.type === 'poisson' || (classes && !stream.classes.some((i) => classes.includes(i))),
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

/** The most jobs that can ever be present: the capacity, or the count at which every stream stops. */
export function mostJobs({ capacity, streams }: Facility): number {
  const tables = streams.map(({ arrivals }) => (arrivals.type === 'state-dependent' ? arrivals.rates : [1]));
  const longest = Math.max(...tables.map((rates) => rates.length));
  for (let jobs = 0; jobs < Math.min(longest, capacity); jobs++) {
    if (tables.every((rates) => rates[Math.min(jobs, rates.length - 1)] === 0)) return jobs;
  }
  return capacity;
}
