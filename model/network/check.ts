/** Parts of a network that are each right, and together have no meaning, or none that is built. */
import { mean } from '../distributions/index.js';
import type { Network, Step } from '../facility.js';
import { definitionOf } from '../policies/index.js';
import { refuse } from '../problems.js';
import type { Station, System } from '../system.js';
import { totalPopulation } from '../traffic.js';

export function checkNetwork(network: Network<Station>, gate: System): void {
  for (const [i, station] of network.stations.entries())
    if (station.role.canBeBlocked) checkBlockable(station, i);
  for (const [jobClass, { steps }] of network.routes.entries()) {
    for (const [i, step] of steps.entries()) if (step.isFork) checkFork(network, step, steps, jobClass, i);
  }
  checkReturns(network, gate);
}

/** A blocked job takes its server out of use, as a failure does. */
function checkBlockable({ policy, isUnlimited, classes }: Station, station: number): void {
  const inner = ('local' in policy && policy.local) || policy;
  const shares =
    ['processor-sharing', 'las'].includes(inner.type) || (inner.type === 'gittins' && inner.isLas);
  const hasNeeds = classes.some(({ needs }) => needs);
  if (isUnlimited || (!shares && !hasNeeds && definitionOf(policy).takes?.includes('failures'))) return;
  refuse(
    ['stations', station, 'policy'],
    `a job that is blocked keeps its server, which ${hasNeeds ? 'a job with needs' : `under ${shares ? inner.type : policy.type} it`} cannot. ` +
      'Use a policy such as fcfs or priority here, or whenFull: lose at the stations that follow',
  );
}

function checkFork(
  { stations }: Network<Station>,
  { stops, next }: Step,
  steps: readonly Step[],
  jobClass: number,
  step: number,
): void {
  const path = ['classes', jobClass, 'route', step, 'fork'];
  for (const stop of stops) {
    const { capacity, classes, role } = stations[stop.station];
    if (capacity < Infinity || classes[stop.jobClass].patience)
      refuse(
        path,
        `a part of a fork cannot be lost, be blocked or give up. Remove its patience, and the capacity of "${role.name}"`,
      );
  }
  const blocker = next
    .flatMap((each) => steps[each.step].stops)
    .find(({ station }) => stations[station].role.blocks);
  if (blocker)
    refuse(
      path,
      `has no one server to keep while "${stations[blocker.station].role.name}" is full. Put a step between them`,
    );
}

/** A job that is turned away at its first step, and comes back at once, would do so for ever while no time passes. */
function checkReturns({ stations, routes }: Network<Station>, { streams }: System): void {
  for (const {
    arrivals,
    classes: [jobClass],
  } of streams) {
    if (arrivals.type !== 'population' || arrivals.think) continue;
    const { steps, loops } = routes[jobClass];
    const [first] = steps[0].stops;
    const { capacity, classes, role } = stations[first.station];
    const { patience } = classes[first.jobClass];
    const visitors = streams.filter((stream) =>
      role.origins.some((origin) => stream.classes.includes(origin.jobClass)),
    );
    if (
      (totalPopulation(visitors) > capacity && !(loops && role.blocks)) ||
      (patience && mean(patience) === 0)
    )
      refuse(
        ['classes', jobClass, 'think'],
        `is missing, so a job that "${role.name}" turns away would come back in a loop that takes no time. Give a think time${role.blocks ? ', or a next from the last step to the first' : ''}`,
      );
  }
}
