/** Moves a run on in slices, between which it can be stopped. A run with periods moves by whole passes through them. */
import { QueuelabError } from '../../model/errors.js';
import { grouped } from '../../model/numbers.js';
import { isDay } from '../../model/periods.js';
import type { System } from '../../model/system.js';
import type { Run } from '../host/run.js';
import { jobsPerPass } from './plan.js';

/** Asked between slices of work whether to go on. It may first let other work run. */
export type Checkpoint = () => boolean | Promise<boolean>;

/** Runs about so many more arrivals. False if the task is to stop, or the deadline has passed. */
export type Advance = (arrivals: number, deadline?: number) => boolean | Promise<boolean>;

/** A slice ends after so many arrivals, or so many events. */
const SLICE = { arrivals: 16_384, events: 65_536 };
/** A day in which this many slices pass, and no job comes or goes, will never end. */
const MOST_IDLE_SLICES = 300;

export function advancer(run: Run, system: System, checkpoint: Checkpoint): Advance {
  return system.periods ? byPasses(run, system, checkpoint) : byArrivals(run, checkpoint);
}

/** Runs so many more arrivals in up to `batches` equal parts, and calls `between` after each. */
export async function inBatches(
  run: Run,
  system: System,
  advance: Advance,
  { arrivals, batches, between }: { arrivals: number; batches: number; between: () => void },
): Promise<boolean> {
  const unit = system.periods ? jobsPerPass(system) : 1;
  const units = system.periods ? passesIn(arrivals, unit, system) : arrivals;
  const parts = Math.min(batches, units);
  const start = run.arrivals;
  for (let part = 1, done = 0; part <= parts; part++) {
    const goal = Math.round((part * units) / parts);
    if (!(await advance((goal - done) * unit))) return false;
    done = system.periods ? goal : run.arrivals - start;
    between();
  }
  return true;
}

function passesIn(arrivals: number, perPass: number, system: System): number {
  // The kernel frees what each day's policy took only when the run ends.
  const most = isDay(system) ? Math.min(100_000, 2e8 / (1000 + 400 * system.speeds.length)) : 1e8;
  return Math.round(Math.min(most, Math.max(1, arrivals / perPass)));
}

function byArrivals(run: Run, checkpoint: Checkpoint): Advance {
  let nextCheckpoint = SLICE.arrivals;
  const reaches = (until: number): boolean => {
    const arrivals = Math.min(until, nextCheckpoint) - run.arrivals;
    if (!run.advance({ arrivals, events: SLICE.events })) stalled();
    return run.arrivals >= until;
  };
  async function inSlices(until: number, deadline: number): Promise<boolean> {
    do {
      nextCheckpoint = run.arrivals + SLICE.arrivals;
      if (!(await checkpoint()) || performance.now() > deadline) return false;
    } while (!reaches(until));
    return true;
  }
  return (arrivals, deadline = Infinity) => {
    const until = run.arrivals + arrivals;
    return reaches(until) || inSlices(until, deadline);
  };
}

function byPasses(run: Run, system: System, checkpoint: Checkpoint): Advance {
  const { exports } = run;
  const perPass = jobsPerPass(system);
  let nextCheckpoint = SLICE.arrivals;
  return async (arrivals, deadline = Infinity) => {
    for (let left = passesIn(arrivals, perPass, system); left > 0; left--) {
      const ended = exports.passCount();
      if (isDay(system) && ended > 0) run.beginDay();
      for (let idleSlices = 0, isOver = false; !isOver; ) {
        const before = [run.arrivals, run.jobsPresent];
        const hasEvents = run.advance({ events: SLICE.events });
        isOver = exports.passCount() > ended;
        idleSlices = run.arrivals === before[0] && run.jobsPresent === before[1] ? idleSlices + 1 : 0;
        if (!isOver && (!hasEvents || idleSlices > MOST_IDLE_SLICES)) neverEnds(run);
        // Passes with few jobs still take time, so each counts as 16 arrivals towards the next checkpoint.
        if (isOver && run.arrivals + 16 * ended < nextCheckpoint) continue;
        nextCheckpoint = run.arrivals + 16 * ended + SLICE.arrivals;
        if (!(await checkpoint()) || performance.now() > deadline) return false;
      }
    }
    return true;
  };
}

function stalled(): never {
  throw new QueuelabError(
    'input',
    'the system has stalled: no job can arrive, and the policy starts none of those that wait. Check its thresholds, the populations, and any arrival rates of 0',
  );
}

function neverEnds({ jobsPresent }: Run): never {
  throw new QueuelabError(
    'policy',
    `the policy leaves ${grouped(jobsPresent)} of a day's jobs waiting for good. With periods it must start every job, even when no more arrive`,
  );
}
