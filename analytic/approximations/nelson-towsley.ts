/**
 * Nelson and Towsley (1987), section 2. The number of waiting jobs is taken as a birth–death chain. An arrival that
 * finds T − 1 waiting lengthens the queue only if all servers of threshold T are busy, with probability p(T − 1).
 * That probability comes from a small chain for each threshold in turn, the lowest first:
 *
 *   state = [jobs waiting, below T; busy servers in each run of threshold T]
 *
 * Their transient chain ends where it began, so its times are in the proportions of this one's stationary law.
 */
import { mean } from '../../model/distributions/index.js';
import { product, sum } from '../../model/numbers.js';
import { arrivalRates } from '../../model/traffic.js';
import { checkPhases } from '../limits.js';
import { BirthDeath } from '../models/birth-death.js';
import { areOneExponential } from '../models/erlang.js';
import { type Run, runsOf, serversOf } from '../models/threshold.js';
import { type Chain, changed } from '../qbd/chain.js';
import { solveQbd } from '../qbd/level-distribution.js';
import type { Solver } from '../solver.js';

export const nelsonTowsley: Solver = {
  scope:
    '`threshold` with thresholds that never fall, and `fcfs` on unequal servers, with Poisson arrivals and exponential sizes',
  methods: ['nelson-towsley'],
  allows: ['unequal-speeds', 'policy.thresholds'],
  covers: (system) =>
    (runsOf(system)?.every(({ threshold }, i, runs) => i === 0 || threshold >= runs[i - 1].threshold) ??
      false) &&
    areOneExponential(system.classes.map(({ size }) => size)),
  solve(system, request) {
    const runs = runsOf(system) as Run[];
    const lambda = sum(arrivalRates(system));
    const size = mean(system.classes[0].size);
    const allBusy = new Map<number, number>();
    const birth = (queue: number): number => lambda * (allBusy.get(queue + 1) ?? 1);
    const death = (queue: number): number =>
      sum(
        runs.map(({ servers, speed, threshold }) =>
          threshold <= queue ? (servers.length * speed) / size : 0,
        ),
      );

    // The paper's f: the mean number busy in each run while the queue is below its threshold.
    const busyBelow = [...new Set(runs.map(({ threshold }) => threshold))].flatMap((threshold) => {
      const group = runs.filter((run) => run.threshold === threshold);
      const firstIdle = (state: readonly number[]): number =>
        group.findIndex(({ servers }, i) => state[i + 1] < servers.length);
      checkPhases(product(group.map(({ servers }) => servers.length + 1)), request.maxPhases);
      const chain: Chain = {
        start: [threshold - 1, ...group.map(({ servers }) => servers.length)],
        repeatsFrom: Infinity,
        moves(state, go) {
          const [queue] = state;
          const idle = firstIdle(state);
          if (queue < threshold - 1) go(birth(queue), changed(state, 0, queue + 1));
          else if (idle >= 0) go(lambda, changed(state, idle + 1, state[idle + 1] + 1));
          go(death(queue), changed(state, 0, queue - 1));
          for (const [i, { speed }] of group.entries())
            go((state[i + 1] * speed) / size, changed(state, i + 1, state[i + 1] - 1));
        },
      };
      const solved = solveQbd(chain, request.maxPhases);
      const atTop = solved.tally((state) =>
        state[0] === threshold - 1 ? Number(firstIdle(state) < 0) : undefined,
      );
      allBusy.set(threshold, atTop.mass > 0 ? atTop.first / atTop.mass : 0);
      return group.map((_, i) => solved.tally((state) => state[i + 1]).first);
    });

    // Eqs. 5, 2 and 1.
    const queue = new BirthDeath({
      birth,
      death,
      fallsFrom: runs[runs.length - 1].threshold,
      isGeometric: true,
    });
    const busy = runs.map(({ servers, threshold }, i) =>
      queue.expect((jobs) => (jobs >= threshold ? servers.length : busyBelow[i])),
    );
    const meanDelay = queue.expect((jobs) => jobs) / lambda;
    return {
      classes: system.classes.map(() => ({ meanResponse: meanDelay + sum(busy) / lambda, meanDelay })),
      servers: serversOf(system, runs, busy),
    };
  },
};
