/**
 * From a network model to its system. The gate and each station are built as plain models, so that every check of those
 * applies. A fault in one of them is then given its place in the network's own file.
 */
import { checkShape } from '../check-shape.js';
import { buildPositiveDistribution } from '../distributions/build.js';
import { mean } from '../distributions/index.js';
import type { Route } from '../facility.js';
import { LIMITS, type ModelFiles } from '../fields.js';
import { grouped, largest, sum } from '../numbers.js';
import { type Path, refuse, relocated, suggest } from '../problems.js';
import type { Model } from '../schema.js';
import type { Station, System } from '../system.js';
import { meanSpeeds, typicalRates } from '../traffic.js';
import { checkNetwork } from './check.js';
import { buildRoute } from './routes.js';
import { type NetworkModel, type NetworkSpec, networkSchema, type VisitSpec } from './schema.js';

type Build = (model: Model, files: ModelFiles) => System;

/** A visit as it is written, and where. */
interface Visit {
  spec: VisitSpec;
  path: Path;
  station: number;
  jobClass: number;
  step: number;
  size: number;
}

export function buildNetwork(model: NetworkModel, files: ModelFiles, build: Build): System {
  const spec = checkShape(networkSchema, model);
  const names = spec.stations.map(({ name }) => name.normalize());
  const twin = names.findIndex((name, i) => names.indexOf(name) < i);
  if (twin >= 0)
    refuse(['stations', twin, 'name'], `another station is also called "${names[twin]}". Rename one`);
  const visits = visitsIn(spec, names, files);
  const routes = spec.classes.map((each, i) => buildRoute(each, ['classes', i]));
  const byStation = names.map((name, station) => {
    const own = visits
      .filter((visit) => visit.station === station)
      .sort((a, b) => a.spec.priority - b.spec.priority);
    if (own.length === 0)
      refuse(['stations', station], `no route visits "${name}". Add a step there, or remove it`);
    for (const [jobClass, visit] of own.entries())
      routes[visit.jobClass].steps[visit.step].stops.push({ station, jobClass });
    return own;
  });
  const source = model as unknown as Model;
  const { stations: _, classes, ...common } = spec;
  const ofGate = classes.map(({ route: _, ...keys }) => keys);
  const placed = (station: number, plain: object): System =>
    relocated(
      () => build(plain as Model, files),
      (path) => placeInNetwork(path, station, byStation[station]),
    );

  const isLone =
    names.length === 1 &&
    byStation[0].every(({ jobClass, spec }, i) => jobClass === i && spec.waitTarget === undefined);
  if (isLone && routes.every(({ steps: [{ next, isFork }] }) => next.length === 0 && !isFork)) {
    const { servers, policy, capacity } = spec.stations[0];
    const merged = ofGate.map((keys, i) => ({ ...keysOf(visits[i]), ...keys }));
    return {
      ...placed(0, { ...common, servers, policy, capacity, classes: merged }),
      source,
      loneStation: names[0],
    };
  }

  const canFail = (jobClass: number): boolean =>
    visits.some(
      (visit) =>
        visit.jobClass === jobClass && (visit.spec.patience || spec.stations[visit.station].capacity),
    );
  const gateWith = (times: readonly number[]): System => {
    // This patience only tells the builder that a class's jobs can fail, and so may try again.
    const own = ofGate.map((keys, i) => {
      const size = { type: 'deterministic', value: times[i] };
      return { ...keys, size, patience: canFail(i) ? size : undefined };
    });
    const gate = build({ ...common, servers: 'infinity', classes: own } as Model, files);
    return { ...gate, classes: gate.classes.map((each) => ({ ...each, patience: undefined })), source };
  };
  const stationsAt = (gate: System, rates: readonly number[]): Station[] =>
    spec.stations.map(({ servers, policy, capacity, whenFull, cost }, station) => {
      const own = byStation[station];
      const labels = labelsOf(own, gate, routes);
      const steps = own.map((visit, i) => ({
        ...keysOf(visit),
        name: labels[i],
        rate: Math.max(1e-50, rates[visit.jobClass] * routes[visit.jobClass].visits[visit.step]),
        weight: classes[visit.jobClass].weight,
        deadline: classes[visit.jobClass].deadline,
      }));
      const periods = spec.periods && { ...spec.periods, busyness: undefined };
      const system = placed(station, { periods, servers, policy, capacity, classes: steps });
      const blocks = (other: number): boolean =>
        other !== station &&
        spec.stations[other].whenFull === 'block' &&
        spec.stations[other].capacity !== undefined;
      const canBeBlocked = own.some(({ jobClass, step }) =>
        routes[jobClass].steps[step].next.some((next) =>
          routes[jobClass].steps[next.step].stops.some((stop) => blocks(stop.station)),
        ),
      );
      return {
        ...system,
        // A deadline is end to end. Only the policy needed it.
        classes: system.classes.map((each) => ({ ...each, deadline: undefined })),
        role: {
          name: names[station],
          cost,
          blocks: whenFull === 'block' && capacity !== undefined,
          canBeBlocked,
          origins: own.map(({ jobClass, step }) => ({ jobClass, step })),
        },
      };
    });

  // Rates follow from speeds, which only a built station has.
  const rough = stationsAt(
    gateWith(classes.map(() => 1)),
    classes.map(() => 1),
  );
  const { times, limits } = demandsOf(visits, routes, rough);
  const gate = gateWith(times);
  const rates = typicalRates(gate).map((rate, i) =>
    classes[i].population ? Math.min(rate, limits[i]) : rate,
  );
  const system = { ...gate, network: { stations: stationsAt(gate, rates), routes } };
  checkNetwork(system.network, system);
  return system;
}

function visitsIn({ classes }: NetworkSpec, stations: readonly string[], files: ModelFiles): Visit[] {
  const written = classes.flatMap(({ route }, jobClass) =>
    route.flatMap(({ fork, name: _, next: __, ...own }, step) => {
      const path = ['classes', jobClass, 'route', step];
      const [stray] = Object.entries(own).find(([, value]) => value !== undefined) ?? [];
      if (fork && stray) refuse([...path, stray], 'a fork has it on each of its parts. Move it there');
      if (fork) return fork.map((spec, part) => ({ spec, path: [...path, 'fork', part], jobClass, step }));
      const {
        at = refuse([...path, 'at'], 'is missing. Give a station, or a fork'),
        size = refuse([...path, 'size'], 'is missing. Give a distribution'),
        priority = 0,
      } = own;
      return { spec: { ...own, at, size, priority }, path, jobClass, step };
    }),
  );
  if (written.length > LIMITS.allSteps)
    refuse(
      ['classes'],
      `the routes have ${grouped(written.length)} steps in all, and the limit is ${grouped(LIMITS.allSteps)}. Merge some`,
    );
  return written.map((visit) => {
    const { spec, path } = visit;
    const station = stations.indexOf(spec.at.normalize());
    if (station < 0)
      refuse([...path, 'at'], `there is no station "${spec.at}". ${suggest(spec.at, stations)}`);
    return { ...visit, station, size: mean(buildPositiveDistribution(spec.size, [...path, 'size'], files)) };
  });
}

function keysOf({ spec: { at: _, priority: __, ...keys } }: Visit): Omit<VisitSpec, 'at' | 'priority'> {
  return keys;
}

/** A station knows a step by its class's name. Where a class has several there, the step's name follows, and then a number. */
function labelsOf(visits: readonly Visit[], { classes }: System, routes: readonly Route[]): string[] {
  const labels = visits.map(({ jobClass, step }) =>
    visits.filter((other) => other.jobClass === jobClass).length === 1
      ? classes[jobClass].name
      : `${classes[jobClass].name}/${routes[jobClass].steps[step].name}`,
  );
  return labels.map((label, i) =>
    labels.indexOf(label) === i
      ? label
      : `${label} ${labels.slice(0, i + 1).filter((other) => other === label).length}`,
  );
}

/** For each class: the service time of one pass, and the most passes per unit of time that its busiest station could do. */
function demandsOf(
  visits: readonly Visit[],
  routes: readonly Route[],
  stations: readonly Station[],
): { times: number[]; limits: number[] } {
  const work = routes.map(() => stations.map(() => 0));
  for (const { jobClass, step, station, size } of visits)
    work[jobClass][station] += routes[jobClass].visits[step] * size;
  const speeds = stations.map(({ speeds }) => largest(speeds));
  const outputs = stations.map((station) => (station.isUnlimited ? Infinity : sum(meanSpeeds(station))));
  return {
    times: work.map((row) => sum(row.map((each, i) => each / speeds[i]))),
    limits: work.map((row) => 1 / largest(row.map((each, i) => each / outputs[i]))),
  };
}

/** Where a path in the plain model of a station lies in the network's own file. `visits` are that station's. */
function placeInNetwork(path: Path, station: number, visits: readonly Visit[]): Path {
  const [root, index, key] = path;
  if (root !== 'classes')
    return ['servers', 'policy', 'capacity'].includes(root as string) ? ['stations', station, ...path] : path;
  const visit = visits[index as number];
  if (!visit) return ['stations', station];
  return ['size', 'patience', 'estimate', 'needs'].includes(key as string)
    ? [...visit.path, ...path.slice(2)]
    : path.with(1, visit.jobClass);
}
