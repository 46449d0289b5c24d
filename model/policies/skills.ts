/** Pools of servers, each of which serves some of the classes, as the teams of a call centre do. */

import { z } from 'zod';
import type { Facility } from '../facility.js';
import { LIMITS, list, onDuty, positive, record } from '../fields.js';
import { checkLength } from '../markov/check-rates.js';
import { range } from '../numbers.js';
import { poolOfEachServer } from '../periods.js';
import { type Path, refuse, suggest } from '../problems.js';
import { hasPatience } from '../traffic.js';
import { definePolicy } from './definition.js';
import { fitInPools } from './parts/pools.js';
import { pooledUnlessAlone } from './parts/shadows.js';
import { MAY_STALL } from './parts/stalls.js';
import { allAreImpatient, type Conditions, whenImpatient } from './parts/theorems.js';

export interface SkillPool {
  /** Its classes, in the order in which a freed server looks at their queues. */
  serves: number[];
  /** Its speed on each of them. */
  speeds: number[];
  /** Of one server, for `staff`. */
  cost: number;
}

export interface Skills {
  type: 'skills';
  pools: SkillPool[];
  poolSizes: number[];
  pick: 'priority' | 'longest-wait';
}

const poolSchema = record({
  name: z.string().min(1).optional(),
  count: onDuty.optional(),
  counts: list(onDuty, LIMITS.periods).optional(),
  serves: list(z.string(), LIMITS.classes),
  speeds: list(positive, LIMITS.classes).optional(),
  cost: positive.default(1),
});

export const skillsPolicy = definePolicy({
  schema: record({
    type: z.literal('skills'),
    pools: list(poolSchema, 256),
    pick: z.enum(['priority', 'longest-wait']).default('priority'),
  }),
  starter: {
    rule: 'Each pool of servers takes some of the classes.',
    options: [
      ['pick: priority', 'a freed server follows its list; or longest-wait'],
      ['pools:', 'an arrival takes the first with an idle server'],
      ['  - { name: juniors, count: 1, serves: [routine] }', ''],
      ['  - { name: seniors, count: 2, serves: [urgent, routine], speeds: [1, 1.2], cost: 1.5 }', ''],
    ],
    servers: null,
    classes: 'ranked',
  },
  pools: ({ pools }) =>
    pools.map((pool, i) => ({ ...pool, name: pool.name?.normalize() ?? `pool ${i + 1}` })),
  takes: ['shifts', 'failures'],
  build(spec, { classes, pools: sized = [] }): Skills {
    const names = classes.map(({ name }) => name);
    const pools = spec.pools.map((pool, i) => {
      if (sized.findIndex(({ name }) => name === sized[i].name) < i)
        refuse(['policy', 'pools', i, 'name'], `another pool is also called "${sized[i].name}". Rename one`);
      return buildPool(pool, names, ['policy', 'pools', i]);
    });
    for (const [jobClass, name] of names.entries()) {
      if (!pools.some(({ serves }, i) => sized[i].size > 0 && serves.includes(jobClass)))
        refuse(
          ['policy', 'pools'],
          `no server serves "${name}". Add it to the serves of a pool that has servers`,
        );
    }
    return { ...spec, pools, poolSizes: sized.map(({ size }) => size) };
  },
  stability: [whenImpatient(conditions)],
  shadows: pooledUnlessAlone,
  stall: () => MAY_STALL,
  traits: (system, { pools }) => ({
    uninterrupted: 'all',
    poolsOfClass: system.classes.map((_, i) =>
      range(pools.length).filter((pool) => pools[pool].serves.includes(i)),
    ),
    isDeterministic: true,
  }),
});

function buildPool(spec: z.output<typeof poolSchema>, names: readonly string[], path: Path): SkillPool {
  const serves = spec.serves.map((name) => names.indexOf(name.normalize()));
  for (const [i, jobClass] of serves.entries()) {
    if (jobClass < 0)
      refuse(
        [...path, 'serves', i],
        `there is no class "${spec.serves[i]}". ${suggest(spec.serves[i], names)}`,
      );
    if (serves.indexOf(jobClass) < i) refuse([...path, 'serves', i], 'is listed twice. Remove one');
  }
  const { speeds = serves.map(() => 1), cost } = spec;
  checkLength(speeds, serves.length, [...path, 'speeds'], 'one for each class that it serves');
  return { serves, speeds, cost };
}

/** A pool's speed on every class. */
export function factorsOf({ serves, speeds }: SkillPool, { classes }: Facility): number[] {
  return classes.map((_, i) => speeds[serves.indexOf(i)] ?? 0);
}

/**
 * Every set of classes must fit in its pools. That proves stability only if each class has one pool: otherwise a class
 * can be starved by how the pools choose.
 */
function conditions(system: Facility, { pools }: Skills): Conditions {
  const { classes, speeds } = system;
  const power = pools.map(() => 0);
  for (const [server, pool] of poolOfEachServer(system).entries()) power[pool] += speeds[server];
  const factors = pools.map((pool, i) =>
    factorsOf(pool, system).map((factor) => factor * Math.sign(power[i])),
  );
  const hasNoChoice = classes.every((_, i) => factors.filter((row) => row[i] > 0).length === 1);
  return {
    necessary: fitInPools(system, power, factors, 'pools'),
    sufficient: allAreImpatient(system) || (hasNoChoice && !hasPatience(system)),
  };
}
