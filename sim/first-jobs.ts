/** The first jobs of a run from an empty system, one by one. */
import type { System } from '../model/system.js';
import { JobEvent } from './boundary.js';
import { setupOf } from './experiment/prepare.js';
import type { Observer } from './host/kernel.js';
import { openRun } from './open-run.js';
import type { ReplayedJob } from './replay.js';

const MOST_EVENTS = 200_000;

/** In order of arrival. Any that have not left after many events are missing, as are jobs that go round for ever. */
export async function firstJobs(system: System, count: number, seed: number): Promise<ReplayedJob[]> {
  const jobs: ReplayedJob[] = [];
  let left = count;
  const observer: Observer = (event, job) => {
    const { exports } = run;
    const leaves = event === JobEvent.Finish || event === JobEvent.Lose || event === JobEvent.Abandon;
    if (!leaves || !exports.isWholeJob(job) || exports.arrivalNumber(job) > count) return;
    const arrival = exports.arrivalTime(job);
    const wait = exports.waitOf(job);
    left--;
    jobs[exports.arrivalNumber(job) - 1] = {
      class: system.classes[exports.classOf(job)].name,
      arrival,
      size: exports.sizeOf(job),
      ...(event === JobEvent.Finish && { wait, start: arrival + wait, finish: exports.now() }),
      ...(event === JobEvent.Abandon && { abandoned: exports.now() }),
    };
  };
  const run = await openRun(setupOf(system, []), seed, 0, observer);
  for (let events = 0; left > 0 && events < MOST_EVENTS; events++) if (!run.advance({ events: 1 })) break;
  run.close();
  return jobs.filter(Boolean);
}
