/** Stability of the cycle-stealing systems of Osogami (2005), extended to servers of unequal speed. */
import jStat from 'jstat';
import { inverse, Matrix } from 'ml-matrix';
import { mean } from '../../distributions/moments.js';
import {
  exitRates,
  isMarkovian,
  massAtZero,
  phaseCount,
  toPhaseType,
} from '../../distributions/phase-type.js';
import type { Distribution } from '../../distributions/types.js';
import { dot, range, sum } from '../../numbers.js';
import type { SettingsOf, System } from '../system.js';
import { arrivalRates, hasEqualSpeeds, isPoisson, workRates } from '../traffic.js';
import type { Condition, Conditions } from './conditions.js';

/** Each class's load on its own server. */
function ownLoads(system: System): number[] {
  return workRates(system).map((work, i) => work / system.speeds[i]);
}

function classBelow(system: System, jobClass: number, limit: number): Condition {
  return {
    subject: `the load of class "${system.classes[jobClass].name}"`,
    load: ownLoads(system)[jobClass],
    limit,
  };
}

/** The second class fits on its server, and the first on its own plus `help` of the second server's time. */
function withHelp(system: System, help: number): Condition[] {
  return [classBelow(system, 1, 1), classBelow(system, 0, 1 + (help * system.speeds[1]) / system.speeds[0])];
}

/** Theorem 10, for any number of classes: a Poisson arrival finds the next server busy its share of the time. */
export function sbcsImmediateDispatch(system: System): Conditions {
  const { speeds } = system;
  const work = workRates(system);
  const necessary: Condition[] = [];
  let exact = true;
  let overflow = 1; // The share of class i that joins its own server; a lower bound where not exact.
  for (let i = speeds.length - 1; i >= 0; i--) {
    necessary.push(classBelow(system, i, 1 / overflow));
    if (i === 0) break;
    const own = (work[i] * overflow) / speeds[i];
    const guests = work[i - 1] / speeds[i];
    exact &&= isPoisson(system, [i - 1]);
    overflow = exact ? (own + guests) / (1 + guests) : Math.max(0, 1 - (1 - own) / guests);
    if (exact && i === 1) {
      // The first class's overflow grows with its own load ρ, so its limit solves ρ (own + r ρ) = 1 + r ρ.
      const r = speeds[0] / speeds[1];
      necessary.push(classBelow(system, 0, (r - own + Math.sqrt((r - own) ** 2 + 4 * r)) / (2 * r)));
      break;
    }
  }
  return { necessary, sufficient: exact || ownLoads(system).every((load) => load < 1) };
}

/** Theorem 10. With renaming and unequal speeds, long jobs visit both servers and only the total is known. */
export function sbcsCentralQueue(system: System, { renaming }: SettingsOf<'sbcs-cq'>): Conditions {
  const [donor, beneficiary] = withHelp(system, 1 - ownLoads(system)[1]);
  if (!renaming || hasEqualSpeeds(system)) return { necessary: [donor, beneficiary], sufficient: true };
  const limit = Math.max(...system.speeds) / system.speeds[1];
  return { necessary: [{ ...donor, limit }, beneficiary], sufficient: false };
}

/** Theorems 12 and 13. */
export function cycleStealing(system: System, policy: SettingsOf<'cycle-stealing'>): Conditions {
  const { switchTime, switchBackTime, donorThreshold } = policy;
  const [beneficiaryLoad, donorLoad] = ownLoads(system);
  const spare = 1 - donorLoad;
  if (policy.beneficiaryThreshold === Infinity) return { necessary: withHelp(system, 0), sufficient: true };
  if (!switchTime && !switchBackTime) return { necessary: withHelp(system, spare), sufficient: true };

  const rate = arrivalRates(system)[1];
  const arrivals = isPoisson(system, [1]) ? arrivalsDuring(switchTime, rate, donorThreshold) : undefined;
  if (!arrivals) return { necessary: withHelp(system, spare), sufficient: beneficiaryLoad < 1 };
  const gapsHelping = sum(arrivals.map((probability, i) => (donorThreshold - i) * probability));
  const gapsAway = donorThreshold + (switchBackTime ? rate * mean(switchBackTime) : 0);
  return { necessary: withHelp(system, (spare * gapsHelping) / gapsAway), sufficient: true };
}

/** The probabilities of 0, 1, …, count − 1 Poisson arrivals within a duration, where they have a closed form. */
function arrivalsDuring(
  duration: Distribution | undefined,
  rate: number,
  count: number,
): number[] | undefined {
  if (!duration) return [1];
  if (duration.type === 'deterministic') {
    const expected = rate * duration.value;
    return range(count).map((i) => Math.exp(i * Math.log(expected) - expected - jStat.gammaln(i + 1)));
  }
  if (!isMarkovian(duration) || phaseCount(duration) > 200) return undefined;
  const phaseType = toPhaseType(duration);
  const exits = exitRates(phaseType);
  const sojourn = inverse(Matrix.eye(exits.length).mul(rate).sub(phaseType.generator));
  let alive = Matrix.rowVector(phaseType.initial);
  const probabilities: number[] = [];
  while (probabilities.length < count && alive.sum() > 1e-18) {
    const time = alive.mmul(sojourn);
    probabilities.push(
      dot(time.to1DArray(), exits) + (probabilities.length === 0 ? massAtZero(phaseType) : 0),
    );
    alive = time.mul(rate);
  }
  return probabilities;
}

/** Theorems 14, 15, 18 and 19. What counts is the rule that applies once queue 2 is long. */
export function beneficiaryDonor(system: System, policy: SettingsOf<'beneficiary-donor'>): Conditions {
  const [beneficiaryLoad, donorLoad] = ownLoads(system);
  const widest = withHelp(system, policy.helpSpeed * (1 - donorLoad));
  const { threshold, takesLoneJob } = ruleUnderBacklog(policy);
  if (threshold === Infinity) return { necessary: widest, sufficient: true };
  if (!isPoisson(system, [0]) || system.classes[0].size.type !== 'exponential') {
    return { necessary: widest, sufficient: false };
  }

  // With queue 2 never empty, N1 is a birth–death chain. Its rates are in units of server 1's.
  const help = (policy.helpSpeed * system.speeds[1]) / system.speeds[0];
  const rho = beneficiaryLoad;
  const both = classBelow(system, 0, 1 + help);
  if (rho >= both.limit) return { necessary: [both], sufficient: true };
  const above = rho / (1 + help - rho); // The weight of the states above one, relative to it.
  const from = Math.max(2, threshold);
  // Relative to state from − 1: the weight of the states in which server 2 is free, 1 + 1/ρ + … + 1/ρ^(from−1).
  const free = rho === 1 ? from : Math.expm1(-from * Math.log(rho)) / Math.expm1(-Math.log(rho));
  const busyPerFree = takesLoneJob ? (rho / help) * (1 + above) : above / free;
  return { necessary: [both, classBelow(system, 1, 1 / (1 + busyPerFree)), ...widest], sufficient: true };
}

function ruleUnderBacklog(policy: SettingsOf<'beneficiary-donor'>): {
  threshold: number;
  takesLoneJob: boolean;
} {
  const t1 = (threshold: number): ReturnType<typeof ruleUnderBacklog> => ({
    threshold,
    takesLoneJob: threshold === 1 && policy.helpSpeed > 1,
  });
  if (policy.rule === 't1') return t1(policy.t1);
  if (policy.rule === 'adt') return t1(policy.t1[policy.t2 === Infinity ? 0 : 1]);
  if (policy.t2 < Infinity) return t1(Infinity);
  return policy.rule === 't1t2' ? t1(policy.t1) : { threshold: 1, takesLoneJob: true };
}
