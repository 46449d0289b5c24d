/** From a distribution as a model writes it to its internal form. */
import { z } from 'zod';
import type { ModelFiles } from '../fields.js';
import type { Path } from '../problems.js';
import { refuse } from '../problems.js';
import type { Spelling } from './family.js';
import type { Distribution } from './index.js';
import { FAMILIES, isMarkovian, mean, phaseCount } from './index.js';
import { byMoments } from './moments.js';

/** Every `type` that a model may write: the families, and `moments`, which is fitted and becomes a Coxian. */
const SPELLINGS = { ...FAMILIES, moments: byMoments };
type Schema = (typeof SPELLINGS)[keyof typeof SPELLINGS]['schema'];

export const DISTRIBUTION_TYPES = Object.keys(SPELLINGS);
export const distributionSchema = z.discriminatedUnion(
  'type',
  Object.values(SPELLINGS).map(({ schema }) => schema) as [Schema, ...Schema[]],
);
export type DistributionSpec = z.output<Schema>;

function spellingOf({ type }: DistributionSpec): Spelling<Schema, Distribution> {
  return SPELLINGS[type];
}

/** Checks a distribution and brings it to its one internal form. Its mean is finite, and may be 0. */
export function buildDistribution(spec: DistributionSpec, path: Path, files: ModelFiles): Distribution {
  const distribution = spellingOf(spec).build(spec, path, files);
  const average = mean(distribution);
  if (!Number.isFinite(average)) refuse(path, 'the mean is infinite. Give a shape above 1, or a max');
  const isOnePhase = isMarkovian(distribution) && phaseCount(distribution) === 1;
  const hasZeros = distribution.type === 'phase-type' && distribution.initial[0] < 1;
  return isOnePhase && !hasZeros && spec.type !== 'exponential'
    ? { type: 'exponential', mean: average }
    : distribution;
}

/** As `buildDistribution`, but the mean must be above 0, as that of a size or of a gap between arrivals must. */
export function buildPositiveDistribution(
  spec: DistributionSpec,
  path: Path,
  files: ModelFiles,
): Distribution {
  const distribution = buildDistribution(spec, path, files);
  return mean(distribution) >= 1e-50 ? distribution : refuse(path, 'the mean must be above 0');
}

/** The distribution of X / factor. Undefined if its family cannot be scaled. */
export function shortened(spec: DistributionSpec, factor: number): DistributionSpec | undefined {
  const { dimensions } = spellingOf(spec);
  if (!dimensions) return undefined;
  const scale = (value: unknown, power: number): unknown =>
    Array.isArray(value)
      ? value.map((item) => scale(item, power))
      : typeof value === 'number'
        ? value / factor ** power
        : value;
  const entries = Object.entries(spec).map(([key, value]) => [key, scale(value, dimensions[key] ?? 0)]);
  return Object.fromEntries(entries) as DistributionSpec;
}
