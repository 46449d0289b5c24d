/** The mean response time in each band of sizes. */
import { largest, sum } from '../../model/numbers.js';
import type { Estimate, SizeResult } from '../../model/result.js';
import { type Band, inBand } from '../../model/size-bands.js';
import type { System } from '../../model/system.js';
import type { GroupHistory } from './history.js';
import type { Ratio } from './metrics.js';

/** `estimateOf` gives the interval of a ratio of totals. Its `jobs` are those that completed in the band. */
export function resultsBySize(
  { speeds }: System,
  bands: readonly Band[],
  { bySize, counters }: GroupHistory,
  estimateOf: (ratio: Omit<Ratio, 'episode'>, jobs: number) => Estimate | undefined,
): SizeResult[] {
  return bands.flatMap((band) => {
    const [jobs, work, responses] = [0, 1, 2].map((column) =>
      bySize.map((totals) => inBand(band, (piece) => totals[3 * piece + column])),
    );
    const meanResponse = estimateOf({ numerators: responses, denominators: jobs }, sum(jobs));
    const slowdown = estimateOf(
      { numerators: responses, denominators: work.map((each) => each / largest(speeds)) },
      sum(jobs),
    );
    if (!meanResponse) return [];
    const { from, to } = band;
    const share = sum(jobs) / sum(counters.completed);
    return {
      from,
      ...(to !== undefined && { to }),
      share,
      meanSize: sum(work) / sum(jobs),
      meanResponse,
      ...(slowdown && { slowdown }),
    };
  });
}
