/**
 * The Beneficiary-Donor model under threshold rules, as a GFB process (Osogami 2005, section 3.4.5 and chapter 7).
 *
 *   queue 1 = [N1, arrival phase]    queue 2 = [N2, arrival phase]
 *
 * If the donor always helps once N1 is large, queue 1 is the background. If it never helps once N2 is large, queue 2 is.
 */
import { mean } from '../../model/distributions/index.js';
import type { HelpRule } from '../../model/policies/beneficiary-donor.js';
import type { SettingsOf } from '../../model/policies/index.js';
import type { JointQuantity } from '../dr/reduction.js';
import { sourceOf } from '../markovian.js';
import { changed, type Go, type State } from '../qbd/chain.js';
import { ARRIVALS, arrivalMoves } from './rules.js';
import type { TwoClassSystem } from './two-class.js';

/** Every rule: the donor helps when N1 ≥ `below` while N2 < `pivot`, when N1 ≥ `above` from there on, and when N2 = 0. */
interface Thresholds {
  below: number;
  pivot: number;
  above: number;
}

function thresholdsOf(rule: HelpRule): Thresholds {
  const [below, pivot, above] =
    rule.rule === 't1'
      ? [rule.t1, Infinity, rule.t1]
      : rule.rule === 'adt'
        ? [rule.t1[0], rule.t2 + 1, rule.t1[1]]
        : [rule.rule === 't2' ? 1 : rule.t1, rule.t2, Infinity];
  if (pivot === Infinity || below === above) return { below, pivot: 1, above: below };
  return { below: pivot === 1 ? above : below, pivot, above };
}

export const beneficiaryDonor: TwoClassSystem = {
  scope: '`beneficiary-donor` under every rule, with exponential sizes and MAP arrivals',
  allows: ['unequal-speeds', 'policy.rule', 'policy.t1', 'policy.t2', 'policy.helpSpeed'],
  covers({ policy, classes }) {
    if (policy.type !== 'beneficiary-donor' || classes.some(({ size }) => size.type !== 'exponential'))
      return false;
    // If help starts only as queue 2 grows, neither queue ever stops depending on the other.
    const { below, above } = thresholdsOf(policy);
    return below < Infinity || above === Infinity;
  },
  describe(system, request) {
    const policy = system.policy as SettingsOf<'beneficiary-donor'>;
    const { below, pivot, above } = thresholdsOf(policy);
    const sources = [0, 1].map((i) => sourceOf(system, i, request));
    const [ownRate, donorRate] = [0, 1].map((i) => system.speeds[i] / mean(system.classes[i].size));
    const helpRate = (policy.helpSpeed * system.speeds[1]) / mean(system.classes[0].size);

    /** 1 or 0 for each kind of service. */
    function allocate(n1: number, n2: number): { own: number; help: number; donor: number } {
      const mayTakeLoneJob = policy.helpSpeed > 1 || (policy.rule === 't2' && n2 > 0);
      const help = Number((n2 === 0 || n1 >= (n2 < pivot ? below : above)) && n1 >= (mayTakeLoneJob ? 1 : 2));
      return { own: Math.min(1, n1 - help), help, donor: Math.min(n2, 1 - help) };
    }

    const firstIsBackground = above < Infinity;
    const firstRepeatsFrom = Math.max(2, ...[below, above].filter(Number.isFinite));
    const ordered = <T>(one: T, other: T): [T, T] => (firstIsBackground ? [other, one] : [one, other]);
    const of =
      (quantity: (n1: number, n2: number, service: ReturnType<typeof allocate>) => number): JointQuantity =>
      (front, back) => {
        const [n1, n2] = ordered(front[0], back[0]);
        return quantity(n1, n2, allocate(n1, n2));
      };
    const [foregroundRepeatsFrom, kappa] = ordered(firstRepeatsFrom, pivot);

    return {
      process: {
        start: [
          [0, 0],
          [0, 0],
        ],
        kappa,
        foregroundRepeatsFrom,
        moves(front, back, go) {
          const [first, second] = ordered(front, back);
          const { own, help, donor } = allocate(first[0], second[0]);
          const move = (queue: State, index: number, serviceRate: number, goOn: Go): void => {
            arrivalMoves(queue, ARRIVALS, sources[index], goOn);
            goOn(serviceRate, changed(queue, 0, queue[0] - 1));
          };
          move(first, 0, own * ownRate + help * helpRate, (rate, next) => go(rate, ...ordered(next, second)));
          move(second, 1, donor * donorRate, (rate, next) => go(rate, ...ordered(first, next)));
        },
      },
      isFirstInBackground: firstIsBackground,
      classes: [
        { jobs: of((n1) => n1), waiting: of((n1, _, { own, help }) => n1 - own - help) },
        { jobs: of((_, n2) => n2), waiting: of((_, n2, { donor }) => n2 - donor) },
      ],
      busy: [of((_, __, { own }) => own), of((_, __, { help, donor }) => help + donor)].map(
        (serves) => (front, back) => serves(front, back) > 0,
      ),
    };
  },
};
