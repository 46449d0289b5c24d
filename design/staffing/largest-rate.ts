/** The reverse question: the most traffic that the model's own servers can take, with every class growing alike. */

import { buildSystem } from '../../model/build.js';
import { QueuelabError } from '../../model/errors.js';
import { withRatesTimes } from '../../model/loads.js';
import { brief, largest, range, sum, union } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import { stationsOf } from '../../model/system.js';
import { arrivalRates, hasPopulation, meanSpeeds, typicalWork } from '../../model/traffic.js';
import { type Finding, outOfReach, type Search, unservedWarnings } from './search.js';
import { APPROXIMATE, judge } from './trial.js';
import { type Judged, trialOf } from './verdict.js';

/** The loads between which the answer is looked for. */
const LOADS = { least: 1e-6, most: 100 };
/** How closely a solver's answer is found. A simulation's is found to a quarter of its precision. */
const CLOSELY = 1e-6;
/** The loads that a scan from the top tries: from 64, which only batches can bear, down to about 0.02. */
const SCAN = { top: 64, ratio: Math.SQRT1_2, steps: 24 };

export async function largestRate({ base, goals, instruments, files }: Search): Promise<Finding> {
  if (hasPopulation(base) || stationsOf(base).every(({ isUnlimited }) => isUnlimited))
    throw new QueuelabError(
      'input',
      '--max-rate needs arrival rates and a finite number of servers. For a population, use sweep',
    );
  if (goals.some(({ metric }) => metric === 'throughput'))
    throw new QueuelabError(
      'input',
      '--max-rate takes no target on throughput, which rises with the rate. Remove it',
    );
  const queues = stationsOf(base).filter(({ isUnlimited }) => !isUnlimited);
  const load = largest(queues.map((each) => sum(typicalWork(each)) / sum(meanSpeeds(each))));
  const servers = sum(queues.map(({ speeds }) => speeds.length));
  const trials = new Map<number, Judged>();
  let [low, high, closely] = [0, Infinity, CLOSELY];
  const meets = async (factor: number): Promise<boolean> => {
    const trial = await judge(buildSystem(withRatesTimes(base.source, factor), files), goals, instruments);
    trials.set(factor, trial);
    if (trial.method === 'simulation') closely = instruments.run.precision / 4;
    return trial.verdict === 'meets';
  };

  // Where a policy waits for jobs, or turns servers off, few arrivals can wait long too. So look from the top down.
  if (queues.map(traitsOf).some(({ withholds, pauses = [] }) => withholds || pauses.length > 0)) {
    const factors = union(
      [1],
      range(SCAN.steps).map((step) => Number(((SCAN.top * SCAN.ratio ** step) / load).toPrecision(8))),
    );
    for (const factor of factors.reverse()) {
      if (await meets(factor)) low = factor;
      else high = factor;
      if (low > 0) break;
    }
  }

  for (
    let next = low === 0 && high === Infinity ? 0.8 / load : nextBetween(low, high);
    high > low * (1 + closely);
    next = nextBetween(low, high)
  ) {
    const factor = Number(next.toPrecision(8));
    if (factor * load < LOADS.least)
      throw outOfReach('even with next to no arrivals, these servers', goals, trials.get(high) as Judged);
    if (factor * load > LOADS.most)
      throw new QueuelabError(
        'limit',
        `the targets are met even at a load of ${brief(low * load, 2)}. Add one on the jobs that are lost or give up`,
      );
    if (await meets(factor)) low = factor;
    else high = factor;
  }

  const answer = trials.get(low) as Judged;
  const rising = [...trials].sort(([a], [b]) => a - b);
  const [tooHigh] = rising.find(([factor, { verdict }]) => factor > low && verdict !== 'unclear') ?? [
    Infinity,
  ];
  const doubt = `A rate ${tooHigh < Infinity ? `up to ${brief(100 * (tooHigh / low - 1), 2)}% ` : ''}higher may do too: at this precision the simulation cannot tell.`;
  return {
    servers,
    rateFactor: low,
    rates: arrivalRates(base).map((rate) => rate * low),
    clear: tooHigh === high && !answer.warnings.includes(APPROXIMATE),
    trials: rising.map(([rateFactor, judged]) => ({
      ...trialOf(servers, goals, judged),
      rateFactor,
    })),
    warnings: [...answer.warnings, ...(tooHigh === high ? [] : [doubt]), ...unservedWarnings(goals, answer)],
  };
}

function nextBetween(low: number, high: number): number {
  return low === 0 ? high / 4 : high === Infinity ? 2 * low : (low + high) / 2;
}
