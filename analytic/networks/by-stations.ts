/**
 * Solves a network one station at a time, and adds up the visits of a pass. That is exact if the network has a product
 * form, and is otherwise the method `decomposition`. closed.ts and open.ts solve the stations, and end-to-end.ts adds up.
 */
import type { Network } from '../../model/facility.js';
import { type Feature, featuresOf, INDEPENDENT_ARRIVALS } from '../../model/features.js';
import { feedbackOf, loadOf, stationsOnCircles } from '../../model/network/flows.js';
import { lockstepWarnings } from '../../model/network/lockstep.js';
import { sum } from '../../model/numbers.js';
import type { StationResult } from '../../model/result.js';
import type { Station, System } from '../../model/system.js';
import { arrivalRates, hasPopulation } from '../../model/traffic.js';
import type { AnalyticResult, Assessed } from '../accuracy.js';
import type { SolveSettings } from '../options.js';
import { type Report, report } from '../report.js';
import { solveClosed } from './closed.js';
import { endToEnd } from './end-to-end.js';
import { solveOpen } from './open.js';

const DECOMPOSED: readonly Feature[] = [
  ...INDEPENDENT_ARRIVALS,
  'shared-stream',
  'network',
  'infinite-servers',
  'capacity',
  'patience',
];
/** What a station's solver says of these still holds in a network. Its other metrics rest on how later jobs arrive. */
const MEANS = [
  'name',
  'meanResponse',
  'weightedResponse',
  'meanDelay',
  'meanWait',
  'waitProbability',
  'meanJobs',
  'throughput',
  'lossProbability',
  'abandonProbability',
  'utilization',
];

const NEGLIGIBLE = 0.01;

export const MEANS_ONLY = { percentiles: false, distribution: false, tail: [], bySize: false };

/** `solvePlain` solves one station. */
export function solveByStations(
  gate: System,
  network: Network<Station>,
  isExact: boolean,
  settings: SolveSettings,
  solvePlain: (system: System, settings: SolveSettings) => AnalyticResult,
): Assessed {
  const warnings = new Set(lockstepWarnings(gate));
  const meansOnly = { ...settings, ...MEANS_ONLY };
  let rates = arrivalRates(gate);
  let parts: Report[];
  if (hasPopulation(gate)) {
    const solved = solveClosed(gate, network);
    rates = solved.rates;
    parts = solved.solutions.map((solution, i) => report(network.stations[i], solution, meansOnly, warnings));
  } else {
    // A visit to a station that serves in order depends only on what it finds, so there all metrics hold.
    const isWhole = ({ policy, isUnlimited }: Station): boolean =>
      isExact && (isUnlimited === true || policy.type === 'fcfs');
    const results = solveOpen(gate, network, isExact, (station) =>
      solvePlain(station, {
        ...(isWhole(station) ? { ...settings, bySize: false } : meansOnly),
        method: 'auto',
      }),
    );
    for (const [i, result] of results.entries())
      for (const doubt of doubtsAt(network.stations[i], result)) warnings.add(doubt);
    const feedback = feedbackOf(network);
    parts = results.map((result, i) => {
      const keep = <Group extends object>(group: Group): Group =>
        isWhole(network.stations[i]) ? group : meansIn(group);
      // How the work divides among ordered servers rests on Poisson arrivals, which feedback spoils.
      const isUneven = result.servers.some(
        ({ utilization }) => utilization?.value !== result.servers[0].utilization?.value,
      );
      return {
        classes: result.classes.map(keep),
        overall: keep(result.overall),
        servers: result.servers.map((server) => (feedback[i] && isUneven ? {} : keep(server))),
      };
    });
  }
  const stations = named(network, parts);
  const whole = report(gate, { classes: endToEnd(network, rates, stations) }, MEANS_ONLY, warnings);
  return {
    method: isExact ? 'exact' : 'decomposition',
    report: { ...whole, stations },
    methodError: isExact ? 'none' : 'unknown',
    warnings,
  };
}

/** A station's own warnings, but for those of an error too small to matter beside that of the decomposition. */
function doubtsAt({ role }: Station, { warnings, estimatedError = Infinity }: AnalyticResult): string[] {
  const place = `the station "${role.name}"`;
  return warnings.flatMap((warning) => {
    if (warning.startsWith('Left out:')) return warning.replace(':', () => ` at ${place}:`);
    return estimatedError < NEGLIGIBLE ? [] : `At ${place}, taken alone: ${warning}`;
  });
}

export function named({ stations }: Network<Station>, parts: readonly Report[]): StationResult[] {
  return parts.map(({ classes, overall, servers }, i) => ({
    name: stations[i].role.name,
    classes,
    overall,
    servers,
  }));
}

function meansIn<Group extends object>(group: Group): Group {
  return Object.fromEntries(Object.entries(group).filter(([key]) => MEANS.includes(key))) as Group;
}

/** Why decomposition does not apply, if it does not. */
export function obstacleOf(gate: System, network: Network<Station>): string | undefined {
  const { stations, routes } = network;
  const feature = featuresOf(gate).find((each) => !DECOMPOSED.includes(each));
  if (feature) return feature === 'population' ? 'a population' : feature;
  if (stations.some(({ role }) => role.canBeBlocked)) return 'blocking';
  if (feedbackOf(network).some((way, i) => way === 'direct' && stations[i].capacity < Infinity))
    return 'a station with a capacity to which jobs return at once';
  if (routes.some(({ steps }) => steps.some(({ isFork }) => isFork))) return 'a fork';
  const circle = stationsOnCircles(network).map((i) => stations[i]);
  const favours = ({ policy, classes, isUnlimited }: Station): boolean =>
    !isUnlimited &&
    classes.length > 1 &&
    policy.type !== 'fcfs' &&
    !(policy.type === 'processor-sharing' && !policy.priorities);
  return circle.some(favours) && sum(circle.map(loadOf)) >= 1
    ? 'priorities among stations that feed each other, and so may be unstable'
    : undefined;
}
