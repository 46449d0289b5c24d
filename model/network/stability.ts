/**
 * The stability of a network. Each station must bear the jobs that are sure to reach it. That is seldom enough: where
 * stations feed each other, priorities or blocking can keep one idle while work piles up for it (Lu and Kumar 1991).
 */
import type { Network } from '../facility.js';
import { isDay } from '../periods.js';
import { traitsOf } from '../policies/index.js';
import type { Conditions } from '../policies/parts/theorems.js';
import type { Station, System } from '../system.js';
import { arrivalRates, isClosed, isStateDependent } from '../traffic.js';
import { atRates, canAbandon, canLose, stationsOnCircles } from './flows.js';
import { hasProductForm } from './product-form.js';
import { isUnavoidable, returnsToStart, visitsOf } from './routes.js';

/** The limits of these policies hold only for Poisson arrivals, which a station seldom has. */
const POISSON_ONLY = ['sbcs-cq', 'beneficiary-donor', 'cycle-stealing', 'sbcs-id'];

/** The conditions for a network to be stable. `conditionsOf` gives those of a plain system. */
export function networkConditions(
  gate: System,
  network: Network<Station>,
  conditionsOf: (system: System) => Conditions,
): Conditions {
  const { stations, routes } = network;
  if (isDay(gate) || isClosed(gate)) return { necessary: [], sufficient: true };
  const rates = arrivalRates(gate);
  // For each class and step, the rate of the jobs that are sure to be served there.
  const sure = routes.map((route, i) => {
    const insists = gate.classes[i].retry?.probability === 1;
    const mayFail = (step: number): boolean =>
      canLose(network, route.steps[step], step === 0) || canAbandon(network, route.steps[step]);
    // A job that tries until it gets through draws its route anew each time, so a branch may spare it a step.
    const passes = (step: number): boolean =>
      !mayFail(step) || (insists && step === 0 && !returnsToStart(route));
    return visitsOf(route, (step) => Number(passes(step))).map(
      (visits, step) =>
        rates[i] * Math.max(passes(step) ? visits : 0, Number(insists && isUnavoidable(route, step))),
    );
  });

  const necessary = stations.flatMap((station) => {
    if (station.isUnlimited || POISSON_ONLY.includes(station.policy.type)) return [];
    const patient = {
      ...station,
      capacity: Infinity,
      classes: station.classes.map((each) => ({ ...each, patience: undefined })),
    };
    const own = conditionsOf(
      atRates(
        patient,
        station.role.origins.map(({ jobClass, step }) => Math.max(1e-50, sure[jobClass][step])),
      ),
    );
    const hasNeeds = station.classes.some(({ needs }) => needs);
    return own.necessary.map((condition) => ({
      ...condition,
      subject: `at the station "${station.role.name}", ${condition.subject}`,
      limit: hasNeeds ? 1 : condition.limit,
    }));
  });

  const returns = routes.some(({ visits, steps }) =>
    visits.some(
      (count, step) =>
        count > 1 + 1e-9 ||
        steps[step].next.some((next) => steps[next.step].stops[0].station === steps[step].stops[0].station),
    ),
  );
  const isFeedForward =
    !returns &&
    stationsOnCircles(network).length === 0 &&
    !gate.classes.some(({ retry }) => retry) &&
    !isStateDependent(gate);
  const eachCopes = (station: Station): boolean => {
    const { necessary, sufficient } = conditionsOf(station);
    return (
      !station.role.canBeBlocked &&
      (station.isUnlimited || traitsOf(station).neverIdles === true) &&
      sufficient &&
      necessary.every(({ load, limit }) => load < limit)
    );
  };
  return { necessary, sufficient: (isFeedForward || hasProductForm(gate)) && stations.every(eachCopes) };
}
