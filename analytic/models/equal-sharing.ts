/**
 * Processor sharing without priorities, perhaps with a limit on the jobs that share and an efficiency by their number.
 *
 *   state = [jobs present, those of each class that share]
 *
 * With one mean size the first count is enough. With no limit the queue is symmetric, so that holds for any sizes (Kelly 1979).
 */
import { mean } from '../../model/distributions/index.js';
import { binomial, dot, entryOrLast, normalize, sum } from '../../model/numbers.js';
import { outputOf, type ProcessorSharing } from '../../model/policies/processor-sharing.js';
import type { System } from '../../model/system.js';
import { checkPhases } from '../limits.js';
import { type Chain, changed, type State } from '../qbd/chain.js';
import { solveQbd } from '../qbd/level-distribution.js';
import type { GroupSolution, Request, Solution, Solver } from '../solver.js';
import { BirthDeath } from './birth-death.js';
import { areOneExponential, isMemoryless, shareOf } from './erlang.js';
import { admissionOf, rateTable } from './merged-arrivals.js';

export function hasPriorities({ policy, classes }: System): boolean {
  return policy.type === 'processor-sharing' && policy.priorities && classes.length > 1;
}

export const equalSharing: Solver = {
  scope:
    '`processor-sharing` without priorities, with any `capacity`, and Poisson or state-dependent arrivals: any sizes, or with a `limit` exponential ones',
  methods: ['exact'],
  allows: [
    'state-dependent-arrivals',
    'shared-stream',
    'capacity',
    'policy.priorities',
    'policy.limit',
    'policy.efficiency',
  ],
  covers: (system) =>
    system.policy.type === 'processor-sharing' &&
    !hasPriorities(system) &&
    isMemoryless(system) &&
    (system.policy.limit === undefined || system.classes.every(({ size }) => size.type === 'exponential')),
  solve: solveSharing,
};

/** What a solved chain tells of the numbers of jobs. */
interface Counts {
  /** The mean of any function of the jobs present. */
  expect(quantity: (jobs: number) => number): number;
  /** From `byClass`: each class's mean number of jobs that share. */
  sharing: number[];
  /** From `byTotal`: the moments and the distribution of a class that has this share of the jobs present. */
  spread?: (share: number) => GroupSolution;
}

export function solveSharing(system: System, request?: Request): Solution {
  const { speeds, capacity } = system;
  const policy = system.policy as ProcessorSharing;
  const { limit = Infinity, efficiency = [] } = policy;
  const table = rateTable(system) as number[][];
  const offers = (jobs: number): number => sum(entryOrLast(table, jobs));
  const admits = (jobs: number): number => (jobs < capacity ? offers(jobs) : 0);
  const output = (jobs: number): number => outputOf(policy, speeds.length, jobs);
  const shares = normalize(table[0]);
  const services = system.classes.map(({ size }) => mean(size) / speeds[0]);
  const steadyFrom = Math.max(
    speeds.length + 1,
    table.length,
    efficiency.length + 1,
    limit < Infinity ? limit + 1 : 0,
  );
  const flows = { admits, output, shares, services, limit, steadyFrom };
  const isAlike = limit === Infinity || areOneExponential(system.classes.map(({ size }) => size));
  const { expect, sharing, spread } = isAlike
    ? byTotal(flows, capacity)
    : byClass(flows, capacity, (request as Request).maxPhases);

  const { throughput, ...admission } = admissionOf({ expect }, offers, capacity, limit);
  const meanWait = limit < Infinity ? expect((jobs) => Math.max(0, jobs - limit)) / throughput : 0;
  // Taken apart from the service time, a tiny delay keeps its digits.
  const lag = expect((jobs) => Math.min(jobs, limit) - output(jobs)) / expect(output);
  return {
    classes: services.map((service, i) => {
      const meanDelay =
        meanWait + (isAlike ? service * lag : sharing[i] / (shares[i] * throughput) - service);
      return {
        ...spread?.((shares[i] * service) / dot(shares, services)),
        meanWait,
        ...admission,
        meanResponse: service + meanDelay,
        meanDelay,
        throughput: shares[i] * throughput,
        bySize: limit === Infinity ? 'linear' : undefined,
      };
    }),
    servers: speeds.map(() => ({
      utilization: expect((jobs) => Math.min(jobs, limit, speeds.length)) / speeds.length,
    })),
    overall: spread?.(1),
  };
}

interface Flows {
  admits(jobs: number): number;
  output(jobs: number): number;
  shares: number[];
  services: number[];
  limit: number;
  /** From so many jobs on, no rate changes but at the capacity. */
  steadyFrom: number;
}

function byTotal({ admits, output, shares, services, steadyFrom }: Flows, capacity: number): Counts {
  const jobs = new BirthDeath({
    birth: admits,
    death: (n) => output(n) / dot(shares, services),
    fallsFrom: steadyFrom,
    isGeometric: capacity === Infinity,
  });
  return {
    expect: (quantity) => jobs.expect(quantity),
    sharing: [],
    spread: (share) => shareOf(jobs, share),
  };
}

/** A waiting job's class is drawn only when it starts. */
function byClass(
  { admits, output, shares, services, limit, steadyFrom }: Flows,
  capacity: number,
  maxPhases: number,
): Counts {
  const most = Math.min(limit, capacity);
  checkPhases(binomial(most + shares.length - 1, most), Math.round(0.7 * maxPhases));
  const started = (state: State): number => sum(state) - state[0];
  const chain: Chain = {
    start: [0, ...shares.map(() => 0)],
    repeatsFrom: capacity < Infinity ? Infinity : steadyFrom,
    moves(state, go) {
      const [jobs] = state;
      if (admits(jobs) > 0) go(admits(jobs), changed(state, 0, jobs + 1));
      for (const [i, service] of services.entries()) {
        const own = state[i + 1];
        if (own > 0) go((output(jobs) * own) / started(state) / service, changed(state, i + 1, own - 1, -1));
      }
    },
    settle(state, go) {
      if (started(state) < Math.min(state[0], limit))
        for (const [i, share] of shares.entries()) go(share, changed(state, i + 1, state[i + 1] + 1));
    },
  };
  const solved = solveQbd(chain, maxPhases);
  return {
    expect: (quantity) => solved.tally(([jobs]) => quantity(jobs)).first,
    sharing: shares.map((_, i) => solved.tally((state) => state[i + 1]).first),
  };
}
