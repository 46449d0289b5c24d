/** Models on which intervals are hard to get right, and how often those of each metric hold the exact value. */
import { median } from 'simple-statistics';
import { type Metric, type Model, simulate, solve } from '../src/index.js';

export const RARE_METRICS = ['meanDelay', 'waitProbability', 'lossProbability', 'responseP99'] as const;

export interface RareCase {
  label: string;
  model: Model;
  precision: number;
  /** The class that is judged, or none for all together. */
  jobClass?: number;
  exact: Partial<Record<Metric, number>>;
}

export interface RareCoverage {
  /** For each metric, the seeds whose interval held the exact value. */
  covered: Record<string, number>;
  /** For each metric, the median half-width over the exact value. */
  widths: Record<string, number>;
}

const size = { type: 'exponential', mean: 1 } as const;

function solved(label: string, model: Model, precision = 0.01, jobClass = 0): RareCase {
  const group = solve(model, { method: 'exact' }).classes[jobClass];
  const metrics = RARE_METRICS.filter((metric) => metric !== 'lossProbability' || model.capacity);
  const exact = Object.fromEntries(metrics.map((metric) => [metric, group[metric]?.value]));
  return { label, model, precision, jobClass, exact };
}

export function rareCases(): RareCase[] {
  const queue = (servers: number, rate: number, capacity?: number): Model => ({
    servers,
    capacity,
    classes: [{ rate, size }],
  });
  const rarePair = [0.002, 0.6].map((rate) => ({ rate, size }));
  const constant = (value: number): Model['classes'][0]['size'] => ({ type: 'deterministic', value });
  return [
    solved('rare waits: M/M/30, 13 Erlangs', queue(30, 13)),
    solved('rare waits: M/M/30, 15 Erlangs', queue(30, 15)),
    solved('rare waits in long episodes: M/M/136, 100 Erlangs', queue(136, 100)),
    solved('rare losses: M/M/5/22, load 0.6', queue(5, 3, 22)),
    solved('rare losses in long episodes: M/M/1/40, load 0.8', queue(1, 0.8, 40), 0.05),
    {
      label: 'a rare class with priority, 1 : 300',
      model: { policy: 'priority', classes: rarePair },
      precision: 0.05,
      jobClass: 0,
      // The first class has an M/M/1 queue to itself.
      exact: { meanDelay: 0.002 / 0.998, waitProbability: 0.002, responseP99: Math.log(100) / 0.998 },
    },
    solved('a rare class with rare losses, 1 : 300', { capacity: 12, classes: rarePair }, 0.05),
    {
      label: 'an atom that holds the percentile: 1.5% of the sizes are 100',
      model: {
        servers: 12,
        capacity: 12,
        classes: [
          { rate: 0.985, size },
          { rate: 0.015, size: constant(100) },
        ],
      },
      precision: 0.01,
      // No job waits, and Erlang's loss formula holds for any sizes.
      exact: {
        lossProbability: solve(queue(12, 2.485, 12)).overall.lossProbability?.value,
        responseP99: 100,
      },
    },
    {
      label: 'an atom that ends at the percentile: M/D/1, load 0.01',
      model: { classes: [{ rate: 0.01, size: constant(1) }] },
      precision: 0.01,
      exact: { meanDelay: 0.01 / (2 * 0.99), waitProbability: 0.01, responseP99: 1 },
    },
  ];
}

export async function measureRareCoverage(
  { model, precision, jobClass, exact }: RareCase,
  seeds: readonly number[],
): Promise<RareCoverage> {
  const truths = Object.entries(exact) as [Metric, number][];
  const covered = Object.fromEntries(truths.map(([metric]) => [metric, 0]));
  const widths = truths.map((): number[] => []);
  for (const seed of seeds) {
    const result = await simulate(model, { seed, precision, threads: 1 });
    const group = jobClass === undefined ? result.overall : result.classes[jobClass];
    for (const [i, [metric, truth]] of truths.entries()) {
      const {
        value = Number.NaN,
        halfWidth = 0,
        low = value - halfWidth,
        high = value + halfWidth,
      } = group[metric] ?? {};
      if (low <= truth && truth <= high) covered[metric]++;
      widths[i].push(halfWidth / truth);
    }
  }
  return { covered, widths: Object.fromEntries(truths.map(([metric], i) => [metric, median(widths[i])])) };
}
