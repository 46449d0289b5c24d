/**
 * Open networks, station by station. With a product form each station is exactly one with Poisson arrivals (Jackson 1957).
 * Otherwise its arrivals are taken for a renewal stream of the right rate and about the right variability.
 */
import { QueuelabError } from '../../model/errors.js';
import type { Network, Stream } from '../../model/facility.js';
import { fitMoments } from '../../model/fit/index.js';
import { atRates } from '../../model/network/flows.js';
import { returnsToStart, visitsOf } from '../../model/network/routes.js';
import { largest, normalize, range, sum } from '../../model/numbers.js';
import type { Station, System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import type { AnalyticResult } from '../accuracy.js';
import { routesFor } from '../registry.js';
import { arrivalScvs } from './variability.js';

/** A stream whose scv is this near 1 is taken for Poisson. Below the least, its phases would cost more than they tell. */
const SCV = { near: 0.02, least: 0.2 };
const MOST_ROUNDS = 60;

export function solveOpen(
  gate: System,
  network: Network<Station>,
  isExact: boolean,
  solve: (station: Station) => AnalyticResult,
): AnalyticResult[] {
  const { stations, routes } = network;
  const rates = arrivalRates(gate);
  let passes = stations.map(({ classes }) => classes.map(() => 1));
  const solved = new Map<string, AnalyticResult>();
  // Losses thin out the later stations' arrivals, and with return visits the earlier ones' too.
  for (let round = 1; ; round++) {
    const visits = routes.map((route) =>
      visitsOf(
        route,
        (step) => passes[route.steps[step].stops[0].station][route.steps[step].stops[0].jobClass],
      ),
    );
    const loaded = stations.map((station) =>
      atRates(
        station,
        station.role.origins.map(({ jobClass, step }) =>
          Math.max(1e-50, rates[jobClass] * visits[jobClass][step]),
        ),
      ),
    );
    const scvs = isExact ? stations.map(() => 1) : arrivalScvs(gate, { stations: loaded, routes }, passes);
    let overload: QueuelabError | undefined;
    const results = loaded.map((station, s) => {
      const key = JSON.stringify([
        s,
        [...arrivalRates(station), scvs[s]].map((value) => value.toPrecision(isExact ? 15 : 5)),
      ]);
      try {
        if (!solved.has(key))
          solved.set(
            key,
            solve(withVariability(station, scvs[s], isExact ? undefined : onlyStream(gate, network, s))),
          );
      } catch (error) {
        if (!(error instanceof QueuelabError)) throw error;
        overload = new QueuelabError(error.kind, `at the station "${station.role.name}": ${error.message}`);
        // Once the losses before it are known, it may cope.
        if (error.kind !== 'unstable') throw overload;
      }
      return solved.get(key);
    });
    const next = results.map(
      (result, s) =>
        result?.classes.map(
          ({ lossProbability, abandonProbability }) =>
            1 - (lossProbability?.value ?? 0) - (abandonProbability?.value ?? 0),
        ) ?? passes[s],
    );
    const change = largest(next.flatMap((row, s) => row.map((share, i) => Math.abs(share - passes[s][i]))));
    if (change < 1e-5 && overload) throw overload;
    if (change < 1e-5) return results as AnalyticResult[];
    if (round === MOST_ROUNDS)
      throw new QueuelabError('limit', 'the losses of the stations do not settle. Use simulate');
    passes = round < 8 ? next : next.map((row, s) => row.map((share, i) => (share + passes[s][i]) / 2));
  }
}

/** The streams of a station whose jobs all come straight from outside. Nothing need be approximated there. */
function onlyStream(
  { streams }: System,
  { stations, routes }: Network<Station>,
  station: number,
): Stream[] | undefined {
  const { origins } = stations[station].role;
  if (origins.some(({ jobClass, step }) => step > 0 || returnsToStart(routes[jobClass]))) return undefined;
  const classOf = (jobClass: number): number => origins.findIndex((origin) => origin.jobClass === jobClass);
  const own = streams
    .map((stream) => ({ ...stream, classes: stream.classes.map(classOf) }))
    .filter(({ classes }) => classes.some((i) => i >= 0));
  return own.every(({ classes }) => !classes.includes(-1)) ? own : undefined;
}

/** The first form of its arrivals that some solver takes: as they are, one renewal stream, one for each class, or Poisson. */
function withVariability(station: Station, scv: number, own: Stream[] | undefined): Station {
  const rates = arrivalRates(station);
  const renewal = (rate: number, spread: number): Stream['arrivals'] => {
    if (Math.abs(spread - 1) < SCV.near) return { type: 'poisson', rate };
    const second = 1 + Math.max(SCV.least, spread);
    // Above an scv of 1, two branches that bring equal work.
    const third = spread > 1 ? 3 * second * (second - 1) : second * (2 * second - 1);
    return {
      type: 'renewal',
      interarrival: fitMoments([1 / rate, second / rate ** 2, third / rate ** 3]).distribution,
    };
  };
  const shares = normalize(rates);
  const forms: Stream[][] = [
    ...(own ? [own] : []),
    ...(Math.abs(scv - 1) < SCV.near
      ? []
      : [
          [{ arrivals: renewal(sum(rates), scv), classes: range(rates.length), shares }],
          rates.map((rate, i) => ({
            arrivals: renewal(rate, 1 + shares[i] * (scv - 1)),
            classes: [i],
            shares: [1],
          })),
        ]),
  ];
  return (
    forms.map((streams) => ({ ...station, streams })).find((form) => routesFor(form).length > 0) ?? station
  );
}
