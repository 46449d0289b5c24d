/**
 * The normalizing constants G(n) of a closed network, for every population n up to the whole, as logarithms (Buzen 1973).
 *
 * Mean value analysis rests on the same recursion in ratios. But at a station of many servers it finds the chance of an
 * empty station as 1 less all the others, and so loses its digits. Here nothing is subtracted.
 */

import { sum } from '../../model/numbers.js';
import { logFactorial, logPower, logSum, type StationWeights } from './station-weights.js';

/** A station, with the service time that one pass of each closed class asks of it. */
export interface Centre {
  weights: StationWeights;
  demands: number[];
}

/** The vectors from 0 up to the populations, each numbered so that one job fewer of class r is `strides[r]` lower. */
export class Lattice {
  readonly size: number = 1;
  readonly strides: number[] = [];

  constructor(readonly populations: readonly number[]) {
    for (const population of populations) {
      this.strides.push(this.size);
      this.size *= population + 1;
    }
  }

  countOf(index: number, jobClass: number): number {
    return Math.floor(index / this.strides[jobClass]) % (this.populations[jobClass] + 1);
  }

  /** The constants of infinite servers alone, at which a pass of each class spends these times. */
  ofDelays(times: readonly number[]): Float64Array {
    return new Float64Array(this.size).map((_, index) =>
      times.reduce(
        (total, time, r) =>
          total + logPower(time, this.countOf(index, r)) - logFactorial(this.countOf(index, r)),
        0,
      ),
    );
  }

  /** The constants with one station more. `layer` is the part of them in which it holds j jobs, and at last j or more. */
  withCentre(constants: Float64Array, { weights, demands }: Centre): Float64Array {
    const total = constants.slice();
    let layer = constants;
    for (let j = 1; j <= weights.steadyFrom; j++) {
      const next = new Float64Array(this.size).fill(-Infinity);
      const factors = demands.map((demand) => Math.log(demand / weights.rate(j)));
      const isLast = j === weights.steadyFrom;
      for (let index = 1; index < this.size; index++) {
        for (let r = 0; r < factors.length; r++) {
          if (demands[r] === 0 || this.countOf(index, r) === 0) continue;
          const below = index - this.strides[r];
          next[index] = logSum(
            next[index],
            factors[r] + (isLast ? logSum(layer[below], next[below]) : layer[below]),
          );
        }
        total[index] = logSum(total[index], next[index]);
      }
      layer = next;
    }
    return total;
  }

  /** Calls `use` for each centre with the constants of all the others. Halving the list shares most of the work. */
  withoutEach(
    constants: Float64Array,
    centres: readonly Centre[],
    use: (centre: Centre, others: Float64Array) => void,
  ): void {
    if (centres.length === 1) use(centres[0], constants);
    if (centres.length <= 1) return;
    const halves = [centres.slice(0, centres.length >> 1), centres.slice(centres.length >> 1)];
    for (const [i, half] of halves.entries())
      this.withoutEach(
        halves[1 - i].reduce((sofar, centre) => this.withCentre(sofar, centre), constants),
        half,
        use,
      );
  }

  /** At the population `whole`: the chances of 0, 1, 2, … closed jobs at a centre, and the constant G. */
  marginal(
    { weights, demands }: Centre,
    others: Float64Array,
    whole: number,
  ): { chances: number[]; constant: number } {
    const most = demands.map((_, r) => this.countOf(whole, r));
    const scales = [0];
    for (let j = 1; j <= sum(most); j++) scales.push(scales[j - 1] + Math.log(j / weights.rate(j)));
    const logs = scales.map(() => -Infinity);
    for (let index = 0; index <= whole; index++) {
      let [jobs, log] = [0, others[whole - index]];
      for (let r = 0; r < demands.length; r++) {
        const count = this.countOf(index, r);
        jobs += count;
        log += count > most[r] ? -Infinity : logPower(demands[r], count) - logFactorial(count);
      }
      if (log > -Infinity) logs[jobs] = logSum(logs[jobs], log + scales[jobs]);
    }
    const constant = logs.reduce(logSum);
    return { chances: logs.map((log) => Math.exp(log - constant)), constant };
  }
}
