/**
 * Three approximations for many preemptive classes, which merge the classes above each one into a single class
 * (Osogami 2005, section 4.5.2). `dr-a` keeps three moments of the merged sizes and `mitrani-king` only their mean;
 * both then solve the two-class chain of models/preemptive-priority.ts. `buzen-bondi` scales delays without
 * priorities.
 *
 * Merging errs in two ways. It forgets the priorities among the higher classes, and it replaces the mixture of their
 * sizes by a distribution with few phases. The option `exactMixture` of `dr-a` removes the second error.
 */
import type { Distribution } from '../../model/distributions/index.js';
import { isMarkovian, mean, phaseCount } from '../../model/distributions/index.js';
import { fitNearest } from '../../model/fit/minimal.js';
import { mixture } from '../../model/markov/phase-type.js';
import { binomial, normalize, range, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import { sizeOf } from '../markovian.js';
import { solveFcfs } from '../models/fcfs.js';
import { isPreemptivePriority, solvePriority } from '../models/preemptive-priority.js';
import { mergeTraffic, singleServerMeans, trafficOf } from '../models/single-server.js';
import type { GroupSolution, Request, Solver } from '../solver.js';

const MAX_FIT_PHASES = 6;

interface PoissonClass {
  name: string;
  rate: number;
  size: Distribution;
}

function classesOf(system: System): PoissonClass[] {
  return arrivalRates(system).map((rate, i) => ({ ...system.classes[i], rate }));
}

function withClasses(system: System, classes: readonly PoissonClass[]): System {
  return {
    ...system,
    classes: classes.map(({ name, size }) => ({ name, size, weight: 1 })),
    streams: classes.map(({ rate }, i) => ({
      arrivals: { type: 'poisson', rate },
      classes: [i],
      shares: [1],
    })),
  };
}

/** The first `count` classes as one, with the first one or three moments of their mixture. */
function merged(system: System, count: number, moments: 1 | 3, request: Request): PoissonClass {
  const [first] = classesOf(system);
  if (count === 1 && moments === 3) return first;
  const all = mergeTraffic(trafficOf(system, 1).slice(0, count));
  const [m1, m2, m3] = all.moments;
  // A size with no third moment gets its own error from the fit.
  if (moments === 3 && m3 === Infinity) for (const i of range(count)) sizeOf(system, i, request);
  const size: Distribution =
    moments === 1 ? { type: 'exponential', mean: m1 } : fitNearest([m1, m2, m3], MAX_FIT_PHASES);
  return { name: 'the higher classes', rate: all.rate, size };
}

/** The first `count` classes as one, which keeps every phase of each. */
function mixed(system: System, count: number, request: Request): PoissonClass {
  const higher = classesOf(system).slice(0, count);
  if (count === 1) return higher[0];
  const rates = higher.map(({ rate }) => rate);
  const sizes = higher.map((_, i) => sizeOf(system, i, request));
  return { name: 'the higher classes', rate: sum(rates), size: mixture(sizes, normalize(rates)) };
}

/** Solves each class by DR, below the one class that `merge` makes of the `count` classes above it. */
function belowMerged(
  merge: (system: System, count: number, request: Request) => PoissonClass,
): Solver['solve'] {
  return (system, request) => {
    const classes = classesOf(system);
    const byDr = { ...request, method: 'dr' } as const;
    const lower = classes
      .slice(1)
      .map(
        (own, i) =>
          solvePriority(withClasses(system, [merge(system, i + 1, request), own]), byDr, [1]).classes[1],
      );
    return { classes: [solveFcfs(withClasses(system, classes.slice(0, 1)), request).classes[0], ...lower] };
  };
}

const COVERAGE: Pick<Solver, 'scope' | 'allows' | 'covers'> = {
  scope: 'preemptive `priority` on equal servers, with any number of Poisson classes',
  allows: ['policy.preemptive'],
  covers: isPreemptivePriority,
};

export const drAggregated: Solver = {
  ...COVERAGE,
  methods: ['dr-a'],
  solve: belowMerged((system, count, request) =>
    request.exactMixture ? mixed(system, count, request) : merged(system, count, 3, request),
  ),
};

export const mitraniKing: Solver = {
  ...COVERAGE,
  methods: ['mitrani-king'],
  solve: belowMerged((system, count, request) => merged(system, count, 1, request)),
};

/** Eq. 4.2: priorities change the mean delay of the first i classes by the same factor as on one fast server. */
export const buzenBondi: Solver = {
  ...COVERAGE,
  methods: ['buzen-bondi'],
  solve(system, request) {
    const classes = classesOf(system);
    const servers = system.speeds.length;
    const fast = trafficOf(system, sum(system.speeds));
    const prioritized = singleServerMeans(fast, 'preemptive').map(
      ({ meanDelay }, i) => fast[i].rate * meanDelay,
    );
    const waiting = classes.map((_, i) => {
      const first = classes.slice(0, i + 1);
      const phases = sum(first.map(({ size }) => (isMarkovian(size) ? phaseCount(size) : 3)));
      const mix =
        binomial(servers + phases - 1, servers) <= 300 ? first : [merged(system, i + 1, 3, request)];
      const delay = solveFcfs(withClasses(system, mix), request).classes[0].meanDelay as number;
      return (
        (delay * sum(prioritized.slice(0, i + 1))) /
        singleServerMeans(fast.slice(0, i + 1), 'fcfs')[0].meanDelay
      );
    });
    return {
      classes: classes.map(({ name, rate, size }, i): GroupSolution => {
        const meanDelay = (waiting[i] - (waiting[i - 1] ?? 0)) / rate;
        if (meanDelay < 0)
          request.warnings.add(
            `buzen-bondi gives "${name}" a negative delay: the approximation fails on this model.`,
          );
        return { meanDelay, meanResponse: meanDelay + mean(size) / system.speeds[0] };
      }),
    };
  },
};
