/** Runs given jobs through a model's servers and policy. */
import { checkCombinations } from '../model/check-combinations.js';
import { QueuelabError } from '../model/errors.js';
import { brief, grouped, smallest, sum } from '../model/numbers.js';
import { ModelError } from '../model/problems.js';
import { FORMAT_VERSION, type Result } from '../model/result.js';
import type { System } from '../model/system.js';
import { inOrder, orderOf, type Trace } from '../model/trace.js';
import { JobEvent } from './boundary.js';
import { type Fates, summaryOf } from './estimates/trace-summary.js';
import { binsBetween } from './host/histogram.js';
import type { Observer } from './host/kernel.js';
import type { Setup } from './host/setup.js';
import { openRun } from './open-run.js';
import type { RunSettings } from './options.js';

export interface ReplayedJob {
  class: string;
  arrival: number;
  size: number;
  /** The first start. A job that was lost or abandoned has none. */
  start?: number;
  wait?: number;
  finish?: number;
  /** When the job ran out of patience, if it did. */
  abandoned?: number;
  /** Where the trace gave them. */
  estimate?: number;
  needs?: number;
}

/** Averages over time run from the first arrival to the last departure. */
export interface Replay extends Result {
  /** In the trace's order. */
  jobs: ReplayedJob[];
}

/** A policy whose timers fire this often while no job comes or goes will never finish. */
const MOST_IDLE_EVENTS = 20_000_000;
/** A trace that begins at this time or later is taken to have dates, as seconds since 1970. */
const EPOCH = 1e8;

/** The trace may be in any order. The seed drives whatever is random: the policy, switching times, patience. */
export async function replaySystem(
  system: System,
  given: Trace,
  { seed, percentiles }: Pick<RunSettings, 'seed' | 'percentiles'>,
): Promise<Omit<Replay, 'jobs'> & { jobs: Iterable<ReplayedJob> }> {
  if (system.network)
    throw new QueuelabError(
      'unsupported',
      'replay is not built for networks, since a trace has one size for each job. Use simulate',
    );
  checkNeeds(system, given);
  const order = orderOf(given);
  const sorted = inOrder(given, order);
  // The clock of a log with dates starts at its first job. So do the model's periods and failures.
  const origin = sorted.times[0] >= EPOCH ? sorted.times[0] : 0;
  const trace = origin ? { ...sorted, times: sorted.times.map((time) => time - origin) } : sorted;
  const { fates, busyTimes } = await follow(system, trace, seed);

  const places = order && new Uint32Array(order.length);
  for (const [place, i] of order?.entries() ?? []) (places as Uint32Array)[i] = place;
  function* jobs(): Generator<ReplayedJob> {
    for (let i = 0; i < given.times.length; i++) {
      const at = places?.[i] ?? i;
      const job: ReplayedJob = {
        class: given.names[given.classes[i]],
        arrival: given.times[i],
        size: given.sizes[i],
      };
      if (fates.starts[at] >= 0) {
        job.wait = fates.starts[at] - trace.times[at];
        job.start = origin + fates.starts[at];
      }
      if (fates.outcomes[at] === JobEvent.Finish) job.finish = origin + fates.ends[at];
      if (fates.outcomes[at] === JobEvent.Abandon) job.abandoned = origin + fates.ends[at];
      if (given.estimates && given.estimates[i] >= 0) job.estimate = given.estimates[i];
      if (given.needs && given.needs[i] >= 0) job.needs = given.needs[i];
      yield job;
    }
  }
  return {
    formatVersion: FORMAT_VERSION,
    method: 'replay',
    ...summaryOf(system, trace, fates, busyTimes, percentiles),
    warnings: [],
    jobs: { [Symbol.iterator]: jobs },
  };
}

async function follow(
  system: System,
  trace: Trace,
  seed: number,
): Promise<{ fates: Fates; busyTimes: number[] }> {
  const { length } = trace.times;
  const fates = {
    starts: new Float64Array(length).fill(-1),
    ends: new Float64Array(length),
    delays: new Float64Array(length),
    outcomes: new Uint8Array(length),
  };
  const backlog = sum(system.classes.map((each) => each.backlog ?? 0));
  let unresolved = length;
  const observer: Observer = (event, job) => {
    // A backlog's jobs are the first to be numbered.
    const i = run.exports.arrivalNumber(job) - 1 - backlog;
    if (i < 0 || event === JobEvent.Retry || event === JobEvent.Stop) return;
    if (event === JobEvent.Start) {
      if (fates.starts[i] < 0) fates.starts[i] = run.exports.now();
      return;
    }
    fates.ends[i] = run.exports.now();
    fates.delays[i] = run.exports.delayOf(job);
    fates.outcomes[i] = event;
    unresolved--;
  };
  const run = await openRun(setupFor(system, trace), seed, 0, observer);

  for (let idleEvents = 0; unresolved > 0; ) {
    const progress = run.arrivals - unresolved;
    const hasEvents = run.advance({ events: 1 });
    idleEvents = run.arrivals - unresolved === progress ? idleEvents + 1 : 0;
    if (hasEvents && idleEvents < MOST_IDLE_EVENTS) continue;
    if (hasEvents && system.policy.type !== 'custom')
      throw new QueuelabError(
        'limit',
        `more than ${grouped(MOST_IDLE_EVENTS)} events pass while no job comes or goes, which is the limit. Raise the policy's quantum, or its other times`,
      );
    throw new QueuelabError(
      'policy',
      `at time ${brief(run.exports.now(), 10)}, the policy has left ${grouped(unresolved)} of the jobs ` +
        `unfinished for good. ${system.policy.type === 'batching' ? 'They never make a batch: give a timeout' : 'It must start every job that it queues'}`,
    );
  }
  const busyTimes = system.periods || system.isUnlimited ? [] : [...run.collect()[0].busyTime];
  run.close();
  return { fates, busyTimes };
}

/** Jobs that need several servers are refused wherever a class with the same `needs` would be. */
function checkNeeds(system: System, { needs }: Trace): void {
  const widest = needs?.reduce((most, each) => Math.max(most, each || 1), 1) ?? 1;
  if (widest === 1 || system.isUnlimited) return;
  try {
    checkCombinations({ ...system, classes: system.classes.map((each) => ({ ...each, needs: widest })) });
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new QueuelabError('input', `the trace's needs: ${error.problems[0].message}`);
  }
}

function setupFor(system: System, trace: Trace): Setup {
  const slowest = smallest(system.speeds);
  const meanService = sum(trace.sizes) / Math.max(1, trace.sizes.length) / slowest;
  const span = (trace.times.at(-1) ?? 0) + meanService || 1;
  // 1,000 roundings of the clock; fewer if the times are so large, as dates are, that this would blur the jobs.
  const tick = Math.max(span * 2 ** -47, Math.min(span * 2 ** -42, 1e-6 * meanService));
  return {
    system: { ...system, streams: [] },
    shadows: [],
    firstPhases: [],
    clocks: [],
    tick,
    horizon: Infinity,
    bins: binsBetween(1, 1),
    trace,
  };
}
