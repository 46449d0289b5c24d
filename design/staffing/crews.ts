/** The groups of servers whose counts `staff` may choose: a model's own, its pools, or a network's stations. */
import { mean } from '../../model/distributions/index.js';
import { QueuelabError } from '../../model/errors.js';
import { isNetworkModel, type NetworkModel } from '../../model/network/schema.js';
import { range, sum } from '../../model/numbers.js';
import { definitionOf, traitsOf } from '../../model/policies/index.js';
import type { Model } from '../../model/schema.js';
import { type System, stationsOf } from '../../model/system.js';
import { arrivalRates, availability, hasPopulation, ratesIn, typicalWork } from '../../model/traffic.js';
import { capacityRule, type Hold } from '../losses.js';
import { leastServers } from './search.js';

/** The servers of each crew, by period and then by crew. A model without periods has one period. */
export type Rota = readonly (readonly number[])[];

export interface Crews {
  /** Under which key the answer lists them. */
  kind?: 'pools' | 'stations';
  names: string[];
  /** Of one server of each. */
  costs: number[];
  /** The fewest servers that each can have. */
  least: number[];
  /** For each class, the crews that serve it. */
  ofClass: number[][];
  /** For each period and crew, about how many servers its work keeps busy. */
  loads: number[][];
  /** For a network: the index of each crew's station. */
  stations?: number[];
  /** The model with these counts. */
  modelOf(rota: Rota): Model | NetworkModel;
}

export function crewsOf(base: System, hold: Hold | undefined): Crews {
  const source: object = base.source;
  const crews = isNetworkModel(source) ? ofStations(base, source, hold) : ofPools(base, hold);
  const rigid = (crews.stations ?? [0])
    .map((i) => stationsOf(base)[i])
    .find(({ policy }) => !definitionOf(policy).takes?.includes('shifts'));
  if (base.periods && rigid)
    throw new QueuelabError(
      'unsupported',
      `policy ${rigid.policy.type} does not take counts that change by period, so it cannot be staffed for each. Use optimize or sweep over servers`,
    );
  return crews;
}

function staffOf({ periods }: System, rota: Rota, crew: number): { count?: number; counts?: number[] } {
  return periods
    ? { count: undefined, counts: rota.map((counts) => counts[crew]) }
    : { count: rota[0][crew] };
}

function capacityFor(system: System, hold: Hold | undefined, servers: number): { capacity?: number } {
  const [resized] = system.periods ? [] : capacityRule(system, hold).editsFor(servers);
  return resized ? { capacity: resized[1](0) as number } : {};
}

function ofPools(base: System, hold: Hold | undefined): Crews {
  const { source, policy, classes, periods } = base;
  const costs = policy.type === 'skills' ? policy.pools.map(({ cost }) => cost) : [1];
  const ofClass = traitsOf(base).poolsOfClass ?? classes.map(() => [0]);
  const speed = base.speeds[0] * availability(base);
  const servers = { ...(typeof source.servers === 'object' && source.servers), count: undefined };
  const written = source.policy as Extract<Model['policy'], { type: 'skills' }>;
  return {
    kind: base.pools && 'pools',
    names: base.pools?.map(({ name }) => name) ?? [],
    costs,
    least: costs.map(() => 0),
    ofClass,
    loads: range(periods?.count ?? 1).map((period) =>
      costs.map((_, pool) =>
        sum(
          ratesIn(base, period).map((rate, i) =>
            ofClass[i].includes(pool) ? (rate * mean(classes[i].size)) / speed / ofClass[i].length : 0,
          ),
        ),
      ),
    ),
    modelOf: (rota) => ({
      ...source,
      ...(base.pools
        ? {
            servers,
            policy: {
              ...written,
              pools: written.pools.map((pool, i) => ({ ...pool, ...staffOf(base, rota, i) })),
            },
          }
        : { servers: { ...servers, ...staffOf(base, rota, 0) } }),
      ...capacityFor(base, hold, sum(rota[0])),
    }),
  };
}

/** A station keeps its servers if they are infinite, listed one by one, or fixed by its policy. */
function ofStations(base: System, source: NetworkModel, hold: Hold | undefined): Crews {
  const all = stationsOf(base);
  const serversAt = (station: number): object => {
    const { servers } = source.stations[station];
    return typeof servers === 'object' ? servers : {};
  };
  const stations = range(all.length).filter((i) => {
    const { fixedServers, pools } = definitionOf(all[i].policy);
    return !all[i].isUnlimited && !fixedServers && !pools && !('speeds' in serversAt(i));
  });
  if (stations.length === 0)
    throw new QueuelabError(
      'unsupported',
      'no station has a count of servers that can change. Give one a count, under a policy that does not fix it',
    );
  const isVisited = (station: number, jobClass: number): boolean =>
    all[station].role?.origins.some((origin) => origin.jobClass === jobClass) ?? true;
  const typical = sum(arrivalRates(base));
  return {
    kind: 'stations',
    stations,
    names: stations.map((i) => source.stations[i].name),
    costs: stations.map((i) => source.stations[i].cost ?? 1),
    least: stations.map((i) => (base.periods ? 0 : leastServers(all[i]))),
    ofClass: base.classes.map((_, jobClass) =>
      range(stations.length).filter((crew) => isVisited(stations[crew], jobClass)),
    ),
    loads: range(base.periods?.count ?? 1).map((period) => {
      const share = hasPopulation(base) || typical === 0 ? 1 : sum(ratesIn(base, period)) / typical;
      return stations.map(
        (i) => (share * sum(typicalWork(all[i]))) / all[i].speeds[0] / availability(all[i]),
      );
    }),
    modelOf: (rota) => ({
      ...source,
      stations: source.stations.map((station, i) => {
        const crew = stations.indexOf(i);
        return crew < 0
          ? station
          : {
              ...station,
              servers: { ...serversAt(i), ...staffOf(base, rota, crew) },
              ...capacityFor(all[i], hold, rota[0][crew]),
            };
      }),
    }),
  };
}
