/** From a chain's distribution to a class's metrics. */
import { brief } from '../../src/numbers.js';
import { doubtful, TooLarge } from '../limits.js';
import type { LevelDistribution } from '../qbd/level-distribution.js';
import { addProbability, asList, type Tally } from '../qbd/tally.js';
import { lifetimeMoments, survivalOf } from '../response/lifetime.js';
import { lifetimeOf, type TaggedJob } from '../response/tagged-job.js';
import type { GroupSolution, Request, ServerSolution } from '../solver.js';

export function queueLength(jobs: Tally): ServerSolution {
  return {
    meanJobs: jobs.first,
    jobsSecondMoment: jobs.second,
    distribution: () => asList(jobs.probabilities()),
  };
}

/** Little's law. The delay has its own count, since a difference of two means would lose a small delay's digits. */
export function classMetrics(
  rate: number,
  jobs: Tally,
  meanWaiting: number,
  rateThatWaits: number,
): GroupSolution {
  return {
    ...queueLength(jobs),
    meanResponse: jobs.first / rate,
    meanDelay: Math.max(0, meanWaiting) / rate,
    waitProbability: Math.min(1, Math.max(0, rateThatWaits) / rate),
  };
}

/**
 * The distribution of a class's jobs when each waiting job is of the class with probability `share`.
 * `queues[s][q]` is the probability of s of its jobs in service and q jobs of any class waiting.
 */
export function classDistribution(queues: readonly number[][], share: number): number[] {
  const probabilities = new Map<number, number>();
  for (const [served, queue] of queues.entries()) {
    for (const [jobs, probability] of thinned(queue, share).entries())
      addProbability(probabilities, served + jobs, probability);
  }
  return asList(probabilities);
}

/** A count after each job is kept with probability `share`: Horner's rule on its generating function. */
function thinned(distribution: readonly number[], share: number): readonly number[] {
  if (share === 1) return distribution;
  if (distribution.length > 50_000)
    throw new TooLarge('the distribution has more than 50,000 entries to split among the classes');
  const kept = distribution.map(() => 0);
  for (let jobs = distribution.length - 1; jobs >= 0; jobs--) {
    for (let i = distribution.length - 1 - jobs; i > 0; i--)
      kept[i] = (1 - share) * kept[i] + share * kept[i - 1];
    kept[0] = (1 - share) * kept[0] + distribution[jobs];
  }
  return kept;
}

/** Fails aloud unless two routes to one quantity agree. */
export function checkAgreement(what: string, found: number, expected: number, tolerance = 1e-5): void {
  if (Math.abs(found - expected) <= tolerance * expected) return;
  throw doubtful(`it gives ${brief(found, 7)} for ${what}, which must be ${brief(expected, 7)}`);
}

/** The response time of a tagged job. Its mean must be the one that Little's law gives. */
export function responseOf(
  job: TaggedJob,
  seen: LevelDistribution,
  meanResponse: number,
  request: Request,
): GroupSolution['response'] {
  return () => {
    const lifetime = lifetimeOf(job, seen, 2 * request.maxPhases);
    const [mean, secondMoment] = lifetimeMoments(lifetime);
    checkAgreement("a tagged job's mean response time", mean, meanResponse);
    return { secondMoment, survival: () => survivalOf(lifetime, mean, request.tail) };
  };
}
