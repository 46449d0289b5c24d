/** All classes' arrivals as one stream, for models in which a job's class is independent of everything before it. */
import { poissonProcess } from '../../model/markov/arrivals.js';
import { entryOrLast, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates, mostJobs } from '../../model/traffic.js';
import { asMap, type Source, sourceFrom } from '../markovian.js';
import { changed, type Go, type State } from '../qbd/chain.js';
import type { LevelDistribution } from '../qbd/level-distribution.js';
import type { Request } from '../solver.js';
import { checkArrivals } from './class-metrics.js';
import { ARRIVALS, arrivalMoves } from './rules.js';

export interface MergedArrivals {
  source: Source;
  /** Each class's share of the arrivals. */
  shares: number[];
  /** What multiplies the source's rates when so many jobs are present: for arrivals, and for those that get in. */
  offers(jobs: number): number;
  admits(jobs: number): number;
  /** From this many jobs on, `offers` is constant. */
  steadyFrom: number;
  /** The arrival rate once the queue is long. */
  meanRate: number;
  /** A chain's `repeatsFrom`, given the level from which its service repeats. */
  repeatsFrom(serviceRepeatsFrom: number): number;
  /** What becomes of the arrivals. `waits` tells the states in which one gets no service at once. */
  measure(solved: LevelDistribution, waits: (state: State) => boolean): Admission;
}

export type Admission = Record<'throughput' | 'lossProbability' | 'waitProbability', number>;

/**
 * What becomes of arrivals that come at the rate `offers(n)` while n jobs are present. `jobs` is the distribution of n,
 * and an arrival waits if it finds `waitsFrom` jobs or more.
 */
export function admissionOf(
  jobs: { expect(quantity: (n: number) => number): number },
  offers: (n: number) => number,
  capacity: number,
  waitsFrom: number,
): Admission {
  const admits = (n: number): number => (n < capacity ? offers(n) : 0);
  const throughput = jobs.expect(admits);
  return {
    throughput,
    waitProbability: jobs.expect((n) => (n >= waitsFrom ? admits(n) : 0)) / throughput,
    lossProbability: jobs.expect((n) => offers(n) - admits(n)) / jobs.expect(offers),
  };
}

/** The source's moves. An arrival that is lost still changes its phase. */
export function admittedMoves(state: State, source: Source, factor: number, go: Go): void {
  arrivalMoves(state, ARRIVALS, source, go, (rate, next) => {
    if (factor > 0) go(rate * factor, changed(next, 0, state[0] + 1));
    else go(rate, next);
  });
}

/** Each class's Poisson rate at 0, 1, 2, … jobs present, the last repeating. Undefined if some stream has memory. */
export function rateTable({ streams, classes }: System): number[][] | undefined {
  const tables = streams.map(({ arrivals }) =>
    arrivals.type === 'poisson'
      ? [arrivals.rate]
      : arrivals.type === 'state-dependent'
        ? arrivals.rates
        : undefined,
  );
  if (!tables.every((table) => table !== undefined)) return undefined;
  return range(Math.max(...tables.map((table) => table.length))).map((jobs) => {
    const rates = classes.map(() => 0);
    for (const [s, { classes: members, shares }] of streams.entries()) {
      for (const [i, member] of members.entries()) rates[member] = shares[i] * entryOrLast(tables[s], jobs);
    }
    return rates;
  });
}

/** Whether the classes come in fixed shares, independently: from one stream, or Poisson in constant proportion. */
export function mergesArrivals(system: System): boolean {
  if (system.streams.length === 1) return true;
  const table = rateTable(system);
  const shares = table && normalize(table[0]);
  return (
    !!shares &&
    table.every((rates) => rates.every((rate, i) => Math.abs(rate - shares[i] * sum(rates)) <= 1e-9 * rate))
  );
}

export function mergeArrivals(system: System, request: Request): MergedArrivals {
  const table = rateTable(system);
  const [{ arrivals, shares }] = system.streams;
  const label = shares.length > 1 ? 'the arrivals' : `"${system.classes[0].name}"`;
  const source = sourceFrom(table ? poissonProcess(1) : asMap(arrivals, label, request));
  const totals = table?.map(sum) ?? [1];
  const offers = (jobs: number): number => entryOrLast(totals, jobs);
  const admits = (jobs: number): number => (jobs < system.capacity ? offers(jobs) : 0);
  return {
    source,
    shares: table ? normalize(table[0]) : shares,
    offers,
    admits,
    steadyFrom: totals.length - 1,
    meanRate: sum(arrivalRates(system)),
    repeatsFrom: (level) => (mostJobs(system) < Infinity ? Infinity : Math.max(level, totals.length - 1)),
    measure(solved, waits) {
      checkArrivals(source, (of) => solved.tally((state) => of(state[ARRIVALS])).first);
      const rateOf = (factor: (state: State) => number): number =>
        solved.tally((state) => source.rates[state[ARRIVALS]] * factor(state)).first;
      const throughput = rateOf(([jobs]) => admits(jobs));
      const lost = rateOf(([jobs]) => offers(jobs) - admits(jobs));
      const waited = rateOf((state) => (waits(state) ? admits(state[0]) : 0));
      return {
        throughput,
        lossProbability: lost / (lost + throughput),
        waitProbability: waited / throughput,
      };
    },
  };
}
