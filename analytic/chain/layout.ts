/** Gives each part of a system its places in the chain's state. A plain system is a network of one station. */

import { type Distribution, isMarkovian, mean, toPhaseType } from '../../model/distributions/index.js';
import type { Network, Route, Stream } from '../../model/facility.js';
import { type Feature, SINGLE_ARRIVALS, usesOnly } from '../../model/features.js';
import { poissonProcess, renewalProcess } from '../../model/markov/arrivals.js';
import { massAtZero } from '../../model/markov/phase-type.js';
import { stationsOnCircles } from '../../model/network/flows.js';
import { returnsToStart } from '../../model/network/routes.js';
import { normalize, sum } from '../../model/numbers.js';
import type { PolicyOption } from '../../model/policies/index.js';
import { type Station, type System, stationsOf } from '../../model/system.js';
import { arrivalRates, isPoisson, mostJobs } from '../../model/traffic.js';
import { exactForm } from '../fitting/fitting.js';
import { type Phases, phasesOf, type Source, sourceFrom } from '../markovian.js';
import { isAllowed } from '../solver.js';
import { type Discipline, Places } from './disciplines/discipline.js';
import { disciplineOf } from './disciplines/index.js';
import { Row, Stays } from './disciplines/jobs.js';

export const CHAIN_ALLOWS: readonly (Feature | PolicyOption)[] = [
  ...SINGLE_ARRIVALS,
  ...([
    'capacity',
    'patience',
    'unequal-speeds',
    'batch',
    'population',
    'retry',
    'failures',
    'infinite-servers',
    'needs',
  ] as const),
  ...(
    [
      'preemptive',
      'priorities',
      'd',
      'pools',
      'poolSizes',
      'pick',
      'setupTime',
      'idleTime',
      'maxSetups',
      'max',
      'min',
      'scale',
      'helper',
      'module',
      'table',
      'speeds',
    ] as const
  ).map((key) => `policy.${key}` as const),
];

export interface StationLayout {
  system: System;
  discipline: Discipline;
  origins: Station['role']['origins'];
  /** Where it blocks: the jobs that wait elsewhere for room here, each as its index in `Layout.passages`. */
  blocked?: Row;
}

/** A job of a station's class, on its way to a step. */
export interface Passage {
  station: number;
  jobClass: number;
  step: number;
}

export interface Layout {
  system: System;
  width: number;
  stations: StationLayout[];
  routes: Route[];
  passages: Passage[];
  /** For each stream that is no population, with the place of its phase. */
  sources: ({ source: Source; place: number } | undefined)[];
  /** For each class: the jobs of its population that are thinking, and those that are waiting to retry. */
  thinking: (Stays | undefined)[];
  orbits: (Stays | undefined)[];
}

/** Raised while laying out a system that has no such chain. */
class NoChain extends Error {}

/** The value, if there is one. Otherwise the system has no chain. */
function demand<T>(value: T | undefined | false): T {
  if (!value) throw new NoChain();
  return value;
}

function phasesIn(distribution: Distribution): Phases {
  const exact = demand(exactForm(distribution));
  return demand(isMarkovian(exact) && massAtZero(toPhaseType(exact)) === 0 && phasesOf(toPhaseType(exact)));
}

/** Undefined if the system's state is more than a few counts. */
export function layoutOf(system: System): Layout | undefined {
  try {
    // A station that is solved by itself is a plain system.
    return layOut({ ...system, role: undefined });
  } catch (error) {
    if (error instanceof NoChain) return undefined;
    throw error;
  }
}

function layOut(system: System): Layout {
  const { network, classes, streams } = system;
  demand(usesOnly(system, [...CHAIN_ALLOWS, 'network']));
  const places = new Places();
  const routes =
    network?.routes ??
    classes.map(
      ({ name }, jobClass): Route => ({
        steps: [{ name, stops: [{ station: 0, jobClass }], isFork: false, next: [] }],
        visits: [1],
        loops: false,
      }),
    );
  const stations = stationsOf(system).map((station): StationLayout => {
    demand(isAllowed(station, CHAIN_ALLOWS));
    const origins = station.role?.origins ?? classes.map((_, jobClass) => ({ jobClass, step: 0 }));
    const setting = {
      station,
      places,
      mostJobs: Math.min(
        station.capacity,
        ...streams.map(({ arrivals }) =>
          arrivals.type === 'population'
            ? arrivals.population
            : arrivals.type === 'state-dependent'
              ? mostJobs(system)
              : Infinity,
        ),
      ),
      sizes: station.classes.map(({ size }) => phasesIn(size)),
      downtime: station.failures && phasesIn(station.failures.downtime),
      impatience: station.classes.map(({ patience }) =>
        patience ? 1 / mean(demand(patience.type === 'exponential' && patience)) : 0,
      ),
      shares: sharesAt(system, routes, origins),
    };
    const discipline = demand(disciplineOf(setting));
    demand(
      !station.role?.canBeBlocked ||
        (discipline.held !== undefined && station.policy.type !== 'on-off' && !discipline.isPooled),
    );
    return { system: station, discipline, origins };
  });

  const passages = stations.flatMap(({ origins }, station) =>
    origins.flatMap(({ jobClass: own, step }, jobClass) =>
      routes[own].steps[step].next.map((next) => ({ station, jobClass, step: next.step })),
    ),
  );
  if (network) checkRoutes(network, streams, stations);
  const keepers = sum(
    stations.map(({ system: { role, speeds } }) => (role?.canBeBlocked ? speeds.length : 0)),
  );
  for (const station of stations) if (station.system.role?.blocks) station.blocked = new Row(places, keepers);

  const thinking: Layout['thinking'] = [];
  const sources = streams.map(({ arrivals, classes: [jobClass] }) => {
    if (arrivals.type === 'population') {
      thinking[jobClass] = arrivals.think && new Stays(places, phasesIn(arrivals.think));
      return undefined;
    }
    // Called only to refuse gaps that are not phase-type, or that can be 0.
    if (arrivals.type === 'renewal') phasesIn(arrivals.interarrival);
    const process =
      arrivals.type === 'map'
        ? arrivals
        : arrivals.type === 'renewal'
          ? renewalProcess(toPhaseType(demand(exactForm(arrivals.interarrival))))
          : poissonProcess(arrivals.type === 'poisson' ? arrivals.rate : 1);
    return { source: sourceFrom(process), place: places.take() };
  });
  const orbits = classes.map(({ retry }) => retry && new Stays(places, phasesIn(retry.delay)));
  return { system, width: places.width, stations, routes, passages, sources, thinking, orbits };
}

/** Defined where a station's jobs all come straight from outside, one by one, and a job's class tells nothing of the next one's. */
function sharesAt(
  system: System,
  routes: readonly Route[],
  origins: StationLayout['origins'],
): number[] | undefined {
  const own = origins.map(({ jobClass }) => jobClass);
  const isFresh = origins.every(
    ({ jobClass, step }) =>
      step === 0 &&
      !returnsToStart(routes[jobClass]) &&
      !system.classes[jobClass].retry &&
      !system.classes[jobClass].batch,
  );
  const stream = system.streams.find(({ classes }) => own.every((jobClass) => classes.includes(jobClass)));
  if (!isFresh || !(stream || isPoisson(system, own))) return undefined;
  return normalize(
    own.map((jobClass) =>
      stream ? stream.shares[stream.classes.indexOf(jobClass)] : arrivalRates(system)[jobClass],
    ),
  );
}

/** Refuses the networks whose blocking, forks or losses the chain cannot follow. */
function checkRoutes(
  network: Network<Station>,
  streams: readonly Stream[],
  stations: readonly StationLayout[],
): void {
  const { routes } = network;
  const hasBlocking = stations.some(({ system }) => system.role?.canBeBlocked);
  demand(!hasBlocking || stationsOnCircles(network).length === 0);
  // Only parts that each stay in order tell, by their counts alone, when a job is whole again.
  for (const { stops } of routes.flatMap(({ steps }) => steps.filter(({ isFork }) => isFork))) {
    for (const { system } of stops.map(({ station }) => stations[station]))
      demand(
        system.classes.length === 1 &&
          system.policy.type === 'fcfs' &&
          system.speeds.length === 1 &&
          !system.isUnlimited,
      );
  }
  demand(
    streams.every(
      ({ classes: [jobClass] }) =>
        !routes[jobClass].loops || stations.every(({ system }) => system.capacity === Infinity),
    ),
  );
}
