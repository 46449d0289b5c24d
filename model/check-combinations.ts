/** Keys that are each right, and together have no meaning, or none that is built. */

import { mean } from './distributions/index.js';
import type { JobClass } from './facility.js';
import type { ServerFeature } from './features.js';
import { featuresOf } from './features.js';
import { isDay, onDutyIn } from './periods.js';
import { definitionOf, POLICIES, traitsOf } from './policies/index.js';
import { refuse } from './problems.js';
import type { System } from './system.js';
import { hasEqualSpeeds, totalPopulation } from './traffic.js';

const SERVER_KEYS: Record<ServerFeature, string> = {
  shifts: 'counts that change by period',
  failures: 'failures',
  'infinite-servers': 'infinity servers',
  needs: 'jobs that need several servers',
};

export function checkCombinations(system: System): void {
  checkServers(system);
  checkNeeds(system);
  checkPopulations(system);
  checkRetries(system);
  checkLastPeriod(system);
}

function checkServers(system: System): void {
  const { policy } = system;
  const used = featuresOf(system);
  for (const [feature, words] of Object.entries(SERVER_KEYS) as [ServerFeature, string][]) {
    if (!used.includes(feature) || definitionOf(policy).takes?.includes(feature)) continue;
    const others = Object.entries(POLICIES).filter(([, { takes }]) => takes?.includes(feature));
    refuse(
      ['servers'],
      `policy ${policy.type} does not take ${words}. Use one of: ${others.map(([type]) => type).join(', ')}`,
    );
  }
}

function checkNeeds(system: System): void {
  for (const [i, { needs }] of system.classes.entries()) {
    if (needs === undefined) continue;
    if (needs > system.speeds.length)
      refuse(
        ['classes', i, 'needs'],
        `is ${needs}, but there are only ${system.speeds.length} servers. Lower it, or add servers`,
      );
    if (system.shifts || system.failures || !hasEqualSpeeds(system))
      refuse(
        ['classes', i, 'needs'],
        'is for equal servers with no shifts and no failures. Remove those, or this',
      );
  }
}

/** A job that is turned away, and comes back at once, would do so for ever while no time passes. */
function checkPopulations({ streams, classes, capacity }: System): void {
  const most = totalPopulation(streams);
  for (const {
    arrivals,
    classes: [i],
  } of streams) {
    if (arrivals.type !== 'population' || arrivals.think) continue;
    const { patience } = classes[i];
    if (most > capacity || (patience && mean(patience) === 0))
      refuse(
        ['classes', i, 'think'],
        'is missing, so a job that is turned away would come back at the same instant for ever. Give a think time',
      );
  }
}

/** A job that never waits is never served by a policy that first waits for more jobs, or for a setup. */
function checkRetries(system: System): void {
  const { withholds, pauses = [] } = traitsOf(system);
  const insists = system.classes.map(
    ({ patience, retry }) => patience !== undefined && mean(patience) === 0 && retry?.probability === 1,
  );
  const isStuck =
    (withholds && isDay(system) && insists.includes(true)) ||
    (pauses.some(({ afterIdle }) => afterIdle) && !insists.includes(false));
  if (isStuck)
    refuse(
      ['classes', insists.indexOf(true), 'patience'],
      `is 0, so under ${system.policy.type} a job could try again for ever and never start. Raise it, or lower retry.probability`,
    );
}

/** A day ends once its last period's servers have cleared the queue. */
function checkLastPeriod(system: System): void {
  const { periods, shifts, failures, classes } = system;
  if (!periods || !shifts || !isDay(system)) return;
  const onDuty = onDutyIn(system, periods.count - 1);
  const { uninterrupted, poolsOfClass } = traitsOf(system);
  const neverStops = uninterrupted === 'all' && shifts.leaving === 'finish' && !failures;
  const leavesUnserved = ({ patience, retry }: JobClass): boolean =>
    neverStops && patience !== undefined && retry?.probability !== 1;
  for (const [i, jobClass] of classes.entries()) {
    if ((poolsOfClass?.[i] ?? [0]).some((pool) => onDuty[pool] > 0) || leavesUnserved(jobClass)) continue;
    refuse(
      system.pools ? ['policy', 'pools'] : ['servers', 'counts', periods.count - 1],
      `the last period has no server for "${jobClass.name}", so its queue would never clear. Give it at least one`,
    );
  }
}
