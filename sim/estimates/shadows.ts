/**
 * Which shadow queues to run beside a system. A shadow is a single FCFS server that is fed copies of some classes'
 * jobs. Its workload rises and falls with the system's, and theory knows its mean, so it is a control variate. Each
 * policy proposes shadows, and those are kept that settle quickly and whose mean is known.
 */
import { moment } from '../../model/distributions/index.js';
import type { Feature } from '../../model/features.js';
import { SINGLE_ARRIVALS, usesOnly } from '../../model/features.js';
import { sum } from '../../model/numbers.js';
import { definitionOf } from '../../model/policies/index.js';
import type { System } from '../../model/system.js';
import { arrivalRates, isLossless, isPoisson, workRates } from '../../model/traffic.js';
import type { ShadowSpec } from '../host/setup.js';

/** A shadow busier than both this and the real system would need a longer warm-up than the system itself. */
const HIGHEST_LOAD = 0.9;

/** A shadow sees every arrival, so what becomes of a job afterwards does not matter. Its own classes must be Poisson. */
const ALLOWED: readonly Feature[] = [
  ...SINGLE_ARRIVALS,
  'unequal-speeds',
  'patience',
  'capacity',
  'batch',
  'retry',
  'failures',
];

export function shadowsFor(system: System): ShadowSpec[] {
  if (!usesOnly(system, ALLOWED)) return [];
  const rates = arrivalRates(system);
  const work = workRates(system);
  const highestLoad =
    Math.max(HIGHEST_LOAD, isLossless(system) ? sum(work) / sum(system.speeds) : 0) * (1 + 1e-9);
  const squares = system.classes.map(({ size }, i) => rates[i] * moment(size, 2));
  // A workload's average has finite variance only if the sizes have four moments.
  const isTame = system.classes.map(({ size }) => Number.isFinite(moment(size, 4)));

  return definitionOf(system.policy)
    .shadows(system, system.policy)
    .flatMap((shadow) => {
      const { classes, speed } = shadow;
      const load = sum(classes.map((i) => work[i])) / speed;
      if (
        load >= 1 - 1e-9 ||
        load > highestLoad ||
        !isPoisson(system, classes) ||
        !classes.every((i) => isTame[i])
      )
        return [];
      // Pollaczek and Khinchine.
      return [
        { ...shadow, meanWorkload: sum(classes.map((i) => squares[i])) / speed ** 2 / (2 * (1 - load)) },
      ];
    });
}
