/** What follows from a network's routes: who visits what, and the loads of its stations. */
import type { Facility, Network, Step, Stop } from '../facility.js';
import { range, sum } from '../numbers.js';
import type { Station } from '../system.js';
import { meanSpeeds, workRates } from '../traffic.js';

/** A station at other rates of arrival, one for each of its classes. */
export function atRates(station: Station, rates: readonly number[]): Station {
  return {
    ...station,
    streams: rates.map((rate, i) => ({ arrivals: { type: 'poisson', rate }, classes: [i], shares: [1] })),
  };
}

/** The work that comes to a station over what it can do, if no job is lost on the way. */
export function loadOf(station: Facility): number {
  return station.isUnlimited ? 0 : sum(workRates(station)) / sum(meanSpeeds(station));
}

/** Whether a job can be lost at a step. One that comes from outside is, wherever the station is full. */
export function canLose(
  { stations }: Network<Station>,
  { stops: [{ station }] }: Step,
  isFirst: boolean,
): boolean {
  return stations[station].capacity < Infinity && (isFirst || !stations[station].role.blocks);
}

export function canAbandon(
  { stations }: Network<Facility>,
  { stops: [{ station, jobClass }] }: Step,
): boolean {
  return stations[station].classes[jobClass].patience !== undefined;
}

/** For each station, those to which it sends jobs. */
function successors({ stations, routes }: Network<Station>): Set<number>[] {
  const onward = stations.map(() => new Set<number>());
  for (const { steps } of routes) {
    for (const { stops, next } of steps) {
      for (const to of next.flatMap(({ step }) => steps[step].stops)) {
        for (const from of stops) onward[from.station].add(to.station);
      }
    }
  }
  return onward;
}

/** For each station, whether its departures can lead to arrivals there: at once, or by any way. */
export function feedbackOf(network: Network<Station>): ('direct' | 'indirect' | undefined)[] {
  const onward = successors(network);
  return onward.map((first, station) => {
    const reached = new Set(first);
    for (const from of reached) for (const to of onward[from]) reached.add(to);
    return first.has(station) ? 'direct' : reached.has(station) ? 'indirect' : undefined;
  });
}

/** The stations that lie on or between circles of stations, each of which sends jobs to the next. A return to the same one is none. */
export function stationsOnCircles(network: Network<Station>): number[] {
  const onward = successors(network);
  for (const [station, targets] of onward.entries()) targets.delete(station);
  // Take away stations that only receive, or only send, until none is left.
  const left = new Set(range(onward.length));
  for (let size = 0; size !== left.size; ) {
    size = left.size;
    const reached = new Set([...left].flatMap((station) => [...onward[station]]));
    for (const station of left)
      if (!reached.has(station) || ![...onward[station]].some((to) => left.has(to))) left.delete(station);
  }
  return [...left];
}

/** The stops on one class's route, or on all routes. A plain system has none. */
export function stopsOf({ network }: Facility, jobClass?: number): Stop[] {
  const routes = network?.routes.filter((_, i) => i === (jobClass ?? i)) ?? [];
  return routes.flatMap(({ steps }) => steps.flatMap(({ stops }) => stops));
}
