/**
 * Systems with two regimes: calm while few jobs are present, and clogged once many are. A run that starts empty
 * can stay calm for longer than anyone simulates, though the long run belongs to the other regime.
 */
import { mean, moment } from '../../model/distributions/index.js';
import { dot, entryOrLast, largest, normalize, sum } from '../../model/numbers.js';
import { isClockwork } from '../../model/stability.js';
import type { System } from '../../model/system.js';
import { arrivalRates, hasPopulation, mostJobs, typicalRates } from '../../model/traffic.js';
import type { Run } from '../host/run.js';

/** A run that starts full has this many jobs beyond the servers' and beyond the last rise of an arrival rate. */
const CROWD = 1000;
/** Such a run is looked at after every so many arrivals. */
const BATCH = 16;

/** The highest number of jobs at which an arrival rate rises, or 0 if none ever does. */
function lastRise({ streams }: System): number {
  return largest(
    streams.map(({ arrivals }) =>
      arrivals.type === 'state-dependent'
        ? Math.max(
            0,
            arrivals.rates.findLastIndex((rate, n, rates) => rate > rates[n - 1]),
          )
        : 0,
    ),
  );
}

function crowdOf(system: System): number {
  return Math.min(mostJobs(system), lastRise(system) + 2 * system.speeds.length + CROWD);
}

/** Whether a full start is worth trying. A queue with no limit that theory shows to be stable always drains. */
export function mayClog(system: System, isStable: boolean): boolean {
  // A crowd would add to a population for good, and a cycle of periods has no one level to come down to.
  if (hasPopulation(system) || system.periods) return false;
  return (!isStable || mostJobs(system) < Infinity) && !isClockwork(system);
}

export function startFull(run: Run, system: System): void {
  run.fill(crowdOf(system), typicalRates(system));
}

/**
 * Starts full, and runs for as long as the pilot did and a backlog should need. Gives the jobs then present if they
 * never came down to the pilot's `level`.
 */
export async function cloggedLevel(
  run: Run,
  system: System,
  pilot: { level: number; jobs: number },
  advance: (arrivals: number) => boolean | Promise<boolean>,
): Promise<number | undefined> {
  const crowd = crowdOf(system);
  startFull(run, system);
  while (run.arrivals < pilot.jobs + 20 * crowd && run.jobsPresent < 100 * crowd) {
    const step = advance(BATCH);
    if (!(typeof step === 'boolean' ? step : await step)) return undefined;
    if (sum(run.probe().jobs) <= pilot.level + 1) return undefined;
  }
  return run.jobsPresent;
}

export interface Regime {
  jobs: number;
  /** From an empty system. */
  arrivalsToEnter: number;
  /** The arrivals that it takes to forget the regime in which a run began. */
  memory: number;
}

/**
 * Where arrival rates rise with the queue: the highest regime that matters, if it is not the first. The number of
 * jobs is taken for a birth–death chain, which is rough, and good enough to plan a run by.
 */
export function upperRegime(system: System): Regime | undefined {
  if (lastRise(system) === 0) return undefined;
  const { births, deaths } = birthsAndDeaths(system, crowdOf(system));
  const peaks: { jobs: number; logWeight: number; arrivalsToEnter: number }[] = [];
  let logWeight = 0;
  let arrivalsToEnter = 0;
  let arrivalsForStep = 0;
  for (const [jobs, birth] of births.entries()) {
    const rises = jobs + 1 < births.length && birth > deaths[jobs + 1];
    if (!rises && (jobs === 0 || births[jobs - 1] > deaths[jobs]))
      peaks.push({ jobs, logWeight, arrivalsToEnter });
    arrivalsForStep = 1 + (deaths[jobs] / birth) * arrivalsForStep;
    arrivalsToEnter += arrivalsForStep;
    logWeight += Math.log(birth / deaths[jobs + 1]);
  }

  // Variable sizes lower every barrier, so a regime is dismissed only if it stays negligible with them.
  const damping = Math.min(1, ...system.classes.map(({ size }) => (2 * mean(size) ** 2) / moment(size, 2)));
  const heaviest = largest(peaks.map((peak) => peak.logWeight));
  const upper = peaks.findLast(
    (peak) => Math.exp(damping * (peak.logWeight - heaviest)) * (peak.jobs / (1 + peaks[0].jobs)) ** 2 > 1e-4,
  );
  if (!upper || upper === peaks[0]) return undefined;
  const stayPerEntry = Math.min(1, 4 * Math.exp(upper.logWeight - peaks[0].logWeight));
  return { ...upper, memory: stayPerEntry > 0 ? upper.arrivalsToEnter * stayPerEntry : 0 };
}

/** The rates at which jobs come and go, with 0, 1, …, `most` present. */
function birthsAndDeaths(system: System, most: number): { births: number[]; deaths: number[] } {
  const { classes, streams } = system;
  const rates = arrivalRates(system);
  const mix = normalize(typicalRates(system));
  const meanSize = dot(
    mix,
    classes.map(({ size }) => mean(size)),
  );
  const impatience = dot(
    mix,
    classes.map(({ patience }) => (patience ? 1 / Math.max(1e-50, mean(patience)) : 0)),
  );
  const speeds = system.speeds.toSorted((a, b) => b - a);
  const births: number[] = [];
  const deaths: number[] = [];
  for (let jobs = 0, speed = 0; jobs <= most; speed += speeds[jobs++] ?? 0) {
    const streamRates = streams.map(({ arrivals, classes: own }) =>
      arrivals.type === 'state-dependent' ? entryOrLast(arrivals.rates, jobs) : sum(own.map((i) => rates[i])),
    );
    births.push(sum(streamRates));
    deaths.push(speed / meanSize + Math.max(0, jobs - speeds.length) * impatience);
  }
  return { births, deaths };
}
