/** A dispatcher sends each job to one server, which runs its own jobs by the one-server policy `local`. */
import { z } from 'zod';
import type { Facility } from '../../facility.js';
import { record } from '../../fields.js';
import { refuse, relocated } from '../../problems.js';
import { accumulatingPriorityPolicy } from '../accumulating-priority.js';
import type { PolicyDefinition } from '../definition.js';
import { earliestDeadlinePolicy } from '../earliest-deadline.js';
import { fcfsPolicy } from '../fcfs.js';
import { gittinsPolicy } from '../gittins.js';
import { lasPolicy } from '../las.js';
import { lcfsPolicy } from '../lcfs.js';
import { priorityPolicy } from '../priority.js';
import { atSaturation, processorSharingPolicy } from '../processor-sharing.js';
import { psjfPolicy } from '../psjf.js';
import { randomOrderPolicy } from '../random-order.js';
import { rankPolicy } from '../rank.js';
import { sjfPolicy } from '../sjf.js';
import { srptPolicy } from '../srpt.js';
import { pooledShadow } from './shadows.js';
import { NO_STALL } from './stalls.js';

/** The policies that can run a lone server beside others. sim/policies/index.ts makes the same ones. */
export const LOCAL_POLICIES = {
  fcfs: fcfsPolicy,
  priority: priorityPolicy,
  'processor-sharing': processorSharingPolicy,
  sjf: sjfPolicy,
  psjf: psjfPolicy,
  srpt: srptPolicy,
  las: lasPolicy,
  lcfs: lcfsPolicy,
  'random-order': randomOrderPolicy,
  'earliest-deadline': earliestDeadlinePolicy,
  'accumulating-priority': accumulatingPriorityPolicy,
  rank: rankPolicy,
  gittins: gittinsPolicy,
};

type Local = (typeof LOCAL_POLICIES)[keyof typeof LOCAL_POLICIES];
export type LocalSettings = ReturnType<Local['build']>;
const schemas = Object.values(LOCAL_POLICIES).map(({ schema }) => schema) as [
  Local['schema'],
  ...Local['schema'][],
];
export const localSchema = z.discriminatedUnion('type', schemas).optional();

type Dispatcher<Shape extends z.ZodRawShape, Settings> = PolicyDefinition<
  z.ZodObject<Shape & { local: typeof localSchema }, z.core.$strict>,
  /** `local` is undefined where it is `fcfs`. */
  Settings & { local?: LocalSettings }
>;

function localOf({
  type,
}: {
  type: keyof typeof LOCAL_POLICIES;
}): PolicyDefinition<Local['schema'], LocalSettings> {
  return LOCAL_POLICIES[type];
}

function oneServerOf<Whole extends Facility>(facility: Whole): Whole {
  return { ...facility, speeds: facility.speeds.slice(0, 1) };
}

/** Adds `local` to a dispatcher whose definition holds for servers that go first come, first served. */
export function defineDispatcher<Shape extends z.ZodRawShape, Settings extends object>(
  plain: PolicyDefinition<z.ZodObject<Shape, z.core.$strict>, Settings>,
): Dispatcher<Shape, Settings> {
  type WithLocal = Settings & { local?: LocalSettings };
  const dispatcher: PolicyDefinition<typeof plain.schema, WithLocal> = {
    ...plain,
    schema: record({ ...plain.schema.shape, local: localSchema }) as never,
    starter: {
      ...plain.starter,
      options: [...(plain.starter.options ?? []), ['local: fcfs', 'how each server runs its own jobs']],
    },
    build(spec, context) {
      const { local } = spec as { local?: z.output<Local['schema']> };
      const settings =
        local?.type === 'fcfs'
          ? undefined
          : local && withinLocal(() => localOf(local).build(local, oneServerOf(context)));
      return { ...plain.build(spec, context), local: settings };
    },
    stability: plain.stability.map((theorem) =>
      atSaturation<WithLocal>(
        {
          allows: theorem.allows,
          conditions(system, policy) {
            const { necessary, sufficient } = theorem.conditions(system, policy);
            const { local } = policy;
            const startsMany =
              local && localOf(local).traits(oneServerOf(system), local).uninterrupted !== 'all';
            // A job that has started no longer gives up.
            return {
              necessary,
              sufficient: sufficient && !(startsMany && theorem.allows.includes('patience')),
            };
          },
        },
        ({ local }) => (local?.type === 'processor-sharing' ? [local, 1] : undefined),
      ),
    ),
    shadows: (system, policy) => (policy.local ? [pooledShadow(system)] : plain.shadows(system, policy)),
    stall(system, policy, culprit, victim) {
      const { local } = policy;
      const stall = plain.stall(system, policy, culprit, victim);
      if (!local) return stall;
      const own = localOf(local).stall(oneServerOf(system), local, culprit, victim);
      return own.jobs === Infinity
        ? NO_STALL
        : { ...stall, isProven: stall.isProven && own.isProven && stall.jobs === 1 };
    },
    traits(system, policy) {
      const { local } = policy;
      const traits = plain.traits(system, policy);
      if (!local) return traits;
      const own = localOf(local).traits(oneServerOf(system), local);
      return {
        uninterrupted: own.uninterrupted,
        neverIdles: traits.neverIdles && own.neverIdles,
        isDeterministic: traits.isDeterministic && own.isDeterministic,
        readsSizes: traits.readsSizes || own.readsSizes,
      };
    },
  };
  return dispatcher as never;
}

/**
 * A local policy reports its faults under `policy`, as if it were the model's own. This moves them to `policy.local`.
 */
function withinLocal<T>(build: () => T): T {
  return relocated(build, (path) => (path[0] === 'policy' ? path.toSpliced(1, 0, 'local') : path));
}

/** For a dispatcher that goes by true sizes. */
export function refuseEstimates(type: string, { classes }: Facility): void {
  const estimated = classes.findIndex(({ estimate }) => estimate);
  if (estimated >= 0)
    refuse(
      ['classes', estimated, 'estimate'],
      `${type} goes by true sizes, and takes no estimate. Remove it, or use a custom policy`,
    );
}
