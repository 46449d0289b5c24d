/** `npm run coverage-study -- [SEEDS] [THREADS]`: prints the table of docs/statistics.md. */
import { availableParallelism } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { grouped, range } from '../src/numbers.js';
import { openPool } from '../src/pool.js';
import { toMarkdown } from '../validation/report/table.js';
import { type Coverage, coverageCases, measureCoverage } from './coverage-study.js';

/** The least share of 1,000 seeds that 95% intervals must cover: three standard errors below. */
const TARGET = 0.93;

export default function work({
  index,
  controlVariates,
  seeds,
}: {
  index: number;
  controlVariates: boolean;
  seeds: number;
}): Promise<Coverage> {
  return measureCoverage(
    coverageCases()[index],
    controlVariates,
    range(seeds).map((seed) => seed + 1),
  );
}

async function main(seeds: number, threads: number): Promise<void> {
  const pool = await openPool<Parameters<typeof work>[0], Coverage>('bench/coverage.js', threads);
  const cells = coverageCases().flatMap(({ label, precision }, index) =>
    [true, false].map(async (controlVariates) => {
      const { covered, jobs } = await pool.run({ index, controlVariates, seeds });
      if (seeds >= 1000 && Math.min(...covered) < TARGET * seeds) process.exitCode = 1;
      const shares = covered.map((count) => `${((100 * count) / seeds).toFixed(1)}%`).join(', ');
      console.error(`${label}, ${controlVariates ? 'with' : 'without'} control variates: ${shares}`);
      return [
        label,
        controlVariates ? 'yes' : 'no',
        `${100 * precision[controlVariates ? 0 : 1]}%`,
        shares,
        grouped(jobs / seeds),
      ];
    }),
  );
  const rows = await Promise.all(cells);
  console.log(
    toMarkdown({
      columns: ['model', 'control variates', 'precision', 'coverage by class', 'jobs per run'],
      rows,
    }),
  );
  await pool.close();
}

if (isMainThread)
  await main(Number(process.argv[2] ?? 1000), Number(process.argv[3] ?? availableParallelism()));
