/** Adds results by size to a report, from a solver's own pieces or from its means. */
import { profileOf } from '../model/distributions/profile.js';
import { range, sum } from '../model/numbers.js';
import { traitsOf } from '../model/policies/index.js';
import type { GroupResult, Groups, SizeResult } from '../model/result.js';
import { type Band, inBand, type PieceTotals, sizeBandsOf } from '../model/size-bands.js';
import type { System } from '../model/system.js';
import { hasEqualSpeeds } from '../model/traffic.js';
import { isUninterrupted } from './class-values.js';
import type { GroupSolution } from './solver.js';

export function addBySize(
  report: Groups,
  system: System,
  solved: readonly GroupSolution['bySize'][],
  warnings: Set<string>,
): void {
  const { edges, classes, overall } = sizeBandsOf(system);
  const { readsSizes } = traitsOf(system);
  // Such a job's wait does not depend on its size, and the rest of its time is its own service.
  const isBlind = (i: number): boolean => !readsSizes && hasEqualSpeeds(system) && isUninterrupted(system, i);
  const all = report.classes.map((group, i) => {
    const own = solved[i] ?? (isBlind(i) ? 'linear' : undefined);
    const pieces = own === 'linear' ? linearPieces(system, i, group, edges) : own;
    if (!pieces) {
      warnings.add(
        `Left out: the results by size of "${group.name}", because this solution has none. Use simulate.`,
      );
      return undefined;
    }
    group.bySize = resultsOf(classes[i], pieces, system.speeds[0]);
    return { pieces, scale: (group.throughput?.value as number) / sum(pieces.map(({ jobs }) => jobs)) };
  });
  if (!all.every((each) => each !== undefined)) return;
  const pooled = range(edges.length + 1).map((piece) => {
    const total = (key: keyof PieceTotals): number =>
      sum(all.map(({ pieces, scale }) => scale * pieces[piece][key]));
    return { jobs: total('jobs'), work: total('work'), response: total('response') };
  });
  report.overall.bySize = resultsOf(overall, pooled, system.speeds[0]);
}

function linearPieces(
  { classes, speeds }: System,
  jobClass: number,
  { meanWait, meanResponse }: GroupResult,
  edges: readonly number[],
): PieceTotals[] | undefined {
  if (!meanWait || !meanResponse) return undefined;
  const profile = profileOf(classes[jobClass].size);
  const perSize = (meanResponse.value - meanWait.value) / profile.mean;
  const [zero, ...cells] = profile.cells(edges);
  return cells.map(({ probability, value }, i) => {
    const jobs = probability + (i === 0 ? zero.probability : 0);
    return {
      jobs,
      work: (probability * value) / speeds[0],
      response: jobs * meanWait.value + probability * value * perSize,
    };
  });
}

/** The pieces' work is time on a server of this speed. */
function resultsOf(bands: readonly Band[], pieces: readonly PieceTotals[], speed: number): SizeResult[] {
  const all = sum(pieces.map(({ jobs }) => jobs));
  return bands.flatMap((band) => {
    const [jobs, work, response] = (['jobs', 'work', 'response'] as const).map((key) =>
      inBand(band, (piece) => pieces[piece][key]),
    );
    if (!(jobs > 1e-12 * all)) return [];
    const { from, to } = band;
    return {
      from,
      ...(to !== undefined && { to }),
      share: jobs / all,
      meanSize: (speed * work) / jobs,
      meanResponse: { value: response / jobs },
      ...(work > 0 && { slowdown: { value: response / work } }),
    };
  });
}
